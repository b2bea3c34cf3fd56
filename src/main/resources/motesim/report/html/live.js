// @ts-check
// Draws what LiveState.java writes, and asks for it again every two seconds.

/**
 * @typedef {"mean" | "disagreement" | "counted"} Quantity
 * @typedef {{time: number, epoch: number, after_gap: boolean} & Record<Quantity, number | null>} Epoch
 * @typedef {{name: string, silent: boolean, duplicate: boolean, gateway: boolean, heard: number | null,
 *   estimate: number | null, duty_cycle: number | null, links: {name: string, percent: number}[]}} Mote
 * @typedef {{now: number, network: string | null, gap: string | null, known: number, silent: number,
 *   epochs: Epoch[], motes: Mote[]}} State
 */

const POLL_MILLIS = 2000;
const PATIENCE_MILLIS = 10000;
const WEAK_PERCENT = 50;

/** @type {Epoch[]} */
let epochs = [];

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Sets an element's text only if it differs, so that a screen reader does not say it again.
 * @param {Element} place
 * @param {string} text
 */
function say(place, text) {
  if (place.textContent !== text) {
    place.textContent = text;
  }
}

/** @param {number} millis */
function ago(millis) {
  const seconds = Math.max(0, millis / 1000);
  /** @type {[number, string][]} */
  const units = [
    [86400, "days"],
    [3600, "h"],
    [60, "min"],
  ];
  const [size, unit] = units.find(([length]) => seconds >= 2 * length) ?? [1, "s"];
  return `${Math.floor(seconds / size)} ${unit} ago`;
}

/**
 * @param {number} count
 * @param {string} noun
 */
function counted(count, noun) {
  return `${figure(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/**
 * @param {Quantity} quantity
 * @param {string} ink
 * @returns {ChartData}
 */
function historyOf(quantity, ink) {
  // Estimates that agree to nine digits lie flat, so that rounding does not look like trouble.
  const size = Math.max(0, ...epochs.map((epoch) => Math.abs(epoch.mean ?? 0)));
  const leastSpan = quantity === "disagreement" && size > 0 ? 100 ** (Math.ceil(Math.log10(size)) - 9) : 0;
  const rows = epochs.flatMap((epoch, i) => {
    const [at, value] = [epoch.time / 1000, epoch[quantity]];
    const row = value === null ? [at] : [at, value];
    return i > 0 && epoch.after_gap ? [[(epochs[i - 1].time / 1000 + at) / 2], row] : [row];
  });
  const gap = { name: "gap", colour: "alarm", text: "gap" };
  const marks = epochs.flatMap((epoch, i) =>
    i > 0 && epoch.after_gap ? [{ ...gap, from: epochs[i - 1].time / 1000, until: epoch.time / 1000 }] : [],
  );
  const heading = (/** @type {number} */ at) => {
    const epoch = epochs.find(({ time }) => time / 1000 === at);
    return (epoch ? `Epoch ${epoch.epoch}, ` : "") + new Date(1000 * at).toLocaleString();
  };
  return {
    x: { label: "", kind: "clock" },
    y: { label: "", kind: "linear", leastSpan },
    series: [{ kind: "line", name: quantity, rows, colour: ink }],
    marks,
    digits: 9,
    heading,
  };
}

/**
 * @param {Mote} mote
 * @param {number} now
 */
function moteRow(mote, now) {
  const tags = [
    mote.gateway ? element("span", "tag", "gateway") : "",
    mote.silent ? element("span", "tag trouble", "silent") : "",
    mote.duplicate ? element("span", "tag trouble", "two boards") : "",
  ];
  const links = mote.links.map(({ name, percent }) =>
    element("span", percent < WEAK_PERCENT ? "link weak" : "link", name, element("small", "", ` ${percent}%`)),
  );
  /** @param {string} label @param {string} text */
  const cell = (label, text) => element("td", "", element("small", "label", label), text);
  return element(
    "tr",
    mote.silent || mote.duplicate ? "trouble" : "",
    element("td", "name", mote.name, ...tags),
    cell("Last heard", mote.heard === null ? "not yet" : ago(now - mote.heard)),
    cell("Estimate", mote.estimate === null ? "–" : figure(mote.estimate, 7)),
    cell("Radio on", mote.duty_cycle === null ? "–" : `${figure(100 * mote.duty_cycle, 2)}%`),
    element("td", "links", ...links),
  );
}

/** @param {State} state */
function headline({ epochs: all, silent }) {
  const last = all.at(-1);
  if (!last) {
    return "Waiting for the gateway's first answer.";
  }
  const over = last.counted === null ? "" : `, over ${counted(last.counted, "mote")}`;
  const before = all.filter((epoch) => epoch.mean !== null).at(-1);
  const since = before ? ` since ${figure(before.mean ?? NaN, 7)} in epoch ${before.epoch}` : "";
  const answer =
    last.mean === null ? `The gateway has had no answer${since}` : `The mean is ${figure(last.mean, 7)}${over}`;
  return `${answer}.${silent > 0 ? ` ${counted(silent, "mote")} ${silent === 1 ? "is" : "are"} silent.` : ""}`;
}

/** @param {string} text empty if all is well */
function alarm(text) {
  byId("alarm").hidden = text === "";
  say(byId("alarm").children[0], text);
}

/** @type {Quantity[]} */
const QUANTITIES = ["mean", "disagreement", "counted"];
const redraws = QUANTITIES.map((name, i) =>
  mount(byId(name), () => chartOptions(historyOf(name, `series-${i}`), byId(name))),
);

/** @param {State} state */
function show(state) {
  const last = state.epochs.at(-1);
  document.title = state.network === null ? "motesim" : `motesim network ${state.network}`;
  say(byId("network"), document.title + (last ? ` · epoch ${last.epoch}, ${ago(state.now - last.time)}` : ""));
  say(byId("headline"), headline(state));
  alarm(state.gap === null ? "" : `No reports are arriving: ${state.gap}`);
  byId("motes").replaceChildren(...state.motes.map((mote) => moteRow(mote, state.now)));
  const part = state.motes.length < state.known ? `${state.motes.length} of ` : "";
  say(byId("shown"), `${part}${counted(state.known, "mote")}. A silent one has missed two turns to report.`);
  if (JSON.stringify(epochs) !== JSON.stringify(state.epochs)) {
    epochs = state.epochs;
    redraws.forEach((redraw) => redraw());
  }
}

async function poll() {
  const state = await fetch("state.json", { signal: AbortSignal.timeout(PATIENCE_MILLIS) })
    .then((response) => response.json())
    .catch(() => null);
  setTimeout(poll, POLL_MILLIS);
  if (state === null) {
    alarm("The collector does not answer, so this page is out of date.");
  } else {
    show(state);
  }
}

poll();
