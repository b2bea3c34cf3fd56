// @ts-check
// Draws what LiveState.java writes, and asks for it again every two seconds.

/**
 * @typedef {"mean" | "disagreement" | "counted"} Quantity
 * @typedef {[number, number, number, string, string]} Band The mean, the least, the greatest, and their two motes.
 * @typedef {{time: number, epoch: number, after_gap: boolean, bands?: Record<string, Band>} & Record<Quantity, number | null>} Epoch
 * @typedef {{quantity: string, value: number | null, left_out: boolean}} Reading
 * @typedef {{name: string, silent: boolean, duplicate: boolean, gateway: boolean, heard: number | null,
 *   readings: Reading[], volts: number | null, x?: number, y?: number,
 *   estimate: number | null, duty_cycle: number | null, links: {name: string, delivery: number | null}[]}} Mote
 * @typedef {{kind: string, text: string, motes: string[]}} Alert
 * @typedef {{now: number, network: string | null, gap: string | null, known: number, silent: number,
 *   waiting: string | null, alerts: Alert[], epochs: Epoch[], motes: Mote[]}} State
 */

const POLL_MILLIS = 2000;
const PATIENCE_MILLIS = 10000;
const WEAK_DELIVERY = 0.5;

/** @type {Record<string, string>} What a mote's row says of an alert, if the mote's own fields do not. */
const TAGS = { rebooting: "rebooting", battery: "drains its cell", unlisted: "not on the roster" };

/** @type {{state: State, at: number} | null} The collector's last reply, and when it came by this device's clock. */
let latest = null;

/** @type {Epoch[]} */
let epochs = [];

/** @param {string} id */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * Gives a node these children by changing only what differs. So a selection survives, and a screen
 * reader does not say it all again. An element with a key is matched by that, wherever it stands.
 * @param {Node} place
 * @param {(Node | string)[]} wanted
 */
function patch(place, wanted) {
  const keyOf = (/** @type {Node} */ node) => (node instanceof HTMLElement ? node.dataset.key : undefined);
  const fresh = wanted.map((item) => (typeof item === "string" ? new Text(item) : item));
  const keyed = new Map([...place.childNodes].map((node) => [keyOf(node), node]));
  const keys = new Set(fresh.map(keyOf));
  [...place.childNodes].filter((node) => !keys.has(keyOf(node))).forEach((node) => node.remove());
  fresh.forEach((node, i) => {
    const here = place.childNodes[i] ?? null;
    const old = keyOf(node) === undefined ? here : keyed.get(keyOf(node));
    if (old instanceof Text && node instanceof Text) {
      retype(old, node.data);
    } else if (old instanceof Element && node instanceof Element && old.tagName === node.tagName) {
      // To move a node ends a selection in it, so then the others make way.
      while (place.childNodes[i] !== old) {
        if (getSelection()?.containsNode(old, true)) {
          place.appendChild(place.childNodes[i]);
        } else {
          place.insertBefore(old, place.childNodes[i]);
        }
      }
      old.className = node.className;
      patch(old, [...node.childNodes]);
    } else {
      place.insertBefore(node, here);
    }
  });
  [...place.childNodes].slice(fresh.length).forEach((node) => node.remove());
}

/**
 * Replaces a text from its first difference on.
 * @param {Text} node
 * @param {string} text
 */
function retype(node, text) {
  if (node.data !== text) {
    let same = 0;
    while (node.data[same] === text[same]) {
      same++;
    }
    node.replaceData(same, node.length, text.slice(same));
  }
}

/**
 * Shows a notice, or hides it if its text is empty.
 * @param {string} id
 * @param {string} text
 */
