package dev.standoff.report;

import dev.standoff.control.FlightState;
import dev.standoff.model.Mission;
import dev.standoff.model.Sunlight;
import java.util.Collections;
import java.util.EnumMap;
import java.util.Map;
import org.HdrHistogram.Histogram;
import org.jspecify.annotations.Nullable;

/** Turns a run's frames into its {@link Summary}, in constant memory. For one thread. */
public final class Scorecard {
  private static final double MICROS_PER_MS = 1000;

  private final Mission mission;
  private final Sunlight sunlight;
  private final RangeMeter range;
  private final DoubtMeter doubt;
  private final PictureMeter picture;
  private final TargetPathMeter targetPath;
  private final CovertnessMeter covertness = new CovertnessMeter();
  private final Histogram solveMicros = new Histogram(3);
  private final Map<FlightState, Long> stateSlots = new EnumMap<>(FlightState.class);
  private @Nullable Frame last;
  private long slots;
  private long deadlineMisses;
  private long givingWaySlots;
  private long slowestMicros;
  private double energy;
  private double reward;
  private double harvest;

  public Scorecard(Mission mission) {
    this.mission = mission;
    this.targetPath = new TargetPathMeter(mission);
    this.sunlight = mission.panel().sunlight();
    this.range = new RangeMeter(mission.tracking().maxRange());
    this.picture = new PictureMeter(mission.tracking().maxRange());
    this.doubt = new DoubtMeter(mission.tracking().maxRange());
  }

  /** Takes the next frame: one for each slot, from t = 0. */
  public void add(Frame frame) {
    read(frame);
  }

  /** As {@link #add}, and gives what the frame was scored by. */
  Reading read(Frame frame) {
    Reading reading = Reading.of(mission, last, frame);
    doubt.add(reading, last != null);
    if (last == null) {
      range.start(reading);
    } else {
      addSlot(reading);
    }
    if (reading.solveMs() >= 0) {
      long micros = Math.round(reading.solveMs() * MICROS_PER_MS);
      solveMicros.recordValue(micros);
      slowestMicros = Math.max(slowestMicros, micros);
    }
    if (reading.deadlineMissed()) {
      deadlineMisses++;
    }
    targetPath.add(frame);
    givingWaySlots += frame.gaveWay() ? 1 : 0;
    last = frame;
    return reading;
  }

  private void addSlot(Reading reading) {
    double slot = mission.slot();
    double climb = reading.travel().z() * slot;
    slots++;
    stateSlots.merge(reading.frame().state(), 1L, Long::sum);
    energy += slot * orZero(reading.power());
    reward += slot * mission.reward(orZero(reading.groundDistance()), orZero(climb));
    harvest += slot * orZero(sunlight.power(reading.frame().position().z()));
    range.add(reading);
    picture.add(reading);
    covertness.add(reading);
  }

  /** The figures so far. */
  public Summary summary(String endReason) {
    double slot = mission.slot();
    Map<FlightState, Double> stateSeconds = new EnumMap<>(FlightState.class);
    for (FlightState state : FlightState.values()) {
      stateSeconds.put(state, slot * stateSlots.getOrDefault(state, 0L));
    }
    return new Summary(
        slots,
        last == null ? 0 : last.time(),
        energy - reward,
        energy,
        harvest,
        last == null ? Double.NaN : last.battery(),
        mission.tracking().maxRange(),
        range.inRangeFraction(),
        slot * range.longestOutInSlots(),
        range.meanGroundDistance(),
        range.nearest(),
        mission.tracking().minSeparation(),
        range.farthest(),
        covertness.result(),
        new Summary.SolveTimes(solveMicros.getTotalCount(), solveMs(50), solveMs(99), solveMs(100)),
        deadlineMisses,
        Collections.unmodifiableMap(stateSeconds),
        endReason,
        doubt.result(),
        targetPath.power() * slot * slots,
        givingWaySlots,
        picture.result());
  }

  /** The histogram rounds up to the edge of a bin, which may lie beyond the slowest solve. */
  private double solveMs(double percentile) {
    return solveMicros.getTotalCount() == 0
        ? Double.NaN
        : Math.min(solveMicros.getValueAtPercentile(percentile), slowestMicros) / MICROS_PER_MS;
  }

  private static double orZero(double value) {
    return Double.isFinite(value) ? value : 0;
  }
}
