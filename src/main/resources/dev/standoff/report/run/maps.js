
// The two maps: the whole flight, and a close-up of one moment with what the planner had in mind.

const EAST = { label: "East", unit: "m" };
const NORTH = { label: "North", unit: "m" };
const TRAIL_SECONDS = 8;
const outlookTimes = timeline.outlooks.map((outlook) => outlook.t);

/** The forecast and plan for a sample. A long run keeps only some, so they may be a little old. */
function outlookAt(i) {
  const outlook = timeline.outlooks[lastAtOrBefore(outlookTimes, samples.t[i])];
  const lifetime = (timeline.slotsPerOutlook - 0.5) * limits.slot;
  return outlook && samples.regionX[i] !== null && samples.t[i] - outlook.t < lifetime ? outlook : null;
}

const eastings = (pairs) => pairs.filter((_, i) => i % 2 === 0);
const northings = (pairs) => pairs.filter((_, i) => i % 2 === 1);

/** Shades the ground that the monitor must keep off: inside an exclusion zone, outside an inclusion. */
function drawZones(surface, axes) {
  for (const { inclusion, radius, x, y } of timeline.zones) {
    const corners = axes.path(x, y);
    const outline = (context) => {
      if (radius) context.arc(...corners[0], radius * axes.scaleX, 0, 2 * Math.PI);
      else corners.forEach((corner) => context.lineTo(...corner));
      context.closePath();
    };
    const forbidden = (context) => {
      outline(context);
      if (inclusion) context.rect(0, 0, surface.width, surface.height);
    };
    surface.shape(forbidden, { fill: "purple", alpha: 0.13, rule: "evenodd" });
    surface.shape(outline, { stroke: "purple", alpha: 0.8 });
  }
}

function drawRegion(surface, axes, i) {
  const centre = axes.at(samples.regionX[i], samples.regionY[i]);
  if (!centre) return;
  const behind = Math.PI - samples.regionHeading[i]; // A canvas's angles run clockwise.
  const half = samples.regionHalfAngle[i];
  const sector = (context) => {
    context.moveTo(...centre);
    context.arc(...centre, Math.max(0, samples.regionRange[i]) * axes.scaleX, behind - half, behind + half);
    context.closePath();
  };
  surface.shape(sector, { fill: "region", alpha: 0.14 });
  surface.shape(sector, { stroke: "region", alpha: 0.6 });
}

/** Both aircraft at the present moment, with their trails and what lies ahead of them. */
function drawMoment(surface, axes) {
  const i = moment.index;
  const outlook = outlookAt(i);
  const aircraft = [
    { tone: "target", xs: samples.targetX, ys: samples.targetY, ahead: outlook?.forecast ?? [] },
    { tone: "monitor", xs: samples.x, ys: samples.y, ahead: outlook?.plan ?? [] },
  ];
  drawRegion(surface, axes, i);
  for (const { tone, xs, ys, ahead } of aircraft) {
    surface.line(axes.path(recent(xs, TRAIL_SECONDS), recent(ys, TRAIL_SECONDS)), tone, { width: 2.5 });
    surface.line(axes.path(eastings(ahead), northings(ahead)), tone, { width: 2, dashed: true });
  }
  aircraft.forEach(({ tone, xs, ys }) => surface.marker(axes.at(xs[i], ys[i]), tone));
}

/** The sample at which either aircraft is nearest to a pixel. */
function sampleNear(axes, [x, y]) {
  const away = (pixel) => (pixel ? Math.hypot(pixel[0] - x, pixel[1] - y) : Infinity);
  const gaps = samples.t.map((_, i) =>
    Math.min(away(axes.at(samples.x[i], samples.y[i])), away(axes.at(samples.targetX[i], samples.targetY[i]))));
  return gaps.indexOf(extent(gaps)[0]);
}

