
// Paths in space: an axonometric view of a box, from its south-west.

/** Draws the box with its axes, and gives the function from a point {x, y, z} to its pixel. */
function drawBox(surface, figure) {
  const points = figure.series.flatMap((series) => series.points);
  const ranges = ["x", "y", "z"].map((axis) => padded(extent(points.map((p) => p[axis])), 0.04));
  const share = (value, axis) => (value - ranges[axis][0]) / (ranges[axis][1] - ranges[axis][0]);
  const left = 28 + surface.widest(ticks(ranges[2], 3).map(tickLabel));
  const [width, height] = [surface.width - left - 28, surface.height - 46];
  // From the unit cube: u runs to the right and away, v to the left and away, w up.
  const project = ([u, v, w]) => [
    left + width * (0.6 * u + 0.4 * (1 - v)),
    4 + height * (1 - 0.22 * u - 0.33 * v - 0.45 * w),
  ];
  const edge = (tone, ...corners) => surface.line(corners.map(project), tone);
  const beside = (corner, dx, dy) => project(corner).map((pixel, i) => pixel + [dx, dy][i]);
  const slope = (from, to) => {
    const [[x0, y0], [x1, y1]] = [project(from), project(to)];
    return Math.atan2(y1 - y0, x1 - x0);
  };

  for (const value of ticks(ranges[0], width / 110)) {
    const u = share(value, 0);
    edge("grid", [u, 0, 0], [u, 1, 0], [u, 1, 1]);
    surface.text(tickLabel(value), beside([u, 0, 0], 8, 12));
  }
  for (const value of ticks(ranges[1], width / 120)) {
    const v = share(value, 1);
    edge("grid", [0, v, 0], [1, v, 0], [1, v, 1]);
    surface.text(tickLabel(value), beside([0, v, 0], -2, 12), { align: "right" });
  }
  for (const value of ticks(ranges[2], 3)) {
    const w = share(value, 2);
    edge("grid", [0, 1, w], [1, 1, w], [1, 0, w]);
    surface.text(tickLabel(value), beside([0, 1, w], -6, -2), { align: "right" });
  }
  edge("rule", [0, 1, 1], [1, 1, 1], [1, 0, 1], [1, 0, 0], [1, 1, 0], [0, 1, 0]);
  edge("rule", [1, 1, 0], [1, 1, 1]);
  edge("grey", [0, 1, 1], [0, 1, 0], [0, 0, 0], [1, 0, 0]);
  surface.text(axisTitle(figure.x), beside([0.5, 0, 0], 16, 34), { angle: slope([0, 0, 0], [1, 0, 0]) });
  surface.text(axisTitle(figure.y), beside([0, 0.5, 0], -32, 30), { angle: slope([0, 1, 0], [0, 0, 0]) });
  surface.text(axisTitle(figure.z), beside([0, 1, 0.5], 8 - left, 0), { angle: -Math.PI / 2 });

  return ({ x, y, z }, onFloor) =>
    [x, y, z].includes(null) ? null : project([share(x, 0), share(y, 1), onFloor ? 0 : share(z, 2)]);
}
