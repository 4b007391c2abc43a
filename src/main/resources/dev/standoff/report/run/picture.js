// Where the target was in the camera's picture.

/** Shares of the picture that are shown around it. A target that is farther out sits at that rim. */
const PICTURE_SURROUND = 0.12;

function showPicture() {
  if (summary.in_frame_fraction === undefined) return;
  const share = (fraction) => fixed(Math.floor(1000 * fraction) / 10, 1) + "%";
  const card = byId("picture");
  card.hidden = false;
  byId("picture-caption").textContent =
    `The target was in frame for ${share(summary.in_frame_fraction)} of the time, and in range too for ${share(summary.filmed_fraction)}.`;
  card.append(legend([
    { name: "In frame", tone: "target", style: "dots" },
    ...(summary.in_frame_fraction < 1 ? [{ name: "Out of frame", tone: "red", style: "dots" }] : []),
  ]));

  const spots = samples.pictureX.map((x, i) => (x === null ? null : [x, samples.pictureY[i]]));
  const inFrame = (spot) => spot.every((part) => part >= 0 && part <= 1);
  const placing = ({ width, height }) => {
    const tall = (Math.min(height, width / limits.aspectRatio) - 12) / (1 + 2 * PICTURE_SURROUND);
    const fromCentre = (part) => Math.max(-PICTURE_SURROUND, Math.min(1 + PICTURE_SURROUND, part)) - 0.5;
    return (spot) =>
      spot && [width / 2 + fromCentre(spot[0]) * tall * limits.aspectRatio, height / 2 + fromCentre(spot[1]) * tall];
  };

  const box = card.appendChild(element("div", "plot"));
  new Surface(box, (surface) => {
    const at = placing(surface);
    for (const third of [1 / 3, 2 / 3]) {
      surface.line([at([third, 0]), at([third, 1]), null, at([0, third]), at([1, third])], "grid");
    }
    surface.line([[0, 0], [1, 0], [1, 1], [0, 1], [0, 0]].map(at), "ink", { width: 1.5 });
    const known = spots.filter(Boolean);
    surface.dots(known.filter(inFrame).map(at), "target", 2, 0.35);
    surface.dots(known.filter((spot) => !inFrame(spot)).map(at), "red", 2, 0.6);
  });
  const overlay = new Surface(box, (surface) => surface.marker(placing(surface)(spots[moment.index]), "target"));
  moment.follow(() => overlay.redraw());
}
