
// The run's data, as RunPage wrote it, and the moment that the page is showing.

const { summary, limits, timeline } = pageData;

/** Columns of equal length, with null for what is unknown. Lengths are in metres. */
const samples = timeline.samples;
const lastSample = samples.t.length - 1;

const STATE_TONES = {
  waiting: "grey",
  tracking: "green",
  coasting: "amber",
  holding: "purple",
  returning: "teal",
  released: "grey",
};

const moment = {
  index: 0,
  listeners: [],

  /** Calls the listener with the index of the sample, whenever that changes. */
  follow(listener) {
    this.listeners.push(listener);
  },

  go(index) {
    this.index = Math.max(0, Math.min(lastSample, index));
    this.listeners.forEach((listener) => listener(this.index));
  },

  goToTime(time) {
    this.go(lastAtOrBefore(samples.t, time + limits.slot / 2));
  },
};

/** The index of the last of these ascending values that is not beyond the given one, or -1. */
function lastAtOrBefore(values, value) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] <= value) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

/** The stretches {value, from, to} of samples that valueAt gives one value; to is inclusive. */
function stretches(valueAt) {
  const found = [];
  samples.t.forEach((_, i) => {
    const value = valueAt(i);
    if (found.length) found.at(-1).to = i;
    if (found.at(-1)?.value !== value) found.push({ value, from: i, to: i });
  });
  return found;
}

const stateAt = (i) => timeline.states[samples.state[i]];
const stateStretches = stretches(stateAt);

const breaksLimit = (i) =>
  samples.nearest[i] !== null &&
  (samples.farthest[i] > limits.maxRange + limits.tolerance ||
    samples.nearest[i] < limits.minSeparation - limits.tolerance);
const breaches = stretches(breaksLimit).filter((stretch) => stretch.value);

/** From the target to the monitor, [east, north, up]; null while either is unknown. */
function offsetAt(i) {
  const { x, y, z, targetX, targetY, targetZ } = samples;
  if (x[i] === null || targetX[i] === null) return null;
  return [x[i] - targetX[i], y[i] - targetY[i], z[i] - targetZ[i]];
}

/** The part of a column that lies in the seconds up to the present moment. */
function recent(column, seconds) {
  const from = lastAtOrBefore(samples.t, samples.t[moment.index] - seconds);
  return column.slice(Math.max(0, from), moment.index + 1);
}
