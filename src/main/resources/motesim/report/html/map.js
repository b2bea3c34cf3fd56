// @ts-check
// Draws what MoteMap.java writes.

/**
 * @typedef {{iteration: number, round: number, errors: string, next: string, cutOff: string}} Moment
 * @typedef {object} MapData
 * @property {boolean} hasIterations
 * @property {number} targetError
 * @property {string[]} ids
 * @property {string} places x and y of each mote, with the longer side as 1
 * @property {boolean} isGrid
 * @property {number} spacing
 * @property {Moment[]} moments
 * @property {string} [links]
 * @typedef {{shade: (error: number) => number, error: (shade: number) => number}} Shading
 * @typedef {{places: number[][], pitch: number, tiled: boolean, size: number}} Geometry In pixels.
 */

const SHADES = ["far-below", "below", "exact", "above", "far-above"];
const CROWDED_PITCH = 10;
const REPLAY_MILLIS = 10_000;
const SLOWEST_STEP_MILLIS = 700;

/** @param {string} base64 */
function bytesOf(base64) {
  return Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
}

/**
 * @param {string} base64
 * @param {"getInt16" | "getFloat32"} read
 */
function numbersOf(base64, read) {
  const view = new DataView(bytesOf(base64).buffer);
  const size = read === "getInt16" ? 2 : 4;
  return Array.from({ length: view.byteLength / size }, (_, i) => view[read](i * size));
}

/** @param {number[]} errors */
function rootMeanSquare(errors) {
  const alive = errors.filter(Number.isFinite);
  return Math.sqrt(alive.reduce((sum, error) => sum + error * error, 0) / (alive.length || 1));
}

/**
 * Returns one scale, from -1 to 1, for the whole replay. It is linear for errors near the target
 * and logarithmic beyond, so that both the start and the end show.
 * @param {MapData} data
 * @returns {Shading}
 */
function shadingOf({ moments, targetError }) {
  const sizes = moments.map(({ errors }) => rootMeanSquare(numbersOf(errors, "getFloat32")));
  const limit = Number((2.5 * Math.max(...sizes)).toPrecision(2)) || 1;
  const knee = Math.max(3 * targetError, 3 * Math.min(...sizes)) || limit;
  const full = Math.asinh(limit / Math.min(knee, limit));
  const unit = limit / Math.sinh(full);
  return {
    shade: (error) => Math.max(-1, Math.min(1, Math.asinh(error / unit) / full)),
    error: (shade) => unit * Math.sinh(shade * full),
  };
}

/**
 * Returns the pairs of motes to join: the moment's hops, or else the links.
 * @param {MapData} data
 * @param {Moment} moment
 */
function pairsOf({ links }, { next }) {
  if (links === undefined) {
    return numbersOf(next, "getInt16").flatMap((to, from) => (to < 0 ? [] : [[from, to]]));
  }
  const ends = numbersOf(links, "getInt16");
  return ends.flatMap((end, i) => (i % 2 ? [] : [[end, ends[i + 1]]]));
}

/**
 * Returns an SVG path between two points, with an arrowhead half-way if there is room for it.
 * @param {number[]} from
 * @param {number[]} to
 * @param {number} arrowFrom the shortest line that gets one, in pixels
 */
function linePath([x1, y1], [x2, y2], arrowFrom) {
  const at = (/** @type {number} */ x, /** @type {number} */ y) =>
    `${x.toFixed(1)},${y.toFixed(1)}`;
  const line = `M${at(x1, y1)}L${at(x2, y2)}`;
  const length = Math.hypot(x2 - x1, y2 - y1);
  if (length < arrowFrom) {
    return line;
  }
  const [dx, dy] = [(3 * (x2 - x1)) / length, (3 * (y2 - y1)) / length];
  const [x, y] = [(x1 + x2 - dx) / 2, (y1 + y2 - dy) / 2];
  return `${line}M${at(x - dy, y + dx)}L${at(x + dx, y + dy)}L${at(x + dy, y - dx)}`;
}

/** @param {MapData} data */
function placesOf({ ids, places }) {
  const flat = numbersOf(places, "getFloat32");
  return ids.map((_, mote) => flat.slice(2 * mote, 2 * mote + 2));
}

/**
 * Fits the motes into a box. Those of a dense grid become tiles that touch.
 * @param {MapData} data
 * @param {HTMLElement} box
 * @returns {Geometry}
 */
function geometryOf(data, box) {
  const given = placesOf(data);
  const { pixels, at } = fitMap(given, box);
  const places = given.map(at);
  const pitch = pixels * data.spacing;
  const isFlat = [0, 1].some((axis) => given.every((place) => place[axis] === 0));
  const tiled = data.isGrid && pitch < CROWDED_PITCH && !isFlat;
  const size = tiled ? pitch + 0.5 : Math.max(4, Math.min(22, 0.62 * pitch));
  return { places, pitch, tiled, size };
}

/**
 * Returns the routes or the links as one path, which is the bolder the fewer they are.
 * @param {number[][]} pairs
 * @param {boolean} routed
 * @param {Geometry} geometry
 * @returns {echarts.SeriesOption}
 */
function lineSeries(pairs, routed, { places, pitch, tiled, size }) {
  const pathData = pairs
    .map(([from, to]) => linePath(places[from], places[to], routed ? size + 12 : Infinity))
    .join("");
  const few = routed && !tiled && pairs.length < places.length / 4;
  const style = {
    fill: "none",
    stroke: colour(few ? "ink" : "muted"),
    lineWidth: few ? 1.3 : pitch < CROWDED_PITCH ? 0.5 : 1,
    opacity: routed && !tiled ? 0.75 : 0.4,
  };
  return drawing(tiled ? 3 : 1, [pathShape(pathData, style)]);
}

