// @ts-check
// What the charts and the map share. Text reaches the page only as text nodes, never as markup.
"use strict";

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {string} className
 * @param {...(Node | string)} children
 */
function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

/**
 * Returns a colour of the style sheet, as it is now: light, dark or for print.
 * @param {string} name
 */
function colour(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`).trim();
}

/**
 * Writes a number the same in every locale. Whole numbers keep all their digits.
 * @param {number} value
 */
function figure(value, digits = 3) {
  const size = Math.abs(value);
  if (size !== 0 && (size < 1e-4 || size >= 1e9)) {
    return Number(value.toPrecision(digits)).toExponential().replace("e+", "e");
  }
  const rounded = Number.isInteger(value) ? value : Number(value.toPrecision(digits));
  return (rounded + 0).toLocaleString("en-US", { maximumSignificantDigits: 15 });
}

/**
 * Returns an entry of a legend.
 * @param {string} kind
 * @param {string} colourName
 * @param {string} text
 */
function key(kind, colourName, text) {
  const swatch = element("i", `swatch ${kind}`);
  swatch.style.color = `var(--${colourName})`;
  return element("div", "key", swatch, text);
}

/**
 * Returns the options of a tooltip.
 * @param {"axis" | "item"} trigger
 * @param {(hovered: any) => (Node | string)[]} content
 * @returns {echarts.TooltipComponentOption}
 */
function tooltip(trigger, content) {
  return {
    trigger,
    confine: true,
    transitionDuration: 0,
    backgroundColor: colour("card"),
    borderColor: colour("rule"),
    textStyle: { color: colour("ink"), fontSize: 13 },
    formatter: (hovered) => element("div", "tip", ...content(hovered)),
  };
}

/**
 * Returns the options by which series are given in pixels of their box, within an area of it.
 * @param {Area} area
 * @returns {echarts.EChartsOption}
 */
function pixelGrid({ left, right, top, bottom }) {
  return {
    grid: { left, top, width: right - left, height: bottom - top },
    xAxis: { type: "value", show: false, min: left, max: right },
    yAxis: { type: "value", show: false, min: top, max: bottom, inverse: true },
  };
}

/**
 * @param {string} pathData as in SVG
 * @param {object} style
 */
function pathShape(pathData, style) {
  return { type: "path", shape: { pathData }, style };
}

const PLOT_FONT = `12px ${getComputedStyle(document.body).fontFamily}`;
const RULER = /** @type {CanvasRenderingContext2D} */ (element("canvas", "").getContext("2d"));
RULER.font = PLOT_FONT;

/**
 * Returns how wide the widest of some texts is drawn, in pixels.
 * @param {string[]} texts
 */
function widthOf(texts) {
  return Math.ceil(Math.max(0, ...texts.map((text) => RULER.measureText(text).width)));
}

/**
 * Returns a text to draw.
 * @param {string} text
 * @param {number[]} at
 * @param {"left" | "center" | "right"} align
 */
function textShape(text, [x, y], align, ink = "muted") {
  // The outline keeps it legible where it crosses a line.
  const style = { text, align, verticalAlign: "middle", font: PLOT_FONT, stroke: colour("card"), lineWidth: 3 };
  return { type: "text", x, y, style: { ...style, fill: colour(ink) } };
}

/**
 * Returns a series of shapes, in pixels, that the pointer passes through.
 * @param {number} z
 * @param {object[]} children
 * @returns {echarts.SeriesOption}
 */
function drawing(z, children) {
  const renderItem = () => /** @type {any} */ ({ type: "group", children });
  return { type: "custom", coordinateSystem: "none", z, silent: true, data: [0], renderItem };
}

/**
 * Draws in a box, and again whenever its size or the page's colours change. Returns what draws.
 * @param {HTMLElement} box
 * @param {() => echarts.EChartsOption} options
 */
function mount(box, options) {
  box.setAttribute("role", "img");
  box.setAttribute("aria-label", box.closest("section")?.querySelector("h2")?.textContent ?? "");
  // At least two pixels to a point, so that print is sharp.
  const chart = echarts.init(box, undefined, { devicePixelRatio: Math.max(2, devicePixelRatio) });
  const draw = () => {
    const textStyle = { fontFamily: getComputedStyle(box).fontFamily };
    chart.resize();
    chart.setOption({ animation: false, textStyle, ...options() }, { replaceMerge: "series" });
  };
  new ResizeObserver(draw).observe(box);
  for (const medium of ["print", "(prefers-color-scheme: dark)"]) {
    matchMedia(medium).addEventListener("change", draw);
  }
  return draw;
}

/**
 * Hands each section of a kind its data, and the element before which to draw.
 * @param {string} kind
 * @param {(data: any, place: Element) => void} show
 */
function eachSection(kind, show) {
  for (const data of document.querySelectorAll(`section.${kind} > script`)) {
    show(JSON.parse(data.textContent ?? ""), data);
  }
}
