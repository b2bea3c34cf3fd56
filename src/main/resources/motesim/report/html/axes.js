// @ts-check
// The one way in which a page chooses an axis's range and its ticks. Values are placed in pixels
// here, as the library's own axes round tiny values to zero and know nothing of counts or shares.

/**
 * @typedef {object} Axis
 * @property {string} label
 * @property {"linear" | "log" | "share" | "elapsed" | "clock"} kind
 *   Elapsed time is in seconds from a start, and a clock in seconds since 1970.
 * @property {number} [leastSpan] differences smaller than this are to look flat
 * @typedef {{value: number, text: string}} Tick
 * @typedef {{min: number, max: number, ticks: Tick[]}} Span Logarithms, on a logarithmic axis.
 * @typedef {{ticks: Tick[], place: (value: number) => number}} Scale
 * @typedef {{left: number, right: number, top: number, bottom: number}} Area In pixels.
 */

/** The least room of a tick: its whole row on an upright axis, and beside its text on a level one. */
const ROW_PIXELS = 34;
const GAP_PIXELS = 24;

const DAY_SECONDS = 86400;

/** Values that agree to this share of their size differ only by rounding. */
const ROUNDING = 1e-9;

const TIME_STEPS = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10800, 21600, 43200];

/** @param {number[]} values */
function extentOf(values) {
  return [values.reduce((a, b) => Math.min(a, b), Infinity), values.reduce((a, b) => Math.max(a, b), -Infinity)];
}

/**
 * Writes a time from a start, such as "1 d 3 h 2 min".
 * @param {number} seconds
 */
function elapsed(seconds) {
  const whole = Math.floor(seconds + 1e-6);
  const parts = [
    [Math.floor(whole / DAY_SECONDS), "d"],
    [Math.floor(whole / 3600) % 24, "h"],
    [Math.floor(whole / 60) % 60, "min"],
    [Number((seconds - whole + (whole % 60)).toFixed(3)), "s"],
  ];
  return parts.flatMap(([count, unit]) => (count ? [`${count} ${unit}`] : [])).join(" ") || "0";
}

/**
 * Writes a time of day, or the date at midnight.
 * @param {number} seconds since 1970
 */
function clockText(seconds) {
  const date = new Date(1000 * seconds);
  const time = date.toLocaleTimeString("en-GB").replace(/:00$/, "");
  return time === "00:00" ? date.toLocaleDateString("en-GB", { day: "numeric", month: "short" }) : time;
}

/**
 * Writes a value as its axis does.
 * @param {Axis} axis
 * @param {number} value
 * @param {number} digits
 */
function valueText({ kind }, value, digits) {
  if (kind === "elapsed" || kind === "clock") {
    return kind === "clock" ? clockText(value) : elapsed(value);
  }
  return kind === "share" ? `${figure(Number((100 * value).toPrecision(12)), digits)}%` : figure(value, digits);
}

/**
 * Yields 1, 2 and 5 times the powers of ten, rising from about a size.
 * @param {number} size
 */
function* roundSteps(size) {
  for (let power = Math.floor(Math.log10(size)); power < 309; power++) {
    yield* [1, 2, 5].map((lead) => Number(`${lead}e${power}`));
  }
}

/**
 * Yields the steps that an axis may have between ticks, rising.
 * @param {Axis} axis
 * @param {number} span
 * @param {boolean} whole
 */
function* stepsOf({ kind }, span, whole) {
  if (kind === "elapsed" || kind === "clock") {
    yield* TIME_STEPS;
    for (const days of roundSteps(1)) {
      yield days * DAY_SECONDS;
    }
  }
  yield* roundSteps(Math.max(whole ? 1 : 1e-300, span / 100));
}

/**
 * Returns what a linear axis must cover. An upright one starts at zero, unless all values lie far
 * from it, as temperatures do. One value alone gets room on both sides.
 * @param {Axis} axis
 * @param {number[]} values
 * @param {boolean} whole
 * @param {boolean} upright
 */
function rangeOf({ kind, leastSpan = 0 }, values, whole, upright) {
  let [least, most] = values.length > 0 ? extentOf(values) : [0, 0];
  least = kind === "elapsed" ? 0 : least;
  const size = Math.max(-least, most);
  const timed = kind === "elapsed" || kind === "clock";
  const steady = most - least <= (timed ? TIME_STEPS[0] : ROUNDING * size);
  if (kind === "share" && steady) {
    return [0, 1];
  }
  if (steady) {
    const room = timed ? 60 : whole ? 1 : 10 ** (Math.floor(Math.log10(size)) - 1);
    const middle = timed || whole ? least : Number(least.toPrecision(8));
    const reach = size === 0 ? leastSpan || room || 1 : room;
    [least, most] = [least < 0 ? middle - reach : Math.max(0, middle - reach), middle + reach];
  } else if (upright && (least > 0 ? least <= most / 2 : most >= least / 2)) {
    [least, most] = [Math.min(0, least), Math.max(0, most)];
  }
  return most - least < leastSpan ? [least < leastSpan && least >= 0 ? 0 : least, least + leastSpan] : [least, most];
}

