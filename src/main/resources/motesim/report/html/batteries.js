// @ts-check
// Draws what BatteryMap.java writes.

/**
 * @typedef {{id: string, x: number, y: number, isGateway: boolean, isDead: boolean, days: number, duty: number}} Powered
 *   Days are 0 for a mote that has no figure.
 * @typedef {{placed: boolean, motes: Powered[], links: number[][]}} BatteryData
 */

const LIFE_SHADES = ["far-above", "above", "below", "far-below"];

const MAINS_COLOUR = "series-2";

const hasLife = (/** @type {Powered} */ mote) => !mote.isDead && mote.days > 0;
const isOnMains = (/** @type {Powered} */ mote) => !mote.isDead && mote.isGateway;
const isUntold = (/** @type {Powered} */ mote) => !mote.isDead && !mote.isGateway && mote.days === 0;

/**
 * Returns places for motes that have none, by letting their links pull them together.
 * @param {{motes: object[], links: number[][]}} data
 * @returns {number[][]}
 */
function arranged({ motes, links }) {
  const side = 400;
  const chart = echarts.init(element("div", ""), undefined, { width: side, height: side });
  const force = {
    initLayout: /** @type {const} */ ("circular"),
    layoutAnimation: false,
    repulsion: side ** 2 / motes.length / 80,
    edgeLength: side / Math.sqrt(motes.length) / 2.5,
    gravity: 0.12,
  };
  const edges = links.map(([source, target]) => ({ source, target }));
  chart.setOption({ animation: false, series: { type: "graph", layout: "force", force, data: motes.map(() => ({})), edges } });
  const laidOut = /** @type {any} */ (chart).getModel().getSeriesByIndex(0).getData();
  const places = motes.map((_, mote) => [...laidOut.getItemLayout(mote)]);
  chart.dispose();
  return places;
}

/**
 * Returns the scale of the colours.
 * @param {Powered[]} motes
 */
function lifeScale(motes) {
  const days = motes.filter(hasLife).map((mote) => mote.days);
  // Lives that differ by under a tenth are not to span all of the colours.
  const axis = { label: "days", kind: /** @type {const} */ ("linear"), leastSpan: extentOf([0, ...days])[1] / 10 };
  return shadeScale(axis, days);
}

/** @param {Powered} mote */
function describeBattery({ id, isGateway, isDead, days, duty }) {
  const life = `${figure(days < 100 ? days : Math.round(days))} days; radio on ${figure(100 * duty)}%`;
  const without = isGateway ? "on mains" : "not on for long enough to tell";
  const text = isDead ? "dead" : days > 0 ? life : without;
  return [element("b", "", `mote ${id}`), element("div", "", text)];
}

/**
 * @param {BatteryData} data
 * @param {number[][]} places
 * @param {HTMLElement} box
 * @returns {echarts.EChartsOption}
 */
function batteryOptions({ motes, links }, places, box) {
  const spots = places.map(fitMap(places, box).at);
  const { shade } = lifeScale(motes);
  const size = moteSize(motes.length, box);
  const rows = (/** @type {(mote: Powered) => boolean} */ test) =>
    motes.flatMap((mote, i) => (test(mote) ? [[...spots[i], i, shade(mote.days)]] : []));
  const marks = { type: /** @type {const} */ ("scatter"), progressive: 0, z: 3, symbolSize: size };
  const busiest = Math.max(1, ...links.map((link) => link[2]));
  /** @param {{dataIndex: number, seriesType: string, value: number[]}} hovered */
  const tip = ({ dataIndex, seriesType, value }) => {
    if (seriesType !== "lines") {
      return describeBattery(motes[value[2]]);
    }
    const [one, other, packets] = links[dataIndex];
    return [`${motes[one].id} and ${motes[other].id}: ${figure(packets)} packets`];
  };
  return {
    ...mapGrid(box),
    tooltip: tooltip("item", tip),
    visualMap: { show: false, seriesIndex: 0, dimension: 3, min: 0, max: 1, inRange: { color: LIFE_SHADES.map(colour) } },
    series: [
      { ...marks, data: rows(hasLife), itemStyle: { opacity: 1 } },
      {
        ...marks,
        data: rows(isUntold),
        itemStyle: { opacity: 1, color: colour("card"), borderColor: colour("ink"), borderWidth: 1.5 },
      },
      { ...marks, data: rows(isOnMains), symbol: "rect", itemStyle: { opacity: 1, color: colour(MAINS_COLOUR) } },
      deadSeries(rows((mote) => mote.isDead), size),
      {
        type: "lines",
        coordinateSystem: "cartesian2d",
        progressive: 0,
        z: 2,
        data: links.map(([one, other, packets]) => ({
          coords: [spots[one], spots[other]],
          lineStyle: { color: colour("faint"), opacity: 0.8, width: 0.5 + (3 * packets) / busiest },
        })),
      },
      drawing(4, nameShapes(motes, spots, size, box.clientWidth)),
    ],
  };
}

/** @param {Powered[]} motes */
function batteryLegend(motes) {
  const ramp = element("div", "ramp life", ...lifeScale(motes).ticks.map(({ text }) => element("span", "", text)));
  return element(
    "div",
    "legend",
    motes.some(hasLife) ? element("div", "key", "days", ramp) : "",
    motes.some(isOnMains) ? key("mark", MAINS_COLOUR, "gateway, on mains") : "",
    motes.some((mote) => mote.isDead) ? key("dead", "ink", "dead") : "",
    motes.some(isUntold) ? key("ring", "ink", "too soon to tell") : "",
  );
}

eachSection("batteries", (/** @type {BatteryData} */ data, place) => {
  const places = data.placed ? data.motes.map(({ x, y }) => [x, y]) : arranged(data);
  const box = mapBox(places);
  place.before(batteryLegend(data.motes), box);
  mount(box, () => batteryOptions(data, places, box));
});
