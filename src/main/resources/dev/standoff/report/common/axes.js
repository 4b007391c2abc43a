
// Axes for paths in a plane, which uPlot, with its one y for each x, does not draw.

/** Round values between low and high: about this many of them. */
function ticks([low, high], count) {
  const rough = (high - low) / Math.max(count, 2);
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * [1, 2, 5, 10].find((factor) => factor * decade >= 0.8 * rough);
  const first = Math.ceil(low / step);
  return Array.from({ length: Math.floor(high / step) - first + 1 }, (_, i) => (first + i) * step);
}

const tickLabel = (value) => brief(value, 8);

/** The range with a margin of this share on each side, and never so narrow as to show rounding. */
function padded([low, high], share) {
  const flat = high - low <= 1e-6 * Math.max(Math.abs(high), 1);
  const margin = flat ? Math.abs(high) / 100 || 1 : (high - low) * share;
  return [low - margin, high + margin];
}

class Axes {
  /** Fits the ranges xs and ys to the surface. With equal axes, one of them is widened. */
  constructor(surface, xs, ys, equal) {
    this.surface = surface;
    const labels = equal ? ["−0000", ...ys.map((y) => fixed(y, 0))] : ticks(ys, 6).map(tickLabel);
    this.left = 26 + surface.widest(labels);
    this.top = 4;
    this.right = surface.width - 4;
    this.bottom = surface.height - 40;
    const [width, height] = [this.right - this.left, this.bottom - this.top];
    this.scaleX = width / (xs[1] - xs[0]);
    this.scaleY = height / (ys[1] - ys[0]);
    if (equal) this.scaleX = this.scaleY = Math.min(this.scaleX, this.scaleY);
    const about = ([low, high], span) => [(low + high - span) / 2, (low + high + span) / 2];
    this.xs = about(xs, width / this.scaleX);
    this.ys = about(ys, height / this.scaleY);
  }

  /** The pixel of a point, or null if the point is unknown. */
  at(x, y) {
    if (!Number.isFinite(x) || !Number.isFinite(y)) return null;
    return [this.left + (x - this.xs[0]) * this.scaleX, this.bottom - (y - this.ys[0]) * this.scaleY];
  }

  path(xs, ys) {
    return xs.map((x, i) => this.at(x, ys[i]));
  }

  /** Draws the grid and the labels. */
  draw(xAxis, yAxis) {
    const { surface, left, right, top, bottom } = this;
    const spacing = 60;
    for (const value of ticks(this.xs, (right - left) / spacing)) {
      const [x] = this.at(value, 0);
      const label = tickLabel(value);
      surface.line([[x, top], [x, bottom]], "grid");
      if (x + surface.widest([label]) / 2 < surface.width) surface.text(label, [x, bottom + 12]);
    }
    for (const value of ticks(this.ys, (bottom - top) / spacing)) {
      const [, y] = this.at(0, value);
      surface.line([[left, y], [right, y]], "grid");
      surface.text(tickLabel(value), [left - 6, Math.max(y, 7)], { align: "right" });
    }
    surface.shape((context) => this.outline(context), { stroke: "rule" });
    surface.text(axisTitle(xAxis), [(left + right) / 2, bottom + 31]);
    surface.text(axisTitle(yAxis), [8, (top + bottom) / 2], { angle: -Math.PI / 2 });
  }

  /** Keeps all later drawing inside the frame. */
  clip() {
    const context = this.surface.context;
    context.beginPath();
    this.outline(context);
    context.clip();
  }

  outline(context) {
    context.rect(this.left, this.top, this.right - this.left, this.bottom - this.top);
  }
}
