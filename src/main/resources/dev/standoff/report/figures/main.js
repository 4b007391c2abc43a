
// Lays out a FigurePage: a card for each section, filled according to its figure's kind.

const TONES = ["blue", "orange", "green", "purple", "red", "teal", "amber", "grey"];

const withTones = (items) =>
  items.map((item, i) => ({ ...item, tone: TONES[i % TONES.length], style: item.style?.toLowerCase() }));

function drawSeries(surface, pixels, { tone, style }) {
  if (style !== "dots") surface.line(pixels, tone, { width: 1.75, dashed: style === "dashed" });
  if (style.endsWith("dots")) surface.dots(pixels, tone, pixels.length > 40 ? 2.2 : 3.5);
}

function canvasFigure(card, series, paint) {
  card.append(legend(series));
  new Surface(card.appendChild(element("div", "plot")), paint);
}

const FIGURES = {
  Lines(card, figure) {
    const fits = (axis, value) => value !== null && (!axis.log || value > 0);
    const tables = figure.series.map(({ points }) => {
      const sorted = points.filter((p) => fits(figure.x, p.x)).sort((a, b) => a.x - b.x);
      return [sorted.map((p) => p.x), sorted.map((p) => (fits(figure.y, p.y) ? p.y : null))];
    });
    const WIDEN_GAPS = [2, 2]; // uPlot's code: a gap spans the other series' x values as well.
    const [xs, ...columns] = tables.length ? uPlot.join(tables, tables.map(() => WIDEN_GAPS)) : [[]];
    const series = withTones(figure.series).map((one, i) => ({ ...one, values: columns[i] }));
    new LineChart(card, { x: figure.x, y: figure.y, xs, series });
  },

  Plane(card, figure) {
    const series = withTones(figure.series);
    const range = (axis) => padded(extent(...series.map((one) => one.points.map((p) => p[axis]))), 0.05);
    canvasFigure(card, series, (surface) => {
      const axes = new Axes(surface, range("x"), range("y"), figure.equalAxes);
      axes.draw(figure.x, figure.y);
      series.forEach((one) => drawSeries(surface, one.points.map((p) => axes.at(p.x, p.y)), one));
    });
  },

  Space(card, figure) {
    const series = withTones(figure.series);
    canvasFigure(card, series, (surface) => {
      const at = drawBox(surface, figure);
      for (const { points, tone } of series.filter((one) => one.style !== "dots")) {
        surface.line(points.map((p) => at(p, true)), tone, { alpha: 0.2 });
      }
      series.forEach((one) => drawSeries(surface, one.points.map((p) => at(p, false)), one));
    });
  },

  Bars(card, figure) {
    const sets = withTones(figure.sets);
    card.append(legend(sets.map((set) => ({ ...set, style: "dots" }))), barChart(figure, sets));
  },

  Table(card, figure) {
    card.classList.add("wide");
    card.append(table(figure));
  },
};

byId("title").textContent = pageData.title;
byId("introduction").textContent = pageData.introduction;
for (const { title, caption, figure } of pageData.sections) {
  const card = element("section", "card", element("h2", "", title), element("p", "caption", caption));
  FIGURES[figure.kind](byId("sections").appendChild(card), figure);
}
