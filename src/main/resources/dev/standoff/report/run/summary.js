
// The parts of the report that are words: verdict, key figures, events and the full summary.

const GRADE_TONES = { GOOD: "green", MIXED: "amber", BAD: "red" };

function showVerdict() {
  const { grade, headline, detail } = pageData.verdict;
  toned(byId("verdict"), GRADE_TONES[grade] ?? "grey");
  byId("title").textContent = summary.title;
  byId("headline").textContent = headline;
  byId("detail").textContent = detail;
}

/** How the run went, and what its command had to add, in one line. */
function showFacts() {
  const spaced = (name) => (/^[a-z_]+$/.test(name) ? name.replaceAll("_", " ") : name);
  const extras = pageData.extras
    .map((key) => [spaced(key), [summary[key]].flat()])
    .filter(([, values]) => values.length && values.every((value) => typeof value !== "object"))
    .map(([name, values]) => [name, values.join(", ")]);
  const facts = [
    ["duration", fixed(summary.duration_s, 1, "s")],
    ["end", spaced(summary.end_reason)],
    ["objective", fixed(summary.objective_j, 1, "J")],
    ...extras,
  ];
  for (const [name, text] of facts) {
    byId("facts").append(element("div", "", element("dt", "", name), element("dd", "", text)));
  }
}

function showKeyFigures() {
  const entry = (className) => ({ label, value, context, grade }) => {
    const figure = toned(element("dd", "value", value), GRADE_TONES[grade] ?? "ink");
    return element("div", className, element("dt", "", label), figure, element("dd", "caption", context));
  };
  byId("tiles").append(...pageData.headline.map(entry("card")));
  byId("covertness").append(...pageData.covertness.map(entry("")));
}

/**
 * Changes of state and notes, in order of time. A note of the form "state: reason" announces a
 * change, which the next slot then need not repeat.
 */
function eventRows() {
  const rows = [];
  let shownState = null;
  for (const event of [...timeline.events].sort((a, b) => a.t - b.t || !a.text - !b.text)) {
    const announced = timeline.states.find((state) => event.text?.startsWith(`${state}: `));
    if (announced) rows.push({ t: event.t, state: announced, text: event.text.slice(announced.length + 2) });
    else if (event.text || event.state !== shownState) rows.push(event);
    shownState = announced ?? event.state ?? shownState;
  }
  return rows;
}

function showEvents() {
  for (const { t, state, text } of eventRows()) {
    const time = element("button", "", fixed(t, 1, "s"));
    time.addEventListener("click", () => moment.goToTime(t));
    const chip = state ? toned(element("span", "state", state), STATE_TONES[state]) : "";
    const cells = [element("td", "numeric", time), element("td", "", chip), element("td", "", text ?? "")];
    byId("events").append(element("tr", "", ...cells));
  }
  if (timeline.eventsLeftOut) {
    byId("events-left-out").textContent =
      `${timeline.eventsLeftOut} later events are left out. trajectory.csv has every state.`;
  }
  const spent = Object.entries(summary.state_s).filter(([, seconds]) => seconds > 0);
  const entries = spent.map(([state, seconds]) => ({
    name: `${state} ${fixed(seconds, 1, "s")}`,
    tone: STATE_TONES[state],
    style: "area",
  }));
  byId("states").firstElementChild.after(legend(entries));
}

/** The leaves of a JSON value, as [dotted name, text]. */
function leaves(value, name) {
  if (value === null || typeof value !== "object") return [[name, String(value ?? "n/a")]];
  return Object.entries(value).flatMap(([key, inner]) => leaves(inner, name ? `${name}.${key}` : key));
}

function showAllFigures() {
  for (const [name, text] of leaves(summary, "")) {
    byId("figures").append(element("div", "", element("dt", "", name), element("dd", "", text)));
  }
}
