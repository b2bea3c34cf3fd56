// @ts-check
// Draws what Timeline.java writes.

/**
 * @typedef {[number, string, number, number, number, number, string?]} Spell
 *   The mote, what it did, the start and the length in microseconds, the channel, the sender, what it logged.
 * @typedef {{from: number, isEpoch: boolean, ids: string[], spans: Spell[]}} TimelineData
 * @typedef {{start: number, length: number, end: number, chosen: number}} View
 *   The milliseconds in sight, of those up to the end; and the spell that the keys are at, or -1.
 */

const SHORTEST_MILLIS = 1;

/** The motes' names take at most this share of the width. */
const NAMES_SHARE = 0.22;

/** @type {Record<string, [string, string]>} */
const RADIO_STATES = {
  S: ["sending", "series-0"],
  L: ["listening", "faint"],
  R: ["receiving", "series-2"],
  C: ["damaged", "alarm"],
  N: ["logged", "ink"],
};

/**
 * Returns when the epoch's traffic ends, in milliseconds: at the first silence of a second.
 * @param {number[][]} rows the start and the end of each spell, in order
 */
function firstSilence(rows) {
  let end = 0;
  for (const [start, stop] of rows) {
    if (end > 0 && start > end + 1000) {
      break;
    }
    end = Math.max(end, stop);
  }
  return end;
}

/**
 * @param {TimelineData} data
 * @param {Spell} spell
 */
function describeSpell({ from, ids }, [mote, state, start, length, channel, sender, logged]) {
  if (state === "N") {
    return [`mote ${ids[mote]} logs ${logged}`, `at second ${(from + start / 1e6).toFixed(6)}`];
  }
  const what = RADIO_STATES[state][0] + (sender < 0 ? "" : ` from ${ids[sender]}`);
  const when = `${figure(length)} µs from second ${(from + start / 1e6).toFixed(6)}`;
  return [`mote ${ids[mote]}: ${what}`, `${when}, on channel ${channel}`];
}

/**
 * Returns a name cut in the middle until it fits, as long names mostly differ at one end.
 * @param {string} id
 * @param {number} pixels
 */
function shortened(id, pixels) {
  const letters = [...id];
  let name = id;
  for (let kept = letters.length - 2; kept > 1 && widthOf([name]) > pixels; kept--) {
    name = [...letters.slice(0, kept >> 1), "…", ...letters.slice((kept >> 1) - kept)].join("");
  }
  return name;
}

/**
 * Returns the motes' names as they are drawn, and the area that they leave.
 * @param {string[]} ids
 * @param {HTMLElement} box
 */
function timelineFrame(ids, { clientWidth: width, clientHeight: height }) {
  const names = ids.map((id) => shortened(id, NAMES_SHARE * width));
  const left = 14 + widthOf(names);
  return { names, area: { left, right: width - 24, top: 4, bottom: height - 44 } };
}

/**
 * @param {TimelineData} data with its spells in order
 * @param {View} view
 * @param {HTMLElement} box
 * @returns {echarts.EChartsOption}
 */
function timelineOptions(data, { start, length, chosen }, box) {
  const { names, area } = timelineFrame(data.ids, box);
  const x = scaleOf({ label: "", kind: "linear" }, [start, start + length], area.left, area.right);
  const pitch = (area.bottom - area.top) / names.length;
  const every = Math.ceil(13 / pitch);
  const labels = names.flatMap((name, mote) =>
    mote % every ? [] : [textShape(name, [area.left - 8, area.top + (mote + 0.5) * pitch], "right")],
  );
  const shown = data.spans.filter(([, , at, micros]) => at / 1e3 < start + length && (at + micros) / 1e3 >= start);
  const inks = Object.fromEntries(Object.entries(RADIO_STATES).map(([state, [, name]]) => [state, colour(name)]));
  const outline = { stroke: colour("ink"), lineWidth: 2 };
  /** @type {echarts.CustomSeriesRenderItem} */
  const renderItem = ({ dataIndex }) => {
    const [mote, state, at, micros] = shown[dataIndex];
    const left = Math.max(area.left, x.place(at / 1e3));
    const width = Math.max(state === "N" ? 3 : 1, Math.min(area.right, x.place((at + micros) / 1e3)) - left);
    const shape = { x: left, y: area.top + (mote + 0.1) * pitch, width, height: 0.8 * pitch };
    const style = { fill: inks[state], ...(shown[dataIndex] === data.spans[chosen] ? outline : {}) };
    return { type: "rect", shape, style, z2: state === "L" ? 0 : state === "N" ? 2 : 1 };
  };
  /** @param {{dataIndex: number}} hovered */
  const tip = ({ dataIndex }) => describeSpell(data, shown[dataIndex]).map((line, i) => element(i ? "div" : "b", "", line));
  return {
    tooltip: tooltip("item", tip),
    series: [
      { type: "custom", coordinateSystem: "none", renderItem, progressive: 0, data: shown.map((_, i) => i) },
      drawing(1, [...axisShapes("x", "milliseconds", x, area), ...labels]),
    ],
  };
}

/**
 * Returns the ways to change a view, each of which then shows it.
 * @param {Spell[]} spans in order
 * @param {View} view
 * @param {() => void} show
 */
