// @ts-check
// Draws series on a pair of axes: what Chart.java writes, and the live page's history.

/**
 * @typedef {"line" | "band" | "dashed" | "points" | "boxes" | "ring"} Kind
 * @typedef {object} Series
 * @property {Kind} kind
 * @property {string} name
 * @property {number[][]} rows x, y, then the spread. A row of x alone breaks the line.
 * @property {string} [colour] by its name in the style sheet
 * @typedef {{name: string, colour: string, from: number, until: number, text: string}} Mark
 *   A moment or a stretch of x at which something happened. Marks of one kind share a name.
 * @typedef {object} ChartData
 * @property {Axis} x
 * @property {Axis} y
 * @property {Series[]} series
 * @property {Mark[]} [marks]
 * @property {number} [digits] of a value in the tooltip
 * @property {(x: number) => string} [heading] of the tooltip
 */

const SERIES_COLOURS = 12;

/** Series from this one on have diamonds for dots, as so many hues are hard to tell apart. */
const FIRST_DIAMOND = 6;

/** Each kind of mark has a lane of this height above the chart, so that none hides another. */
const LANE_PIXELS = 7;

const NEAR_PIXELS = 5;

/**
 * Returns the name of each series' colour, by the rule that Chart.Series.dashed states.
 * @param {Series[]} all
 */
function coloursOf(all) {
  const solid = all.filter((series) => series.kind !== "dashed" && series.kind !== "ring");
  const longestFirst = [...solid].sort((a, b) => b.name.length - a.name.length);
  let unused = solid.length;
  return all.map((series) => {
    if (series.colour || series.kind === "ring") {
      return series.colour ?? "ink";
    }
    const owner =
      series.kind === "dashed" ? longestFirst.find((s) => series.name.includes(s.name)) : series;
    if (!owner && series.rows.every((row) => row[1] === series.rows[0][1])) {
      return "muted";
    }
    return `series-${(owner ? solid.indexOf(owner) : unused++) % SERIES_COLOURS}`;
  });
}

/** @param {string} colourName */
function hasDiamonds(colourName) {
  return Number(colourName.replace("series-", "")) >= FIRST_DIAMOND;
}

/**
 * Returns a band, in one piece between each two breaks.
 * @param {number[][]} rows in pixels
 * @param {string} ink
 */
function bandShapes(rows, ink) {
  /** @type {number[][][]} */
  const pieces = [[]];
  rows.forEach((row) => (row.length > 1 ? pieces[pieces.length - 1].push(row) : pieces.push([])));
  return pieces.map((piece) => {
    const edge = (/** @type {number} */ column) => piece.map((row) => [row[0], row[column]]);
    // The outline shows a spike that is narrower than a pixel.
    const style = { fill: ink, fillOpacity: 0.2, stroke: ink, strokeOpacity: 0.3, lineWidth: 1, lineJoin: "round" };
    return { type: "polygon", shape: { points: [...edge(2), ...edge(3).reverse()] }, style };
  });
}

/**
 * @param {number[][]} rows in pixels
 * @param {string} ink
 * @param {Area} area
 */
function boxShapes(rows, ink, { left, right }) {
  const half = Math.min(14, (right - left) / rows.length / 5);
  const paths = rows
    .filter((row) => row.length > 1)
    .map(
      ([x, median, least, low, high, most]) => `M${x - half},${low}V${high}h${2 * half}V${low}Z
        M${x - half},${median}h${2 * half} M${x},${low}V${least}m${-half / 2},0h${half}
        M${x},${high}V${most}m${-half / 2},0h${half}`,
    );
  return [pathShape(paths.join(""), { fill: ink, fillOpacity: 0.2, stroke: ink, lineWidth: 1.5 })];
}

/**
 * @param {Mark[]} marks
 * @param {string[]} lanes the marks' names
 * @param {Scale} x
 * @param {Area} area
 */
function markShapes(marks, lanes, x, { top, bottom }) {
  return lanes.flatMap((name, lane) => {
    const own = marks.filter((mark) => mark.name === name);
    const bars = (/** @type {number} */ least, /** @type {number} */ y, /** @type {number} */ height) =>
      own.map(({ from, until }) => {
        const width = Math.max(least, x.place(until) - x.place(from));
        return `M${(x.place(from) + x.place(until) - width) / 2},${y}h${width}v${height}h${-width}Z`;
      });
    const fill = colour(own[0].colour);
    return [
      pathShape(bars(1.5, top, bottom - top).join(""), { fill, opacity: 0.13 }),
      pathShape(bars(6, top - LANE_PIXELS * (lanes.length - lane) - 2, LANE_PIXELS - 1).join(""), { fill }),
    ];
  });
}

/**
 * @param {Series} series
 * @param {number[][]} rows in pixels
 * @param {string} colourName
 * @returns {echarts.SeriesOption}
 */
