
// Line charts, on uPlot, with a legend that reads out the values under the pointer.

class LineChart {
  /**
   * Appends a chart to the card.
   *   x, y     axes: {label, unit, log}; y may add range, as uPlot takes it
   *   xs       ascending
   *   series   {name, tone, style, values}; style is line, dashed, dots or line_and_dots.
   *            It may add the size of its dots, and be quiet, which is to have no read-out.
   *   extras   further legend entries, for what the hooks draw
   *   format   turns a value into its read-out
   *   hooks    uPlot's
   */
  constructor(card, { x, y, xs, series, extras = [], format = brief, hooks = {} }) {
    const key = card.appendChild(legend([...series, ...extras]));
    const box = card.appendChild(element("div", "plot lines"));
    Object.assign(this, { series, format, resting: null });
    this.outputs = series.map(({ quiet }, i) => (quiet ? null : key.children[i].appendChild(element("output"))));
    const size = () => ({ width: box.clientWidth, height: box.clientHeight });
    const options = {
      ...size(),
      padding: [8, 18, 0, 0],
      legend: { show: false },
      cursor: { y: false, points: { show: false } },
      scales: { x: { time: false, ...LineChart.scale(x) }, y: LineChart.scale(y) },
      axes: [
        { ...LineChart.axis(x), size: 24, space: 60 },
        { ...LineChart.axis(y), size: LineChart.labelWidth, space: 30 },
      ],
      series: [{}, ...series.map((one) => LineChart.look(one, xs.length))],
      hooks: { ...hooks, setCursor: [(plot) => this.readOut(plot.cursor.idx ?? this.resting)] },
    };
    this.plot = new uPlot(options, [xs, ...series.map((one) => one.values)], box);
    new ResizeObserver(() => this.plot.setSize(size())).observe(box);
    onThemeChange(() => this.plot.redraw(false));
  }

  /** Sets the index that is read out while the pointer is elsewhere. */
  rest(index) {
    this.resting = index;
    this.readOut(index);
  }

  readOut(index) {
    this.series.forEach(({ values }, i) => {
      this.outputs[i]?.replaceChildren(Number.isFinite(values[index]) ? this.format(values[index]) : "");
    });
  }

  static scale({ log, range }) {
    return { ...(log && { distr: 3 }), ...(range && { range }) };
  }

  static axis(axis) {
    return {
      label: axisTitle(axis),
      labelSize: 18,
      labelFont: FONT,
      font: FONT,
      gap: 6,
      stroke: () => colour("muted"),
      grid: { stroke: () => colour("grid"), width: 1 },
      ticks: { show: false },
      ...(axis.log && { splits: LineChart.logTicks, filter: (_, values) => values }),
      values: (_, values) => values.map(tickLabel),
    };
  }

  /** The powers of ten, and 2 and 5 times them where there is room. */
  static logTicks(plot, axisIndex, low, high) {
    const first = Math.floor(Math.log10(low));
    const decades = Array.from({ length: Math.log10(high) - first + 1 }, (_, i) => 10 ** (first + i));
    const factors = high / low > 200 ? [1] : [1, 2, 5];
    const values = decades.flatMap((decade) => factors.map((factor) => factor * decade));
    return values.filter((value) => value >= 0.999 * low && value <= 1.001 * high);
  }

  static labelWidth(_, labels) {
    return 10 + 7.5 * Math.max(4, ...(labels ?? []).map((label) => label.length));
  }

  static look({ tone, style = "line", size = 6 }, count) {
    const paint = () => colour(tone);
    return {
      stroke: paint,
      width: count > 3000 ? 1 : 1.75,
      pxAlign: 0,
      dash: style === "dashed" ? [4 * devicePixelRatio, 3 * devicePixelRatio] : [],
      points: { show: style.endsWith("dots"), size, width: 0, fill: paint },
      ...(style === "dots" && { paths: () => null }),
    };
  }
}