function movesOf(spans, view, show) {
  const frame = (/** @type {number} */ start, length = view.length, chosen = -1) => {
    view.length = Math.min(view.end, length);
    view.start = Math.max(0, Math.min(view.end - view.length, start));
    view.chosen = chosen;
    show();
  };
  const zoom = (/** @type {number} */ factor, pivot = 0.5) => {
    const length = Math.max(SHORTEST_MILLIS, factor * view.length);
    frame(view.start + pivot * (view.length - length), length);
  };
  const step = (/** @type {number} */ by) => {
    const ahead = spans.findIndex(([, , at]) => at / 1e3 >= view.start);
    const next = view.chosen >= 0 ? view.chosen + by : ahead < 0 ? spans.length - 1 : ahead;
    const chosen = Math.max(0, Math.min(spans.length - 1, next));
    const at = spans[chosen][2] / 1e3;
    frame(at >= view.start && at < view.start + view.length ? view.start : at - view.length / 2, view.length, chosen);
  };
  return { frame, zoom, step, pan: (/** @type {number} */ share) => frame(view.start + share * view.length) };
}

/**
 * Lets the keyboard and the pointer move the view. What scrolls a page is left to the page.
 * @param {HTMLElement} box
 * @param {string[]} ids
 * @param {ReturnType<typeof movesOf>} moves
 */
function steer(box, ids, { frame, zoom, step, pan }) {
  /** @type {Record<string, () => void>} */
  const keys = {
    arrowleft: () => pan(-0.25),
    arrowright: () => pan(0.25),
    "+": () => zoom(0.5),
    "=": () => zoom(0.5),
    "-": () => zoom(2),
    0: () => frame(0, Infinity),
    n: () => step(1),
    p: () => step(-1),
  };
  box.tabIndex = 0;
  box.setAttribute("role", "application");
  box.addEventListener("keydown", (event) => {
    const move = keys[event.key.toLowerCase()];
    if (move && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      move();
    }
  });
  const shareAt = (/** @type {MouseEvent} */ { clientX }) => {
    const { left, right } = timelineFrame(ids, box).area;
    return (clientX - box.getBoundingClientRect().left - left) / (right - left);
  };
  // A pinch on a touchpad arrives as the wheel with Ctrl held.
  box.addEventListener("wheel", (event) => {
    if (event.ctrlKey) {
      event.preventDefault();
      zoom(2 ** Math.max(-0.5, Math.min(0.5, event.deltaY / 100)), shareAt(event));
    }
  });
  let held = NaN;
  box.addEventListener("pointerdown", (event) => (held = shareAt(event)));
  box.addEventListener("pointerleave", () => (held = NaN));
  box.addEventListener("pointermove", (event) => {
    if (event.buttons === 1 && !Number.isNaN(held)) {
      pan(held - shareAt(event));
      held = shareAt(event);
    }
  });
}

eachSection("timeline", (/** @type {TimelineData} */ data, place) => {
  data.spans.sort((a, b) => a[2] - b[2]);
  const rows = data.spans.map(([, , start, length]) => [start / 1e3, (start + length) / 1e3]);
  const end = Math.max(SHORTEST_MILLIS, extentOf(rows.map((row) => row[1]))[1]);
  const view = { start: 0, length: end, end, chosen: -1 };
  const box = element("div", "plot");
  box.style.flexBasis = `${Math.min(1100, 90 + 15 * data.ids.length)}px`;
  const slider = Object.assign(element("input", ""), { type: "range" });
  slider.setAttribute("aria-label", "Place in the window");
  const status = element("output", "");
  const moves = movesOf(data.spans, view, () => {
    const ends = [view.start, view.start + view.length].map((millis) => figure(Number(millis.toFixed(1)), 9));
    status.value = view.chosen < 0 ? `${ends.join(" to ")} ms` : describeSpell(data, data.spans[view.chosen]).join("; ");
    // Whole steps of a quarter of the view, so that the slider's own keys skip nothing.
    slider.max = String(Math.ceil((4 * (end - view.length)) / view.length));
    slider.disabled = view.length === end;
    slider.valueAsNumber = Math.ceil((4 * view.start) / view.length - 1e-6);
    slider.setAttribute("aria-valuetext", status.value);
    draw();
  });
  slider.addEventListener("input", () => moves.frame((slider.valueAsNumber * view.length) / 4));
  const button = (/** @type {string} */ text, /** @type {() => void} */ onclick) =>
    Object.assign(element("button", "", text), { onclick });
  const buttons = [
    button("Zoom in", () => moves.zoom(0.5)),
    button("Zoom out", () => moves.zoom(2)),
    button("All", () => moves.frame(0, Infinity)),
  ];
  const keys = Object.entries(RADIO_STATES)
    .filter(([state]) => state !== "N" || data.spans.some((spell) => spell[1] === "N"))
    .map(([, [name, ink]]) => key("mark", ink, name));
  const legend = element("div", "legend", ...keys, element("div", "key", "blank: asleep"));
  place.before(legend, box, element("div", "controls", ...buttons, slider, status));
  const draw = mount(box, () => timelineOptions(data, view, box));
  steer(box, data.ids, moves);
  moves.frame(0, data.isEpoch ? Math.max(SHORTEST_MILLIS, 1.02 * firstSilence(rows)) : end);
});