function curveOptions({ kind }, rows, colourName) {
  const [dashed, ring, diamonds] = [kind === "dashed", kind === "ring", hasDiamonds(colourName)];
  const joined = kind === "line" || kind === "band" || dashed;
  const dotted = !joined || rows.length <= (dashed ? 1 : 16);
  const alone = (/** @type {number} */ i) => !(rows[i - 1]?.length > 1 || rows[i + 1]?.length > 1);
  const symbol = ring ? "emptyCircle" : diamonds ? "diamond" : "circle";
  const dot = kind === "points" ? (rows.length > 60 ? 4 : 8) : 6;
  return {
    type: "line",
    data: rows.map(([x, y = NaN], i) => ({ value: [x, y], symbol: dotted || alone(i) ? symbol : "none" })),
    color: colour(colourName),
    z: ring ? 3 : dashed ? 5 : 4,
    zlevel: 0, // Without it the library warns on hovering.
    clip: false,
    symbolSize: ring ? 17 : dot + (diamonds ? 3 : 0),
    lineStyle: { width: dashed ? 1.5 : 2, type: dashed ? [6, 4] : "solid", opacity: +joined, join: "round" },
  };
}

/**
 * @param {ChartData} data
 * @param {number[]} row
 */
function describeRow({ y: axis, digits = axis.kind === "log" ? 4 : 6 }, [, ...values]) {
  const [y, least, low, high, most] = values.map((value) => valueText(axis, value, digits));
  if (values.length === 5) {
    return `median ${y}, quartiles ${low} and ${high}, all within ${least} to ${most}`;
  }
  return values.length === 3 ? `${y} (${least} to ${low})` : (y ?? "not known");
}

/**
 * Returns the area that the ticks' texts leave of a box, and the scales across it.
 * @param {ChartData} data
 * @param {number} lanes
 * @param {HTMLElement} box
 */
function frameOf(data, lanes, box) {
  const rows = data.series.flatMap((series) => series.rows);
  const [top, bottom] = [12 + LANE_PIXELS * lanes, box.clientHeight - (data.x.label ? 44 : 24)];
  // A band's lower edge can come as near to zero as it likes, so it does not stretch a log axis.
  const heights = rows.flatMap((row) => (row.length === 4 && data.y.kind === "log" ? [row[1], row[3]] : row.slice(1)));
  const y = scaleOf(data.y, heights, bottom, top);
  const widest = widthOf(y.ticks.map(({ text }) => text));
  const area = { left: (data.y.label ? 32 : 12) + widest, right: box.clientWidth - 16, top, bottom };
  const inset = data.series.some(({ kind }) => kind === "boxes") ? 24 : 10;
  const ends = (data.marks ?? []).flatMap(({ from, until }) => [from, until]);
  const x = scaleOf(data.x, [...rows.map((row) => row[0]), ...ends], area.left + inset, area.right - inset);
  return { area, x, y, isEmpty: heights.length === 0 };
}

/**
 * @param {ChartData} data
 * @param {HTMLElement} box
 * @returns {echarts.EChartsOption}
 */
function chartOptions(data, box) {
  const { series, marks = [] } = data;
  const colours = coloursOf(series);
  const lanes = [...new Set(marks.map((mark) => mark.name))];
  const { area, x, y, isEmpty } = frameOf(data, lanes.length, box);
  if (isEmpty) {
    const middle = [box.clientWidth / 2, box.clientHeight / 2];
    return { ...pixelGrid(area), series: [drawing(1, [textShape("Nothing to draw", middle, "center")])] };
  }
  const placed = series.map(({ rows }) => rows.map(([at, ...values]) => [x.place(at), ...values.map(y.place)]));
  /** @param {{seriesIndex: number, dataIndex: number}[]} hovered */
  const tip = (hovered) => {
    const at = series[hovered[0].seriesIndex].rows[hovered[0].dataIndex][0];
    const near = marks.filter(
      ({ from, until }) => x.place(from) - NEAR_PIXELS <= x.place(at) && x.place(at) <= x.place(until) + NEAR_PIXELS,
    );
    return [
      element("b", "", data.heading?.(at) ?? `${data.x.label}: ${valueText(data.x, at, 6)}`),
      ...hovered.map(({ seriesIndex, dataIndex }) => {
        const { kind, name, rows } = series[seriesIndex];
        return key(kind, colours[seriesIndex], `${name}: ${describeRow(data, rows[dataIndex])}`);
      }),
      ...near.slice(0, 5).map((mark) => key("mark", mark.colour, mark.text)),
    ];
  };
  const spreads = series.flatMap(({ kind }, i) => {
    const ink = colour(colours[i]);
    return kind === "band" ? bandShapes(placed[i], ink) : kind === "boxes" ? boxShapes(placed[i], ink, area) : [];
  });
  return {
    ...pixelGrid(area),
    tooltip: tooltip("axis", tip),
    series: [
      ...series.map((one, i) => curveOptions(one, placed[i], colours[i])),
      drawing(1, [
        ...axisShapes("y", data.y.label, y, area),
        ...axisShapes("x", data.x.label, x, area),
        ...markShapes(marks, lanes, x, area),
        ...spreads,
      ]),
    ],
  };
}

/** @param {ChartData} data */
function chartLegend({ series, marks = [] }) {
  const colours = coloursOf(series);
  const kinds = new Map(marks.map((mark) => [mark.name, mark.colour]));
  return element(
    "div",
    "legend",
    ...series.map(({ kind, name }, i) => key(hasDiamonds(colours[i]) ? `${kind} diamond` : kind, colours[i], name)),
    ...[...kinds].map(([name, ink]) => key("mark", ink, name)),
  );
}

eachSection("chart", (/** @type {ChartData} */ data, place) => {
  const box = element("div", "plot");
  place.before(chartLegend(data), box);
  mount(box, () => chartOptions(data, box));
});
