package dev.standoff.record;

import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.geo.Forecast;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Turns a record's samples back into the events of its flight. It passes over unknown topics. */
final class RecordDecoder {
  private final Legend legend;
  private final List<RecordListener> listeners;

  // The parts of the slot that comes next.
  private @Nullable Forecast forecast;
  private Output.@Nullable Solve solve;

  RecordDecoder(Legend legend, List<RecordListener> listeners) {
    this.legend = legend;
    this.listeners = listeners;
  }

  void take(Data data) {
    Consumer<RecordListener> news;
    try {
      news = newsIn(data);
    } catch (InputException | IllegalArgumentException e) {
      gap("a sample of " + data.topic() + " is damaged, or from a later version");
      return;
    }
    listeners.forEach(news);
  }

  void gap(String reason) {
    forecast = null;
    solve = null;
    listeners.forEach(listener -> listener.onGap(reason));
  }

  private Consumer<RecordListener> newsIn(Data data) {
    Input input = InputTopics.read(data, legend);
    if (input != null) {
      double arrival = data.number("arrival");
      return listener -> listener.onInput(arrival, input);
    }
    Output output = isOf(data, SlotTopics.SLOT) ? takeSlot(data) : OutputTopics.read(data, legend);
    if (output != null) {
      return listener -> listener.onOutput(output);
    }
    if (isOf(data, SlotTopics.KNOWN)) {
      Known known = SlotTopics.knownIn(data);
      return listener -> listener.onKnown(known);
    }
    if (isOf(data, SlotTopics.TARGET_TRUTH) || isOf(data, SlotTopics.TARGET_ESTIMATE)) {
      double time = data.number("time");
      Vec3 position = Topic.vectorIn(data, "position");
      return listener -> listener.onTarget(time, position, isOf(data, SlotTopics.TARGET_TRUTH));
    }
    if (isOf(data, Loss.TOPIC)) {
      gap(describe(Loss.of(data)));
    } else if (data.topic().equals(SolveTopics.FORECAST)) {
      forecast = SolveTopics.forecastIn(data);
    } else if (data.topic().equals(SolveTopics.PLAN) && forecast != null) {
      solve = new Output.Solve(forecast, SolveTopics.solvedIn(data));
    }
    return listener -> {};
  }

  private Output takeSlot(Data data) {
    Output slot = SlotTopics.slotIn(data, legend, solve);
    forecast = null;
    solve = null;
    return slot;
  }

  private static String describe(Loss loss) {
    return String.format(
        Locale.ROOT,
        "the disk could not take %.1f s of the flight (%d entries)",
        loss.to() - loss.from(),
        loss.entries());
  }

  private static boolean isOf(Data data, Topic<?> topic) {
    return data.topic().equals(topic.name());
  }
}
