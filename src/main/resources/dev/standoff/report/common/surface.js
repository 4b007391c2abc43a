
// A canvas that keeps up with its box and the theme, and the few marks that are drawn on one.

class Surface {
  /** Calls paint(surface) whenever the canvas needs it. Coordinates are CSS pixels. */
  constructor(box, paint) {
    this.canvas = box.appendChild(element("canvas"));
    this.context = this.canvas.getContext("2d");
    this.paint = paint;
    new ResizeObserver(() => this.redraw()).observe(box);
    onThemeChange(() => this.redraw());
  }

  redraw() {
    this.width = this.canvas.clientWidth;
    this.height = this.canvas.clientHeight;
    if (!this.width) return;
    this.canvas.width = Math.round(this.width * devicePixelRatio);
    this.canvas.height = Math.round(this.height * devicePixelRatio);
    this.context.scale(devicePixelRatio, devicePixelRatio);
    Object.assign(this.context, { font: FONT, lineJoin: "round", lineCap: "round" });
    this.paint(this);
  }

  /** Draws the path that trace(context) makes. The fill and the stroke are tones. */
  shape(trace, { fill, stroke, width = 1, alpha = 1, dashed = false, rule = "nonzero" }) {
    const context = this.context;
    context.save();
    context.globalAlpha = alpha;
    context.beginPath();
    trace(context);
    if (fill) {
      context.fillStyle = colour(fill);
      context.fill(rule);
    }
    if (stroke) {
      Object.assign(context, { strokeStyle: colour(stroke), lineWidth: width });
      context.setLineDash(dashed ? [4, 5] : []);
      context.stroke();
    }
    context.restore();
  }

  /** Joins points [x, y]. A null leaves a gap. */
  line(points, tone, look = {}) {
    const trace = (context) =>
      points.forEach((point, i) => {
        if (point) context[points[i - 1] ? "lineTo" : "moveTo"](...point);
      });
    this.shape(trace, { stroke: tone, ...look });
  }

  circle([x, y], radius, look) {
    this.shape((context) => context.arc(x, y, radius, 0, 2 * Math.PI), look);
  }

  /** A dot at each point. Translucent dots darken where they gather. */
  dots(points, tone, radius, alpha = 1) {
    const context = this.context;
    context.save();
    Object.assign(context, { fillStyle: colour(tone), globalAlpha: alpha });
    for (const point of points.filter(Boolean)) {
      context.beginPath();
      context.arc(...point, radius, 0, 2 * Math.PI);
      context.fill();
    }
    context.restore();
  }

  /** A point that stands out from the lines beneath it. */
  marker(point, tone) {
    if (point) this.circle(point, 6, { fill: tone, stroke: "card", width: 2 });
  }

  text(text, [x, y], { align = "center", tone = "muted", angle = 0 } = {}) {
    const context = this.context;
    context.save();
    Object.assign(context, { fillStyle: colour(tone), textAlign: align, textBaseline: "middle" });
    context.translate(x, y);
    context.rotate(angle);
    Object.assign(context, { strokeStyle: colour("card"), lineWidth: 3 });
    context.strokeText(text, 0, 0); // A halo, to stay legible over lines.
    context.fillText(text, 0, 0);
    context.restore();
  }

  widest(texts) {
    return Math.max(0, ...texts.map((text) => this.context.measureText(text).width));
  }
}