function showOverview() {
  const card = byId("overview");
  card.append(legend([
    { name: "Monitor", tone: "monitor" },
    { name: "Target", tone: "target" },
    { name: "Start", tone: "ink", style: "dots" },
    ...(timeline.zones.length ? [{ name: "Off limits", tone: "purple", style: "area" }] : []),
    ...(breaches.length ? [{ name: "Too far or too near", tone: "red", style: "area" }] : []),
  ]));
  const box = card.appendChild(element("div", "plot"));
  const around = ([low, high]) => padded([low - limits.maxRange / 2, high + limits.maxRange / 2], 0.03);
  const [xs, ys] = [around(extent(samples.x, samples.targetX)), around(extent(samples.y, samples.targetY))];

  // The paths have a canvas of their own, so that moving the slider never redraws an hour of them.
  new Surface(box, (surface) => {
    const axes = new Axes(surface, xs, ys, true);
    const monitor = axes.path(samples.x, samples.y);
    const alpha = lastSample > 3000 ? 0.45 : 0.75; // A long flight crosses itself often.
    const broken = breaches.flatMap(({ from, to }) => [...monitor.slice(from, to + 1), null]);
    axes.draw(EAST, NORTH);
    axes.clip();
    drawZones(surface, axes);
    surface.line(broken, "red", { width: 9, alpha: 0.4 * alpha });
    surface.line(axes.path(samples.targetX, samples.targetY), "target", { width: 1.25, alpha });
    surface.line(monitor, "monitor", { width: 1.25, alpha });
    surface.dots([monitor[0]], "ink", 3.5);
  });
  const overlay = new Surface(box, (surface) => {
    const axes = new Axes(surface, xs, ys, true);
    axes.clip();
    drawMoment(surface, axes);
  });
  moment.follow(() => overlay.redraw());
  box.addEventListener("click", (event) =>
    moment.go(sampleNear(new Axes(overlay, xs, ys, true), [event.offsetX, event.offsetY])));
}

function describeMoment(i) {
  const offset = offsetAt(i);
  const speed = `at ${fixed(samples.speed[i], 1, "m/s")}`;
  if (!offset) return `Target unknown; flying ${speed}.`;
  const height = `${fixed(Math.abs(offset[2]), 1, "m")} ${offset[2] < 0 ? "below" : "above"}`;
  return `${fixed(Math.hypot(...offset), 1, "m")} away, ${height}, ${speed}.`;
}

function showCloseUp() {
  const card = byId("closeup");
  const hasAny = (path) => timeline.outlooks.some((outlook) => outlook[path].length);
  card.append(legend([
    hasAny("plan") && { name: "Plan", tone: "monitor", style: "dashed" },
    hasAny("forecast") && { name: "Forecast", tone: "target", style: "dashed" },
    samples.regionX.some(Number.isFinite) && { name: "Region", tone: "region", style: "area" },
    { name: "Camera range", tone: "grey" },
    limits.minSeparation > 0 && { name: "Separation", tone: "red" },
  ].filter(Boolean)));

  const closeUp = new Surface(card.appendChild(element("div", "plot")), (surface) => {
    const i = moment.index;
    // Centred on the target at a steady scale, which gives way only to keep the monitor in sight.
    const [east, north] = offsetAt(i) ?? [0, 0];
    const reach = Math.max(1.7 * limits.maxRange, 1.15 * Math.abs(east), 1.15 * Math.abs(north));
    const about = (centre) => [centre - reach, centre + reach];
    const [x, y] = [samples.targetX[i] ?? samples.x[i], samples.targetY[i] ?? samples.y[i]];
    const axes = new Axes(surface, about(x), about(y), true);
    axes.draw(EAST, NORTH);
    axes.clip();
    drawZones(surface, axes);
    const target = axes.at(samples.targetX[i], samples.targetY[i]);
    if (target) drawLimitRings(surface, target, axes.scaleX);
    drawMoment(surface, axes);
  });
  moment.follow((i) => {
    byId("moment").textContent = describeMoment(i);
    closeUp.redraw();
  });
}

function drawLimitRings(surface, centre, pixelsPerMetre) {
  surface.circle(centre, limits.maxRange * pixelsPerMetre, { stroke: "grey" });
  surface.circle(centre, limits.minSeparation * pixelsPerMetre, { stroke: "red", alpha: 0.7 });
}
