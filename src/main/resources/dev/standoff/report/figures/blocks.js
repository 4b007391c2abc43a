
// Figures that are made of text and boxes, and so wrap and can be copied: bars and tables.

function barChart({ axis, categories }, sets) {
  const [low, high] = extent([0], ...sets.map((set) => set.values));
  const percent = (length) => `${(100 * length) / (high - low || 1)}%`;
  const row = (value, tone) => {
    const bar = toned(element("div", "bar"), tone);
    bar.style.left = percent(Math.min(value ?? 0, 0) - low);
    bar.style.width = percent(Math.abs(value ?? 0));
    const figure = element("span", "numeric", brief(value));
    return element("div", "bar-row", element("div", "bar-track", bar), figure);
  };
  const groups = categories.flatMap((category, i) => [
    element("div", "", category),
    element("div", "", ...sets.map((set) => row(set.values[i], set.tone))),
  ]);
  const chart = element("div", "bars", ...groups, element("div", "bar-axis", axisTitle(axis)));
  chart.style.setProperty("--zero", percent(-low));
  return chart;
}

function table({ columns, rows }) {
  const isNumber = (text) => /^([-+−≤≥<>~ ]*\d\S*( \S+)?|n\/a|[-–]?)$/.test(text);
  const classes = columns.map((_, i) => (i && rows.every((row) => isNumber(row[i])) ? "numeric" : ""));
  const line = (tag, cells) => element("tr", "", ...cells.map((cell, i) => element(tag, classes[i], cell)));
  const head = element("thead", "", line("th", columns));
  const body = element("tbody", "", ...rows.map((row) => line("td", row)));
  return element("div", "scrolls", element("table", "", head, body));
}
