// @ts-check
// The one way in which a page fits a map into its box, and what all maps draw alike.

/**
 * @typedef {object} Fit
 * @property {number} pixels to one unit of the map
 * @property {(place: number[]) => number[]} at turns x and y, with y upwards, into pixels
 */

const MAP_MARGIN = 24;

/** Motes are named on the map if they are no more than this, and their names have room. */
const MOST_NAMED = 64;

/**
 * Centres places in a box, as large as fits and with both axes to one scale. They may lie on a
 * line or on one spot. Pass all that must show, such as the ends of walls.
 * @param {number[][]} places
 * @param {HTMLElement} box
 * @returns {Fit}
 */
function fitMap(places, { clientWidth: width, clientHeight: height }) {
  const [[west, east], [south, north]] = [0, 1].map((axis) => extentOf(places.map((at) => at[axis])));
  const [across, up] = [width, height].map((side) => Math.max(1, side - 2 * MAP_MARGIN));
  const most = Math.min(across / (east - west), up / (north - south));
  const pixels = Number.isFinite(most) ? most : 1;
  return {
    pixels,
    at: ([x, y]) => [width / 2 + pixels * (x - (west + east) / 2), height / 2 - pixels * (y - (south + north) / 2)],
  };
}

/**
 * Returns the box of a map, which is the lower the flatter its places lie.
 * @param {number[][]} places
 */
function mapBox(places) {
  const [across, up] = [0, 1].map((axis) => extentOf(places.map((at) => at[axis]))).map(([a, b]) => b - a);
  const box = element("div", "plot");
  box.style.setProperty("--aspect", String(Math.min(1, up / across || 0)));
  return box;
}

/**
 * Returns the options by which a map's series are given in pixels.
 * @param {HTMLElement} box
 */
function mapGrid(box) {
  return pixelGrid({ left: 0, right: box.clientWidth, top: 0, bottom: box.clientHeight });
}

/**
 * Returns the crosses of dead motes.
 * @param {number[][]} rows x and y in pixels, then anything
 * @param {number} size of a live mote
 * @returns {echarts.SeriesOption}
 */
function deadSeries(rows, size) {
  return {
    type: "scatter",
    progressive: 0,
    z: 5,
    data: rows,
    symbol: "path://M0,2L2,0L5,3L8,0L10,2L7,5L10,8L8,10L5,7L2,10L0,8L3,5Z",
    symbolSize: Math.max(12, 0.8 * size),
    itemStyle: { color: colour("ink"), opacity: 1 },
  };
}

/**
 * Returns each mote's name below it, unless any name would run into another mote or off the map.
 * @param {{id: string}[]} motes
 * @param {number[][]} spots in pixels
 * @param {number} size
 * @param {number} width
 */
function nameShapes(motes, spots, size, width) {
  if (motes.length > MOST_NAMED) {
    return [];
  }
  const half = motes.map(({ id }) => widthOf([id]) / 2 + 2);
  const hasRoom = (/** @type {number[]} */ [x, y], /** @type {number} */ i) =>
    Math.min(x, width - x) >= half[i] &&
    spots.every(([u, v], j) => i === j || Math.abs(u - x) >= half[i] + Math.max(half[j], size / 2) || Math.abs(v - y) >= size + 14);
  return spots.every(hasRoom)
    ? motes.map(({ id }, i) => textShape(id, [spots[i][0], spots[i][1] + size / 2 + 9], "center", "ink"))
    : [];
}

/**
 * Returns the pixels across a mote, which are the fewer the more motes there are.
 * @param {number} count
 * @param {HTMLElement} box
 */
function moteSize(count, box) {
  return Math.max(4, Math.min(18, Math.min(130, box.clientWidth / 3.5) / Math.sqrt(count)));
}

/**
 * Returns a scale of colours from 0 to 1, which is as wide as an axis for some values would be.
 * @param {Axis} axis
 * @param {number[]} values
 */
function shadeScale(axis, values) {
  const pixels = 5 * ROW_PIXELS;
  const { ticks, place } = scaleOf(axis, values, pixels, 0);
  return { ticks, shade: (/** @type {number} */ value) => 1 - place(value) / pixels };
}