function notice(id, text) {
  byId(id).hidden = text === "";
  patch(byId(id), [text]);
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
 */
function lineOf(quantity, ink) {
  // Estimates that agree to nine digits lie flat, so that rounding does not look like trouble.
  const size = Math.max(0, ...epochs.map((epoch) => Math.abs(epoch.mean ?? 0)));
  const leastSpan = quantity === "disagreement" && size > 0 ? 100 ** (Math.ceil(Math.log10(size)) - 9) : 0;
  const values = (/** @type {Epoch} */ { [quantity]: value }) => (value === null ? [] : [value]);
  return historyOf({ kind: "line", name: quantity, colour: ink }, values, leastSpan, () => "");
}

/**
 * @param {Epoch} epoch
 * @param {string} name of a quantity
 */
function bandIn({ bands = {} }, name) {
  return Object.hasOwn(bands, name) ? bands[name] : undefined;
}

/** @param {Band | undefined} band */
function extremesText(band) {
  return band ? `Least ${figure(band[1], 4)} at ${band[3]}, greatest ${figure(band[2], 4)} at ${band[4]}.` : "";
}

/** @param {string} name of a quantity */
function bandOf(name) {
  const values = (/** @type {Epoch} */ epoch) => /** @type {number[]} */ (bandIn(epoch, name)?.slice(0, 3) ?? []);
  const note = (/** @type {Epoch} */ epoch) => `. ${extremesText(bandIn(epoch, name))}`;
  return { ...historyOf({ kind: "band", name: "mean", colour: "series-0" }, values, 0, note), digits: 5 };
}

/**
 * @param {Omit<Series, "rows">} series
 * @param {(epoch: Epoch) => number[]} values
 * @param {number} leastSpan
 * @param {(epoch: Epoch) => string} note for the tooltip
 * @returns {ChartData}
 */
function historyOf(series, values, leastSpan, note) {
  const rows = epochs.flatMap((epoch, i) => {
    const at = epoch.time / 1000;
    const row = [at, ...values(epoch)];
    return i > 0 && epoch.after_gap ? [[(epochs[i - 1].time / 1000 + at) / 2], row] : [row];
  });
  const gap = { name: "gap", colour: "alarm", text: "gap" };
  const marks = epochs.flatMap((epoch, i) =>
    i > 0 && epoch.after_gap ? [{ ...gap, from: epochs[i - 1].time / 1000, until: epoch.time / 1000 }] : [],
  );
  const heading = (/** @type {number} */ at) => {
    const epoch = epochs.find(({ time }) => time / 1000 === at);
    return (epoch ? `Epoch ${epoch.epoch}, ` : "") + new Date(1000 * at).toLocaleString() + (epoch ? note(epoch) : "");
  };
  return {
    x: { label: "", kind: "clock" },
    y: { label: "", kind: "linear", leastSpan },
    series: [{ ...series, rows }],
    marks,
    digits: 9,
    heading,
  };
}

/**
 * @param {Mote} mote
 * @param {Alert[]} alerts
 * @param {number} now
 */
function moteRow(mote, alerts, now) {
  const troubles = [
    ...(mote.silent ? ["silent"] : []),
    ...(mote.duplicate ? ["two boards"] : []),
    ...alerts.filter(({ kind, motes }) => kind in TAGS && motes.includes(mote.name)).map(({ kind }) => TAGS[kind]),
  ];
  const tags = [
    mote.gateway ? element("span", "tag", "gateway") : "",
    ...troubles.map((trouble) => element("span", "tag trouble", trouble)),
  ];
  const links = mote.links.map(({ name, delivery }) =>
    delivery === null
      ? element("span", "link", name)
      : element(
          "span",
          delivery < WEAK_DELIVERY ? "link weak" : "link",
          name,
          element("small", "", ` ${figure(100 * delivery)}%`),
        ),
  );
  const readings = mote.readings.flatMap(({ quantity, value, left_out }) =>
    value === null ? [] : [element("span", left_out ? "link weak" : "link", quantity, element("small", "", ` ${figure(value, 4)}${left_out ? ", left out" : ""}`))],
  );
  /** @param {string} label @param {string} text */
  const cell = (label, text) => element("td", "", element("small", "label", label), text);
  const row = element(
    "tr",
    troubles.length > 0 ? "trouble" : "",
    element("td", "name", mote.name, ...tags),
    cell("Last heard", mote.heard === null ? "not yet" : ago(now - mote.heard)),
    element("td", "readings", ...readings),
    cell("Cell", mote.volts === null ? "–" : `${mote.volts.toFixed(2)} V`),
    cell("Estimate", mote.estimate === null ? "–" : figure(mote.estimate, 7)),
    cell("Radio on", mote.duty_cycle === null ? "–" : `${figure(100 * mote.duty_cycle, 2)}%`),
    element("td", "links", ...links),
  );
  row.dataset.key = mote.name;
  return row;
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

/** @type {Quantity[]} */
const QUANTITIES = ["mean", "disagreement", "counted"];
const redraws = QUANTITIES.map((name, i) =>
  mount(byId(name), () => chartOptions(lineOf(name, `series-${i}`), byId(name))),
);

/** @type {Map<string, (state: State) => void>} What brings each measured quantity's sections up to date. */
const measured = new Map();

/**
 * Adds a quantity's band, and returns what brings its caption up to date.
 * @param {string} name
 */
function addBand(name) {
  const [box, caption] = [element("div", "plot"), element("p", "")];
  byId("quantities").append(element("section", "chart", element("h2", "", `The range of ${name}`), box, caption));
  redraws.push(mount(box, () => chartOptions(bandOf(name), box)));
  return (/** @type {State} */ { epochs: all }) =>
    patch(caption, [extremesText(all.length > 0 ? bandIn(all[all.length - 1], name) : undefined) || "No reading in the latest epoch."]);
}

/**
 * Adds a quantity's map, and returns what brings it up to date.
 * @param {string} name
 */
function addMap(name) {
  /** @type {Spot[]} */
  let spots = [];
  const [legend, box] = [element("div", "legend"), element("div", "plot")];
  byId("quantities").append(element("section", "readings", element("h2", "", `Latest ${name}`), legend, box));
  const redraw = mount(box, () => readingOptions(spots, "silent", box));
  return (/** @type {State} */ { motes }) => {
    const fresh = motes.flatMap(({ name: id, x, y, silent, readings }) => {
      const reading = readings.find(({ quantity }) => quantity === name);
      const known = { id, value: reading?.value ?? null, leftOut: reading?.left_out ?? false, isGone: silent };
      return x === undefined || y === undefined ? [] : [{ ...known, x, y }];
    });
    if (JSON.stringify(fresh) !== JSON.stringify(spots)) {
      spots = fresh;
      legend.replaceChildren(...readingKeys(spots, "silent"));
      redraw();
    }
  };
}

/** @param {State} state */
function showQuantities(state) {
  const names = state.motes.flatMap(({ readings }) => readings.map(({ quantity }) => quantity));
  for (const name of new Set(names)) {
    if (!measured.has(`band ${name}`) && state.epochs.some((epoch) => bandIn(epoch, name))) {
      measured.set(`band ${name}`, addBand(name));
    }
    if (!measured.has(`map ${name}`) && state.motes.some(({ x }) => x !== undefined)) {
      measured.set(`map ${name}`, addMap(name));
    }
  }
  measured.forEach((update) => update(state));
}

/**
 * @param {State} state
 * @param {number} now by the collector's clock
 */
function show(state, now) {
  const last = state.epochs.at(-1);
  document.title = state.network === null ? "motesim" : `motesim network ${state.network}`;
  patch(byId("network"), [document.title, last ? ` · epoch ${last.epoch}, ${ago(now - last.time)}` : ""]);
  patch(byId("headline"), [headline(state)]);
  notice("waiting", state.waiting ?? "");
  byId("attention").hidden = state.alerts.length === 0;
  patch(
    byId("alerts"),
    state.alerts.map(({ text }) => element("li", "", text)),
  );
  patch(
    byId("motes"),
    state.motes.map((mote) => moteRow(mote, state.alerts, now)),
  );
  const part = state.motes.length < state.known ? `${state.motes.length} of ` : "";
  const unmeasured = state.motes.some(({ links }) => links.some(({ delivery }) => delivery === null));
  patch(byId("shown"), [
    `${part}${counted(state.known, "mote")}. A silent one has missed two turns to report.`,
    unmeasured ? " A link has no share where the mote's firmware does not measure it." : "",
  ]);
  showQuantities(state);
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
  document.body.classList.toggle("stale", state === null);
  if (state === null) {
    const since = latest ? ` since ${new Date(latest.at).toLocaleString()}` : "";
    notice("alarm", `No answer from collect${since}, so this page is out of date.`);
  } else {
    latest = { state, at: Date.now() };
    notice("alarm", state.gap === null ? "" : `No reports are arriving: ${state.gap}`);
  }
  if (latest) {
    show(latest.state, latest.state.now + Date.now() - latest.at);
  }
}

poll();
