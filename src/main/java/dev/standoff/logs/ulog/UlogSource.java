package dev.standoff.logs.ulog;

import dev.standoff.geo.Geodetic;
import dev.standoff.geo.LocalFrame;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.logs.Content;
import dev.standoff.logs.Source;
import dev.standoff.logs.Text;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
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

  /** PX4's wind estimate, under its present name and its former one. */
  private static final Set<String> WIND = Set.of("wind", "wind_estimate");

  private static final List<PositionTopic> TOPICS = List.of(PositionTopic.values());

  private record Series(PositionTopic kind, int instance) {}

  private final Content content;
  private final SortedSet<Series> withFixes =
      new TreeSet<>(Comparator.comparing(Series::kind).thenComparingInt(Series::instance));
  private final SortedSet<Integer> batteries = new TreeSet<>();
  private final List<String> notes = new ArrayList<>();
  private final Travel receiver = new Travel();
  private final Travel unconfirmed = new Travel();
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
    boolean cut = finished.wasCut() || (flightRecord && !recordEnded);
    notes.addAll(Text.damage(cut, finished.damagedBytes()));
    if (dropouts > 0) {
      notes.add(
          "The logger lost %s s of data in %s."
              .formatted(Text.brief(droppedMs / 1e3), Text.count(dropouts, "dropout")));
    }
    withFixes.removeIf(series -> flightRecord != series.kind.isOfFlightRecord());
    if (unconfirmed.travelled) {
      // Without a fix the estimator only integrates its accelerometers, and runs away.
      withFixes.removeIf(series -> series.kind == PositionTopic.UNCONFIRMED_LOCAL);
    } else if (!receiver.travelled
        && withFixes.stream().anyMatch(series -> series.kind == PositionTopic.UNCONFIRMED_LOCAL)) {
      // On a vehicle that stood still, the estimator is right and the receiver merely wanders.
      withFixes.removeIf(series -> series.kind.isOfReceiver());
    }
    if (withFixes.isEmpty()) {
      notes.add(
          flightRecord
              ? "This flight record never saw its target, so there is nothing to follow."
              : "The log has no valid local, global or GPS position, so there is nothing to follow.");
      if (unconfirmed.travelled) {
        notes.add(
            "Its vehicle_local_position moves, but without a fix that is the estimator's drift.");
      }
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
        if (kind.topic.equals(data.topic()) && kind.read(data, watcherOf(kind))) {
          withFixes.add(new Series(kind, data.instance()));
        }
      }
    }
  }

  private Sink watcherOf(PositionTopic kind) {
    if (kind == PositionTopic.UNCONFIRMED_LOCAL) {
      return unconfirmed;
    }
    return kind.isOfReceiver() ? receiver : Sink.NONE;
  }

  @Override
  public void feed(Sink sink) throws IOException {
    Series chosen = withFixes.first();
    notes.forEach(sink::note);
    if (!chosen.kind.note.isEmpty()) {
      sink.note(chosen.kind.note);
    }
    Set<String> topics = new HashSet<>(WIND);
    topics.addAll(List.of(chosen.kind.topic, BATTERY));
    scan(
        topics,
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
          } else if (isWindEstimate(data)) {
            sink.wind(
                PositionTopic.seconds(data),
                new Vec3(data.number("windspeed_east"), data.number("windspeed_north"), 0));
          }
        });
  }

  private static boolean isWindEstimate(Data data) {
    return WIND.contains(data.topic())
        && data.instance() == 0
        && PositionTopic.finite(data, "timestamp", "windspeed_east", "windspeed_north");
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

  /** Watches whether positions ever get further from the first than noise takes them. */
  private static final class Travel implements Sink {
    private static final double WANDER_M = 10;

    private @Nullable LocalFrame frame;
    private @Nullable Vec3 first;
    private boolean travelled;

    @Override
    public void local(double time, Vec3 position) {
      first = first == null ? position : first;
      travelled |= position.minus(first).horizontalNorm() > WANDER_M;
    }

    @Override
    public void geodetic(double time, Geodetic place) {
      frame = frame == null ? new LocalFrame(place) : frame;
      travelled = travelled || frame.toLocal(place).horizontalNorm() > WANDER_M;
    }
  }
}
