
// The time slider and its play button.

/** The slider's track: the states by colour and, under them, where a distance limit was broken. */
function drawStrip(surface) {
  const bar = (top, height, fill, alpha) => ({ from, to }) => {
    const [left, right] = [from, to].map((i) => (i / Math.max(1, lastSample)) * surface.width);
    surface.shape((context) => context.rect(left, top, Math.max(2, right - left), height), { fill, alpha });
  };
  stateStretches.forEach((stretch) =>
    bar(0, 8, STATE_TONES[stretch.value], stretch.value === "tracking" ? 0.45 : 0.9)(stretch));
  breaches.forEach(bar(10, 4, "red", 1));
}

function showPlayer() {
  const PLAYING_SECONDS = 60; // How long a whole run takes to play, within these bounds on the pace.
  const pace = Math.min(20, Math.max(2, summary.duration_s / PLAYING_SECONDS));
  const [slider, button] = [byId("slider"), byId("play")];
  let request = null;

  const setRequest = (next) => {
    cancelAnimationFrame(request);
    request = next;
    button.setAttribute("aria-pressed", next !== null);
  };
  const play = (time, since) => {
    const shown = moment.index;
    setRequest(requestAnimationFrame((now) => {
      // If the reader has gone to another moment meanwhile, play on from there.
      const from = moment.index === shown ? time : samples.t[moment.index];
      const next = from + (pace * Math.min(now - (since ?? now), 250)) / 1000;
      moment.goToTime(next);
      if (moment.index < lastSample) play(next, now);
      else setRequest(null);
    }));
  };

  new Surface(byId("strip"), drawStrip);
  slider.max = lastSample;
  byId("clock").style.width = `${fixed(samples.t[lastSample], 1, "s").length}ch`;
  slider.addEventListener("input", () => moment.go(slider.valueAsNumber));
  button.title = `Play at ${brief(pace, 2)} times real speed`;
  button.addEventListener("click", () => {
    if (request !== null) return setRequest(null);
    if (moment.index === lastSample) moment.go(0);
    play(samples.t[moment.index]);
  });
  moment.follow((i) => {
    const time = fixed(samples.t[i], 1, "s");
    slider.value = i;
    slider.setAttribute("aria-valuetext", `${time}, ${stateAt(i)}`);
    byId("clock").textContent = time;
    toned(byId("state"), STATE_TONES[stateAt(i)]).textContent = stateAt(i);
  });
}
