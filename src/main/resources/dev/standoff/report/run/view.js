
// The monitor's path in the target's own frame, with the target's direction of travel up.

/** The target's heading at every sample. It is held through a hover, and north if it never moves. */
function heldHeadings() {
  let held = samples.targetHeading.find(Number.isFinite) ?? Math.PI / 2;
  return samples.targetHeading.map((heading) => (held = heading ?? held));
}

/** Where the monitor is at each sample, in metres [to the right of, ahead of] the target. */
function relativePath() {
  return heldHeadings().map((heading, i) => {
    const offset = offsetAt(i);
    const [cos, sin] = [Math.cos(heading), Math.sin(heading)];
    return offset && [offset[0] * sin - offset[1] * cos, offset[0] * cos + offset[1] * sin];
  });
}

function showTargetView() {
  const moves = samples.targetHeading.some(Number.isFinite);
  const sides = moves ? ["ahead", "right", "behind", "left"] : ["north", "east", "south", "west"];
  byId("view-caption").textContent = moves
    ? "From above, with the target flying up the page. A follower keeps to one spot."
    : "From above. The target has no heading, so north is up.";
  const path = relativePath();
  const farthest = extent(path.map((point) => point && Math.hypot(...point)))[1];
  const reach = Math.min(Math.max(farthest, 1.1 * limits.maxRange), 1.5 * limits.maxRange);

  const frame = ({ width, height }) => {
    const centre = [width / 2, height / 2];
    const radius = Math.min(width / 2 - 36, height / 2 - 20);
    const scale = radius / reach;
    const at = (point) => {
      const fit = point && scale * Math.min(1, reach / Math.hypot(...point));
      return point && [centre[0] + point[0] * fit, centre[1] - point[1] * fit];
    };
    return { centre, radius, scale, at };
  };

  const card = byId("view");
  card.append(legend([
    { name: farthest > reach ? `Monitor (at the rim if beyond ${brief(reach)} m)` : "Monitor", tone: "monitor", style: "dots" },
    { name: "Target", tone: "target", style: "dots" },
  ]));
  const box = card.appendChild(element("div", "plot"));
  new Surface(box, (surface) => {
    const { centre, radius, scale, at } = frame(surface);
    drawCompass(surface, centre, radius, sides);
    drawLimitRings(surface, centre, scale);
    surface.dots(path.map(at), "monitor", 2, Math.min(0.6, Math.max(0.04, 8 / Math.sqrt(path.length))));
    for (const ring of [limits.minSeparation, limits.maxRange].filter((metres) => metres > 0)) {
      const [x, y] = at([ring * Math.SQRT1_2, ring * Math.SQRT1_2]);
      surface.text(`${brief(ring)} m`, [x + 4, y - 6], { align: "left" });
    }
    if (moves) drawArrowhead(surface, centre);
    else surface.marker(centre, "target");
  });
  const overlay = new Surface(box, (surface) => {
    const { at } = frame(surface);
    surface.line(recent(path, TRAIL_SECONDS / 2).map(at), "monitor", { width: 2 });
    surface.marker(at(path[moment.index]), "monitor");
  });
  moment.follow(() => overlay.redraw());
}

function drawCompass(surface, [x, y], radius, [up, right, down, left]) {
  for (let degrees = 0; degrees < 180; degrees += 30) {
    const angle = (degrees * Math.PI) / 180;
    const [dx, dy] = [radius * Math.cos(angle), radius * Math.sin(angle)];
    surface.line([[x - dx, y - dy], [x + dx, y + dy]], "grid");
  }
  surface.text(up, [x, y - radius - 10]);
  surface.text(right, [x + radius + 5, y], { align: "left" });
  surface.text(down, [x, y + radius + 11]);
  surface.text(left, [x - radius - 5, y], { align: "right" });
}

function drawArrowhead(surface, [x, y]) {
  const corners = [[0, -10], [7, 8], [0, 4], [-7, 8]];
  const trace = (context) => corners.forEach(([dx, dy]) => context.lineTo(x + dx, y + dy));
  surface.shape(trace, { fill: "target" });
}