/**
 * Returns the closest round ticks whose texts do not touch. Whole values get whole ticks. An
 * upright axis grows to end on a tick.
 * @param {Axis} axis
 * @param {number[]} values
 * @param {number} pixels
 * @param {boolean} upright
 * @returns {Span}
 */
function linearSpan(axis, values, pixels, upright) {
  const whole = axis.kind !== "share" && !axis.leastSpan && values.every(Number.isInteger);
  const [least, most] = rangeOf(axis, values, whole, upright);
  const offset = (/** @type {number} */ at) =>
    axis.kind === "clock" ? 60 * new Date(1000 * at).getTimezoneOffset() : 0;
  /** @type {Tick[]} One that fits, in case the next step passes over the whole range. */
  let lone = [];
  for (const step of stepsOf(axis, most - least, whole)) {
    const first = Math.floor((least - offset(least)) / step + 1e-6);
    const count = Math.max(1, Math.ceil((most - offset(most)) / step - 1e-6) - first);
    if (count > Math.max(upright ? 2 : 6, pixels / ROW_PIXELS)) {
      continue;
    }
    const all = Array.from({ length: count + 1 }, (_, i) => (first + i) * step)
      .map((at) => Number(at.toPrecision(14)))
      .map((at) => at + offset(at + offset(at)));
    const [min, max] = upright ? [all[0], all[count]] : [least, most];
    const ticks = all
      .filter((value) => value >= min && value <= max)
      .map((value) => ({ value, text: valueText(axis, value, 12) }));
    const room = Math.max(ROW_PIXELS, widthOf(ticks.map(({ text }) => text))) + GAP_PIXELS;
    if (upright || ticks.length <= 1 || (pixels * step) / (max - min) >= room) {
      return { min, max, ticks: ticks.length > 0 ? ticks : lone };
    }
    lone = [ticks[ticks.length >> 1]];
  }
  return { min: least, max: most, ticks: lone };
}

/**
 * Returns the powers of ten, with 2 and 5 between them if there is room. Zero lies at the foot.
 * @param {number[]} values
 * @param {number} pixels
 * @param {boolean} upright
 * @returns {Span}
 */
function logSpan(values, pixels, upright) {
  const logs = values.filter((value) => value > 0).map(Math.log10);
  const [least, most] = logs.length > 0 ? extentOf(logs) : [0, 0];
  const margin = Math.max(0.04 * (most - least), 0.35 - (most - least) / 2);
  const zero = values.includes(0);
  const [min, max] = [least - margin * (zero ? 4 : 1), most + margin];
  const room = ((upright ? ROW_PIXELS : widthOf(["100,000"]) + GAP_PIXELS / 2) * (max - min)) / pixels;
  const leads = room < 0.4 ? [1, 2, 5] : [1];
  const step = Math.ceil(room);
  const all = [];
  for (let power = Math.floor(min / step) * step; power <= max; power += step) {
    all.push(...leads.map((lead) => Number(`${lead}e${power}`)));
  }
  const whole = values.every(Number.isInteger);
  const lowest = zero ? min + room / 2 : min;
  const shown = all.filter((tick) => Math.log10(tick) >= lowest && Math.log10(tick) <= max && (tick >= 1 || !whole));
  return { min, max, ticks: (zero ? [0, ...shown] : shown).map((value) => ({ value, text: figure(value) })) };
}

/**
 * Returns a scale for some values, from one pixel to another. It is upright if it runs upwards.
 * @param {Axis} axis
 * @param {number[]} values
 * @param {number} from
 * @param {number} to
 * @returns {Scale}
 */
function scaleOf(axis, values, from, to) {
  const [log, pixels, upright] = [axis.kind === "log", Math.max(ROW_PIXELS, Math.abs(to - from)), to < from];
  const { min, max, ticks } = log ? logSpan(values, pixels, upright) : linearSpan(axis, values, pixels, upright);
  const along = (/** @type {number} */ value) => (log ? Math.max(min, Math.log10(Math.max(0, value))) : value);
  return { ticks, place: (value) => from + ((to - from) * (along(value) - min)) / (max - min) };
}

/**
 * Returns the ruling, the ticks' texts and the label of an axis below or to the left of an area.
 * @param {"x" | "y"} side
 * @param {string} label
 * @param {Scale} scale
 * @param {Area} area
 */
function axisShapes(side, label, { ticks, place }, { left, right, top, bottom }) {
  const rule = (/** @type {number[]} */ [x1, y1, x2, y2], ink = "rule") => ({
    type: "line",
    shape: { x1, y1, x2, y2 },
    style: { stroke: colour(ink), lineWidth: 1 },
  });
  const ruling = ticks.flatMap(({ value, text }) => {
    const at = Math.round(place(value));
    return side === "x"
      ? [rule([at, top, at, bottom]), textShape(text, [at, bottom + 13], "center")]
      : [rule([left, at, right, at]), textShape(text, [left - 8, at], "right")];
  });
  return side === "x"
    ? [...ruling, rule([left, bottom, right, bottom], "faint"), textShape(label, [(left + right) / 2, bottom + 33], "center")]
    : [...ruling, { ...textShape(label, [8, (top + bottom) / 2], "center"), rotation: Math.PI / 2 }];
}