/**
 * Returns the marks of the motes. Rows are x, y, the mote and its shade.
 * @param {{alive: number[][], cutOff: number[][], dead: number[][]}} rows
 * @param {Geometry} geometry
 * @returns {echarts.SeriesOption[]}
 */
function moteSeries({ alive, cutOff, dead }, { tiled, size }) {
  const marks = { type: /** @type {const} */ ("scatter"), progressive: 0, clip: false };
  return [
    {
      ...marks,
      data: alive,
      symbol: tiled ? "rect" : "circle",
      symbolSize: size,
      itemStyle: {
        opacity: 1,
        borderColor: colour("faint"),
        borderWidth: tiled || size < 6 ? 0 : 0.75,
      },
    },
    {
      ...marks,
      data: cutOff,
      symbol: "rect",
      symbolSize: size + (tiled ? 0 : 3),
      itemStyle: {
        color: "transparent",
        borderColor: colour("ink"),
        borderWidth: Math.min(1.5, size / 8),
      },
    },
    deadSeries(dead, size),
  ];
}

/**
 * @param {MapData} data
 * @param {Moment} moment
 * @param {Shading} shading
 * @param {HTMLElement} box
 * @returns {echarts.EChartsOption}
 */
function mapOptions(data, moment, shading, box) {
  const geometry = geometryOf(data, box);
  const errors = numbersOf(moment.errors, "getFloat32");
  const cutOffBits = bytesOf(moment.cutOff);
  const isCutOff = (/** @type {number} */ mote) => ((cutOffBits[mote >> 3] >> (mote & 7)) & 1) > 0;
  const isDead = (/** @type {number} */ mote) => Number.isNaN(errors[mote]);
  const all = geometry.places.map((at, mote) => [...at, mote, shading.shade(errors[mote] || 0)]);
  const rows = {
    alive: all.filter((_, mote) => !isDead(mote)),
    cutOff: all.filter((_, mote) => isCutOff(mote)),
    dead: all.filter((_, mote) => isDead(mote)),
  };
  const routed = data.links === undefined;
  const pairs = pairsOf(data, moment).filter((pair) => routed || !pair.some(isDead));
  /** @param {{value: number[]}} hovered */
  const tip = ({ value: [, , mote] }) => [
    element("b", "", `mote ${data.ids[mote]}`),
    element("div", "", isDead(mote) ? "dead" : `error ${figure(errors[mote])}`),
    isCutOff(mote) ? "cut off" : "",
  ];
  const inRange = { color: SHADES.map(colour) };
  return {
    ...mapGrid(box),
    tooltip: tooltip("item", tip),
    visualMap: { show: false, seriesIndex: 0, dimension: 3, min: -1, max: 1, inRange },
    series: [...moteSeries(rows, geometry), lineSeries(pairs, routed, geometry)],
  };
}

/**
 * @param {MapData} data
 * @param {Shading} shading
 */
function mapLegend({ moments }, shading) {
  const labels = [-1, -0.5, 0, 0.5, 1].map((shade) => Number(shading.error(shade).toPrecision(2)));
  const ramp = element("div", "ramp", ...labels.map((error) => element("span", "", figure(error))));
  const legend = element("div", "legend", element("div", "key", "error", ramp));
  if (moments.some(({ errors }) => numbersOf(errors, "getFloat32").some(Number.isNaN))) {
    legend.append(key("dead", "ink", "dead"));
  }
  if (moments.some(({ cutOff }) => cutOff !== "")) {
    legend.append(key("boxes", "ink", "cut off"));
  }
  return legend;
}

/**
 * Returns a button that moves a slider to its end, one step at a time.
 * @param {HTMLInputElement} slider
 * @param {() => void} show
 */
function playButton(slider, show) {
  const button = element("button", "", "Play");
  const last = Number(slider.max);
  let timer = 0;
  const pause = () => {
    clearTimeout(timer);
    timer = 0;
    button.textContent = "Play";
  };
  const playFrom = (/** @type {number} */ moment) => {
    slider.valueAsNumber = moment;
    show();
    button.textContent = "Pause";
    if (moment === last) {
      pause();
    } else {
      timer = setTimeout(playFrom, Math.min(SLOWEST_STEP_MILLIS, REPLAY_MILLIS / last), moment + 1);
    }
  };
  button.addEventListener("click", () => (timer ? pause() : playFrom(slider.valueAsNumber % last)));
  slider.addEventListener("input", pause);
  button.disabled = slider.disabled = last === 0;
  return button;
}

eachSection("map", (/** @type {MapData} */ data, place) => {
  const shading = shadingOf(data);
  const box = mapBox(placesOf(data));
  const status = element("output", "");
  const last = String(data.moments.length - 1);
  const slider = Object.assign(element("input", ""), { type: "range", max: last, value: last });
  slider.setAttribute("aria-label", "Moment of the first trial");
  const show = () => {
    const { iteration, round } = data.moments[slider.valueAsNumber];
    status.value = `${data.hasIterations ? `iteration ${figure(iteration)}, ` : ""}round ${figure(round)}`;
    slider.setAttribute("aria-valuetext", status.value);
    draw();
  };
  const controls = element("div", "controls", playButton(slider, show), slider, status);
  place.before(mapLegend(data, shading), box, controls);
  const draw = mount(box, () => mapOptions(data, data.moments[slider.valueAsNumber], shading, box));
  slider.addEventListener("input", show);
  show();
  // The longest label holds the width, so that the slider does not move under the pointer.
  status.style.minWidth = `${status.offsetWidth + 1}px`;
});
