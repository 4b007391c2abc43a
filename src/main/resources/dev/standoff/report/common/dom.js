
// Elements, colours and numbers. Text only ever enters the page as text nodes.

const pageData = JSON.parse(document.getElementById("data").textContent);
const FONT = `12px ${getComputedStyle(document.body).fontFamily}`;

const byId = (id) => document.getElementById(id);

/** A new element. Children that are strings become text. */
function element(tag, className, ...children) {
  const node = document.createElement(tag);
  if (className) node.className = className;
  node.append(...children);
  return node;
}

/** The present value of a tone, which is the name of a colour in the palette. */
function colour(tone) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${tone}`).trim();
}

/** Hands a tone to the node's style, as --tone. */
function toned(node, tone) {
  node.style.setProperty("--tone", `var(--${tone})`);
  return node;
}

function onThemeChange(listener) {
  matchMedia("screen and (prefers-color-scheme: dark)").addEventListener("change", listener);
}

/** The number with these decimals and this unit, or a dash if it is unknown. */
function fixed(value, places, unit = "") {
  if (!Number.isFinite(value)) return "–";
  const digits = value.toFixed(places).replace(/^-(?=[0.]+$)/, "").replace("-", "−");
  return unit ? `${digits} ${unit}` : digits;
}

/** The number to a few significant digits, with no trailing zeros. */
function brief(value, digits = 4) {
  if (!Number.isFinite(value)) return "–";
  const rounded = Math.abs(value) >= 10 ** digits ? Math.round(value) : +value.toPrecision(digits);
  return String(rounded).replace(/^-/, "−");
}

const axisTitle = ({ label, unit }) => (unit ? `${label} (${unit})` : label);

/** The least and greatest known value of these columns; [0, 1] if none is known. */
function extent(...columns) {
  let [low, high] = [Infinity, -Infinity];
  for (const column of columns) {
    for (const value of column) {
      if (!Number.isFinite(value)) continue;
      low = Math.min(low, value);
      high = Math.max(high, value);
    }
  }
  return low <= high ? [low, high] : [0, 1];
}

/** A legend of entries {name, tone, style}; style is line, dashed, dots, area or none. */
function legend(entries) {
  const key = ({ name, tone, style }) =>
    element("span", "", toned(element("span", `swatch ${style ?? ""}`), tone), name);
  return element("div", "legend", ...entries.map(key));
}
