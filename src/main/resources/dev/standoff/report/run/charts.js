
// The charts over time. They zoom together, and each shows and sets the page's moment.

const timeCharts = [];

/** Shades the stretches in which the monitor was not tracking. */
function shadeStates(plot) {
  const { ctx, bbox } = plot;
  const x = (i) => Math.min(Math.max(plot.valToPos(samples.t[i], "x", true), bbox.left), bbox.left + bbox.width);
  ctx.save();
  ctx.globalAlpha = 0.13;
  for (const { value, from, to } of stateStretches.filter((stretch) => stretch.value !== "tracking")) {
    ctx.fillStyle = colour(STATE_TONES[value]);
    ctx.fillRect(x(from), bbox.top, x(to) - x(from), bbox.height);
  }
  ctx.restore();
}

/** Rules a dashed line at each level {value, tone}. */
function ruleLevels(plot, levels) {
  const { ctx, bbox } = plot;
  ctx.save();
  ctx.lineWidth = 1.25 * devicePixelRatio;
  ctx.setLineDash([5 * devicePixelRatio, 4 * devicePixelRatio]);
  for (const { value, tone } of levels) {
    const y = plot.valToPos(value, "y", true);
    ctx.strokeStyle = colour(tone);
    ctx.beginPath();
    ctx.moveTo(bbox.left, y);
    ctx.lineTo(bbox.left + bbox.width, y);
    ctx.stroke();
  }
  ctx.restore();
}

function shareZoom(plot, scale) {
  if (scale !== "x") return;
  const { min, max } = plot.scales.x;
  for (const other of timeCharts.filter(({ scales }) => scales.x.min !== min || scales.x.max !== max)) {
    other.setScale("x", { min, max });
  }
}

/**
 * Fills a card with a chart, or says that there is nothing to draw. A level that is far from the
 * data would flatten it, so only the legend names it, unless it is marked to show always.
 */
function timeChart(id, { y, places, series, levels = [] }) {
  const card = byId(id);
  const drawn = series.filter(({ values }) => values.some(Number.isFinite));
  if (!drawn.length) {
    card.replaceChildren(card.firstElementChild, element("p", "caption", "This run has no figures for it."));
    return;
  }
  const [low, high] = extent(...drawn.map(({ values }) => values));
  const isNear = ({ value, always }) => always || Math.abs(value - (low + high) / 2) <= high - low + 1;
  const set = levels.filter(({ value }) => value !== null);
  const ruled = set.filter(isNear);
  const range = (_, least, most) => {
    const [bottom, top] = extent([least ?? low, most ?? high, y.from], ruled.map(({ value }) => value));
    if (y.log) return [bottom / 1.5, top * 1.5];
    const [from, to] = padded([bottom, top], 0.08);
    return [y.from ?? from, to];
  };
  const playhead = element("div", "playhead");
  const placePlayhead = (plot) => {
    const time = samples.t[moment.index];
    playhead.hidden = time < plot.scales.x.min || time > plot.scales.x.max;
    playhead.style.left = `${plot.valToPos(time, "x")}px`;
  };
  const chart = new LineChart(card, {
    x: { label: "Time", unit: "s" },
    y: { ...y, range },
    xs: samples.t,
    series: drawn,
    extras: set.map((level) => ({
      name: `${level.name} ${brief(level.value)} ${y.unit}`,
      tone: level.tone,
      style: isNear(level) ? "dashed" : "none",
    })),
    format: (value) => fixed(value, places, y.unit),
    hooks: {
      drawClear: [shadeStates],
      draw: [(plot) => ruleLevels(plot, ruled), placePlayhead],
      setScale: [shareZoom],
    },
  });
  const plot = chart.plot;
  timeCharts.push(plot);
  plot.over.append(playhead);
  plot.over.addEventListener("click", (event) =>
    moment.goToTime(plot.posToVal(event.clientX - plot.over.getBoundingClientRect().left, "x")));
  moment.follow((i) => {
    chart.rest(i);
    placePlayhead(plot);
  });
}

function showDistance() {
  const thinned = timeline.slotsPerSample > 1;
  const ground = samples.t.map((_, i) => offsetAt(i)).map((offset) => offset && Math.hypot(offset[0], offset[1]));
  timeChart("distance", {
    y: { label: "Distance", unit: "m", from: 0 },
    places: 1,
    series: [
      { name: "Over the ground", tone: "purple", values: ground },
      thinned && { name: `Nearest in ${timeline.slotsPerSample} slots`, tone: "teal", values: samples.nearest },
      { name: thinned ? "Farthest" : "In a straight line", tone: "monitor", values: samples.farthest },
    ].filter(Boolean),
    levels: [
      { name: "Camera range", value: limits.maxRange, tone: "grey", always: true },
      { name: "Separation", value: limits.minSeparation || null, tone: "red", always: true },
    ],
  });
}

function showSolveTimes() {
  const MICROSECOND = 0.001; // The resolution, and the least that a log scale can show.
  const times = samples.solveMs.map((ms) => (ms === null ? null : Math.max(ms, MICROSECOND)));
  // A solve that never answered has no time, and is marked at the length of a slot.
  const missed = times.map((ms, i) => (samples.deadlineMissed[i] ? (ms ?? 1000 * limits.slot) : null));
  if (summary.solves === 1 && !summary.deadline_misses) {
    byId("solves").append(element("p", "caption", `One solve, of ${fixed(summary.solve_ms.max, 3, "ms")}.`));
    return;
  }
  timeChart("solves", {
    y: { label: "Solve", unit: "ms", log: true },
    places: 3,
    series: [
      { name: "Solve", tone: "monitor", style: "dots", size: times.length > 3000 ? 1.5 : 3, values: times },
      { name: "Deadline missed", tone: "red", style: "dots", quiet: true, values: missed },
    ],
    levels: [{ name: "p99", value: summary.solve_ms.p99, tone: "grey" }],
  });
}

function showCharts() {
  showDistance();
  timeChart("altitude", {
    y: { label: "Altitude", unit: "m" },
    places: 1,
    series: [
      { name: "Target", tone: "target", values: samples.targetZ },
      { name: "Monitor", tone: "monitor", values: samples.z },
    ],
    levels: [
      { name: "Floor", value: limits.floor, tone: "red" },
      { name: "Ceiling", value: limits.ceiling, tone: "red" },
    ],
  });
  timeChart("power", {
    y: { label: "Power", unit: "W" },
    places: 0,
    series: [{ name: "Drawn, by the model", tone: "monitor", values: samples.power }],
    levels: [{ name: "Hover", value: limits.hoverPower, tone: "grey" }],
  });
  timeChart("battery", {
    y: { label: "Energy", unit: "kJ" },
    places: 1,
    series: [{ name: "Left", tone: "green", values: samples.battery.map((joules) => joules && joules / 1000) }],
    levels: [{ name: "Reserve", value: limits.reserve / 1000, tone: "red" }],
  });
  showSolveTimes();
}
