package dev.standoff.logs.ulog;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The vehicle's flight in a PX4 log, or the target's in one of our own flight records. */
public final class UlogSource implements Source {
  private static final String BATTERY = "battery_status";
  private static final List<PositionTopic> TOPICS = List.of(PositionTopic.values());

  private record Series(PositionTopic kind, int instance) {}

  private final Content content;
  private final SortedSet<Series> withFixes =
      new TreeSet<>(Comparator.comparing(Series::kind).thenComparingInt(Series::instance));
  private final SortedSet<Integer> batteries = new TreeSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Travel receiver = new Travel();
  private boolean flightRecord;
  private boolean recordEnded;
  private long dropouts;
  private long droppedMs;

  public UlogSource(Content content) throws IOException {
    this.content = content;
    Set<String> topics =
        Stream.concat(TOPICS.stream().map(kind -> kind.topic), Stream.of(BATTERY))
            .collect(Collectors.toSet());
    UlogReader finished = scan(topics, this::survey);
    if (finished.wasCut() || (flightRecord && !recordEnded)) {
      notes.add("The log was cut short; all its whole messages were read.");
    }
    if (finished.damagedBytes() > 0) {
      notes.add("Passed over " + Text.count(finished.damagedBytes(), "damaged byte") + ".");
    }
    if (dropouts > 0) {
      notes.add(
          "The logger lost %s s of data in %s."
              .formatted(Text.brief(droppedMs / 1e3), Text.count(dropouts, "dropout")));
    }
    withFixes.removeIf(series -> flightRecord != series.kind.isOfFlightRecord());
    if (!receiver.travelled
        && withFixes.stream().anyMatch(series -> series.kind == PositionTopic.UNCONFIRMED_LOCAL)) {
      // On a vehicle that stood still, the estimator is right and the receiver merely wanders.
      withFixes.removeIf(series -> series.kind.isOfReceiver());
    }
    if (withFixes.isEmpty()) {
      notes.add(
          flightRecord
              ? "This flight record never saw its target, so there is nothing to follow."
              : "The log has no local, global or GPS position, so there is nothing to follow.");
      throw new InputException(String.join(" ", notes));
    }
  }

  private void survey(UlogMessage message) {
    if (message instanceof UlogMessage.Info info) {
      flightRecord |= info.key().startsWith("standoff_");
      recordEnded |= info.key().equals("standoff_end");
    } else if (message instanceof UlogMessage.Dropout dropout) {
      dropouts++;
      droppedMs += dropout.milliseconds();
    } else if (message instanceof Data data) {
      if (isBatteryReading(data)) {
        batteries.add(data.instance());
      }
      for (PositionTopic kind : TOPICS) {
        if (kind.topic.equals(data.topic())
            && kind.read(data, kind.isOfReceiver() ? receiver : Sink.NONE)) {
          withFixes.add(new Series(kind, data.instance()));
        }
      }
    }
  }

  @Override
  public void feed(Sink sink) throws IOException {
    Series chosen = withFixes.first();
    notes.forEach(sink::note);
    if (!chosen.kind.note.isEmpty()) {
      sink.note(chosen.kind.note);
    }
    scan(
        Set.of(chosen.kind.topic, BATTERY),
        message -> {
          if (!(message instanceof Data data)) {
            return;
          }
          if (data.topic().equals(chosen.kind.topic) && data.instance() == chosen.instance) {
            chosen.kind.read(data, sink);
          } else if (isBatteryReading(data)
              && !batteries.isEmpty()
              && data.instance() == batteries.first()) {
            sink.battery(
                PositionTopic.seconds(data), data.number("voltage_v"), data.number("current_a"));
          }
        });
  }

  /** PX4 logs a current of -1 when it has no sensor for it. */
  private static boolean isBatteryReading(Data data) {
    return data.topic().equals(BATTERY)
        && PositionTopic.finite(data, "timestamp", "voltage_v", "current_a")
        && data.number("voltage_v") > 0
        && data.number("current_a") != -1;
  }

  private UlogReader scan(Set<String> topics, Consumer<UlogMessage> each) throws IOException {
    try (InputStream in = content.open()) {
      UlogReader reader = new UlogReader(in, topics::contains);
      for (UlogMessage message = reader.next(); message != null; message = reader.next()) {
        each.accept(message);
      }
      return reader;
    }
  }

  /** Watches whether a receiver's fixes ever get further from the first than noise takes them. */
  private static final class Travel implements Sink {
    private static final double WANDER_M = 10;

    private @Nullable LocalFrame frame;
    private boolean travelled;

    @Override
    public void geodetic(double time, Geodetic place) {
      frame = frame == null ? new LocalFrame(place) : frame;
      travelled = travelled || frame.toLocal(place).horizontalNorm() > WANDER_M;
    }
  }
}
