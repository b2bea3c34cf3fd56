// @ts-check
// Draws what SurveyMap.java writes.

/**
 * @typedef {{id: string, x: number, y: number, isGateway: boolean, cutsOff: number, floor?: number}} Surveyed
 * @typedef {{placed: boolean, motes: Surveyed[], walls: number[][], links: number[][]}} SurveyData
 *   A wall is x1, y1, x2, y2 and its loss. A link is two motes, its percentage each way, and perhaps dBm.
 */

/** A link has the first grade that its worse direction reaches. Lines differ in more than colour. */
const GRADES = [
  { least: 90, text: "90% or more", shade: "below", width: 1, dashed: false },
  { least: 50, text: "50 to 90%", shade: "above", width: 1.5, dashed: false },
  { least: 10, text: "10 to 50%", shade: "far-above", width: 1, dashed: true },
  { least: 0, text: "one way only", shade: "faint", width: 1, dashed: true },
];

/** @param {number[]} link */
function gradeOf([, , there, back]) {
  return GRADES.find(({ least }) => Math.min(there, back) >= least) ?? GRADES[0];
}

/** @param {Surveyed} mote */
function describeSurveyed({ id, cutsOff, floor }) {
  return [
    element("b", "", `mote ${id}${floor === undefined ? "" : `, floor ${floor}`}`),
    cutsOff > 0 ? element("div", "", `its death cuts off ${figure(cutsOff)}`) : "",
  ];
}

/**
 * @param {SurveyData} data
 * @param {number[][]} places of the motes, and then of the walls' ends
 * @param {HTMLElement} box
 * @returns {echarts.EChartsOption}
 */
function surveyOptions({ motes, walls, links }, places, box) {
  const { at } = fitMap(places, box);
  const spots = places.slice(0, motes.length).map(at);
  const size = Math.max(4, Math.min(12, Math.min(90, box.clientWidth / 5) / Math.sqrt(motes.length)));
  const lines = { type: /** @type {const} */ ("lines"), coordinateSystem: "cartesian2d", progressive: 0 };
  const marks = (/** @type {boolean} */ weak) => ({
    type: /** @type {const} */ ("scatter"),
    progressive: 0,
    symbol: (/** @type {number[]} */ row) => (motes[row[2]].isGateway ? "rect" : "circle"),
    data: motes.flatMap((mote, i) => (mote.cutsOff > 0 === weak ? [[...spots[i], i]] : [])),
  });
  /** @param {{dataIndex: number, seriesIndex: number, value: number[]}} hovered */
  const tip = ({ dataIndex, seriesIndex, value }) => {
    if (seriesIndex === 0) {
      const [one, other, there, back, dbm] = links[dataIndex];
      const [a, b] = [motes[one].id, motes[other].id];
      const power = dbm === undefined ? "" : ` at ${dbm} dBm`;
      return [element("div", "", `${a} to ${b}: ${there}%${power}`), element("div", "", `${b} to ${a}: ${back}%`)];
    }
    return seriesIndex === 1 ? [`wall of ${figure(walls[dataIndex][4])} dB`] : describeSurveyed(motes[value[2]]);
  };
  const opacity = Math.max(0.35, Math.min(0.9, 20 / Math.sqrt(links.length)));
  return {
    ...mapGrid(box),
    tooltip: tooltip("item", tip),
    series: [
      {
        ...lines,
        z: 2,
        data: links.map((link) => {
          const { shade, width, dashed } = gradeOf(link);
          const type = /** @type {"dashed" | "solid"} */ (dashed ? "dashed" : "solid");
          return { coords: [spots[link[0]], spots[link[1]]], lineStyle: { color: colour(shade), opacity, width, type } };
        }),
      },
      {
        ...lines,
        z: 3,
        data: walls.map(([x1, y1, x2, y2, loss]) => ({
          coords: [at([x1, y1]), at([x2, y2])],
          lineStyle: { color: colour("muted"), opacity: 1, width: Math.min(7, 1.5 + loss / 3) },
        })),
      },
      { ...marks(false), z: 4, symbolSize: size, itemStyle: { color: colour("ink"), opacity: 1 } },
      {
        ...marks(true),
        z: 5,
        symbolSize: size + 3,
        itemStyle: { color: colour("card"), borderColor: colour("alarm"), borderWidth: 3, opacity: 1 },
      },
      drawing(6, nameShapes(motes, spots, size + 4, box.clientWidth)),
    ],
  };
}

/** @param {SurveyData} data */
function surveyLegend({ motes, walls, links }) {
  const used = new Set(links.map(gradeOf));
  return element(
    "div",
    "legend",
    ...GRADES.filter((grade) => used.has(grade)).map(({ shade, dashed, text }) => key(dashed ? "dashed" : "line", shade, text)),
    walls.length > 0 ? key("wall", "muted", "wall") : "",
    motes.some((mote) => mote.cutsOff > 0) ? key("ring", "alarm", "weak point") : "",
  );
}

eachSection("survey", (/** @type {SurveyData} */ data, place) => {
  const ends = data.walls.flatMap(([x1, y1, x2, y2]) => [[x1, y1], [x2, y2]]);
  const places = [...(data.placed ? data.motes.map(({ x, y }) => [x, y]) : arranged(data)), ...ends];
  const box = mapBox(places);
  place.before(surveyLegend(data), box);
  mount(box, () => surveyOptions(data, places, box));
});
