// @ts-check
// Draws a map of one quantity's latest readings: what ReadingMap.java writes, and the live page's.

/** @typedef {{id: string, x: number, y: number, value: number | null, leftOut: boolean, isGone: boolean}} Spot */

const READING_SHADES = ["far-below", "below", "above", "far-above"];

const isCounted = (/** @type {Spot} */ mote) => !mote.isGone && mote.value !== null && !mote.leftOut;
const isLeftOut = (/** @type {Spot} */ mote) => !mote.isGone && mote.leftOut;
const isUnread = (/** @type {Spot} */ mote) => !mote.isGone && mote.value === null;

/** @param {Spot[]} motes */
function readingScale(motes) {
  const values = motes.filter(isCounted).map((mote) => mote.value ?? NaN);
  return shadeScale({ label: "", kind: "linear" }, values);
}

/**
 * @param {Spot} mote
 * @param {string} gone what a mote that no longer reads is called
 */
function readingText({ value, leftOut, isGone }, gone) {
  return isGone ? gone : value === null ? "no reading" : figure(value, 4) + (leftOut ? ", left out" : "");
}

/**
 * @param {Spot[]} motes
 * @param {string} gone
 * @param {HTMLElement} box
 * @returns {echarts.EChartsOption}
 */
function readingOptions(motes, gone, box) {
  const places = motes.map(({ x, y }) => [x, y]);
  const spots = places.map(fitMap(places, box).at);
  const { shade } = readingScale(motes);
  const size = moteSize(motes.length, box);
  const rows = (/** @type {(mote: Spot) => boolean} */ test) =>
    motes.flatMap((mote, i) => (test(mote) ? [[...spots[i], i, isCounted(mote) ? shade(mote.value ?? NaN) : 0]] : []));
  const marks = { type: /** @type {const} */ ("scatter"), progressive: 0, z: 3, symbolSize: size };
  const ring = (/** @type {string} */ ink) => ({ opacity: 1, color: colour("card"), borderColor: colour(ink), borderWidth: 2 });
  /** @param {{value: number[]}} hovered */
  const tip = ({ value: [, , i] }) => [element("b", "", `mote ${motes[i].id}`), element("div", "", readingText(motes[i], gone))];
  return {
    ...mapGrid(box),
    tooltip: tooltip("item", tip),
    visualMap: { show: false, seriesIndex: 0, dimension: 3, min: 0, max: 1, inRange: { color: READING_SHADES.map(colour) } },
    series: [
      { ...marks, data: rows(isCounted), itemStyle: { opacity: 1 } },
      { ...marks, data: rows(isUnread), itemStyle: ring("ink") },
      { ...marks, data: rows(isLeftOut), itemStyle: ring("alarm") },
      deadSeries(rows((mote) => mote.isGone), size),
      drawing(4, nameShapes(motes, spots, size, box.clientWidth)),
    ],
  };
}

/**
 * @param {Spot[]} motes
 * @param {string} gone
 */
function readingKeys(motes, gone) {
  const ramp = element("div", "ramp reading", ...readingScale(motes).ticks.map(({ text }) => element("span", "", text)));
  return [
    motes.some(isCounted) ? element("div", "key", ramp) : "",
    motes.some(isUnread) ? key("ring", "ink", "no reading") : "",
    motes.some(isLeftOut) ? key("ring", "alarm", "not valid, so left out") : "",
    motes.some((mote) => mote.isGone) ? key("dead", "ink", gone) : "",
  ];
}

eachSection("readings", (/** @type {{motes: Spot[]}} */ { motes }, place) => {
  const box = mapBox(motes.map(({ x, y }) => [x, y]));
  place.before(element("div", "legend", ...readingKeys(motes, "dead")), box);
  mount(box, () => readingOptions(motes, "dead", box));
});
