package dev.standoff.target;

import dev.standoff.control.Daemons;
import dev.standoff.control.Ownship;
import dev.standoff.control.TargetSource;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.model.Camera;
import io.reactivex.rxjava3.core.BackpressureOverflowStrategy;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.FlowableProcessor;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The target of a real flight, from one source or from a beacon and a camera. Each is read on a
 * thread of its own, so that no input can delay a slot or the other source.
 */
public final class TargetFeed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TargetFeed.class);

  /** How many sightings wait for a slow subscriber before the oldest give way. */
  private static final int BACKLOG = 128;

  private record Source(Channel channel, Tally tally) {}

  private final List<Source> sources;
  private final TargetSettings settings;
  private final Camera camera;
  private final FlowableProcessor<Sighting> sightings =
      PublishProcessor.<Sighting>create().toSerialized();
  private final List<Thread> readers = new CopyOnWriteArrayList<>();
  private final List<Intake> intakes = new CopyOnWriteArrayList<>();
  private final AtomicInteger running;
  private volatile @Nullable String failure;
  private volatile boolean closed;

  TargetFeed(
      List<Channel> channels, TargetSettings settings, Camera camera, Consumer<String> notes) {
    sources = channels.stream().map(channel -> new Source(channel, new Tally(notes))).toList();
    this.settings = settings;
    this.camera = camera;
    running = new AtomicInteger(channels.size());
  }

  /**
   * Binds the ports or reads the file at once, so that a bad source is refused before any flight.
   *
   * @param sources one, or two on the same aircraft in either order. Each is {@code
   *     udp://HOST:PORT}, {@code mavlink://HOST:PORT}, {@code serial://DEVICE:BAUD}, {@code
   *     vehicle}, {@code -} or a file
   * @param readFile gives the track of a source that is a file
   */
  public static TargetFeed open(
      List<String> sources,
      TargetSettings settings,
      Camera camera,
      Function<String, Track> readFile) {
    requireOneOrAPair(sources);
    List<Channel> channels = new ArrayList<>();
    try {
      sources.forEach(source -> channels.add(channel(source, readFile)));
    } catch (RuntimeException e) {
      channels.forEach(Channel::close);
      throw e;
    }
    if (channels.stream().filter(Channel.Played.class::isInstance).count() > 1) {
      throw new InputException(
          "--target names two files. Give one, and beside it at most a live camera.");
    }
    return new TargetFeed(channels, settings, camera, LOG::warn);
  }

  /** Refuses a source on the autopilot's own serial port: each reader would get half the bytes. */
  public static void requireApart(String source, String linkUrl) {
    if (SerialLine.isSameDevice(source, linkUrl)) {
      throw new InputException(
          "--target and --connect name the same port. For a receiver that is wired to the"
              + " autopilot, use --target vehicle.");
    }
  }

  /**
   * Starts reading, with reports placed in this vehicle's time and frame. Call it once. The
   * sightings end when a played track does, or when every source has.
   *
   * @param relayed the MAVLink frames of receivers and cameras that the vehicle passes on
   */
  public TargetSource placedBy(Ownship ownship, Flowable<byte[]> relayed) {
    if (!readers.isEmpty()) {
      throw new IllegalStateException("the feed has been started already");
    }
    List<Pairing> pairings = Pairing.of(sources.size(), playback().isPresent());
    for (int i = 0; i < sources.size(); i++) {
      Source source = sources.get(i);
      prepare(source);
      Intake intake =
          new Intake(
              settings,
              camera,
              pairings.get(i),
              ownship,
              Clock.systemUTC(),
              source.tally(),
              sightings::onNext);
      intakes.add(intake);
      Channel.Wiring wiring =
          new Channel.Wiring(ownship, relayed, intake, source.tally(), sightings::onNext);
      readers.add(Daemons.named("target").newThread(() -> read(source.channel(), wiring)));
    }
    readers.forEach(Thread::start);
    return () ->
        sightings.onBackpressureBuffer(BACKLOG, () -> {}, BackpressureOverflowStrategy.DROP_OLDEST);
  }

  /** Sets a track in motion; until then it stands at its first position. Live input ignores it. */
  public void begin() {
    playback().ifPresent(TrackPlayback::begin);
  }

  /** Where a played track's target is, in the mission frame; empty in a gap and for live input. */
  public Optional<Vec3> truth(double autopilotTime) {
    return playback().flatMap(playback -> playback.truth(autopilotTime));
  }

  /** Whether any source's reports come as they are made. */
  public boolean isLive() {
    return sources.stream().anyMatch(source -> !(source.channel() instanceof Channel.Played));
  }

  /** One or two. */
  public int sources() {
    return sources.size();
  }

  /** Whether one source is a track, so that the true path is known. */
  public boolean playsTrack() {
    return playback().isPresent();
  }

  /** The aircraft that the live sources have shown, nearest first. Any thread may ask. */
  public List<HeardAircraft> aircraft() {
    return intakes.stream()
        .flatMap(intake -> intake.heard().stream())
        .sorted(Comparator.comparingDouble(HeardAircraft::distance))
        .toList();
  }

  /** For people: {@code MAVLink on 127.0.0.1:14541}. */
  public String description() {
    return sources.stream()
        .map(source -> source.channel().description())
        .collect(Collectors.joining(" and "));
  }

  /** Why the sightings ended, if that was a failure. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Of all sources together. Any thread may ask. */
  public TargetCounts counts() {
    return sources.stream()
        .map(source -> source.tally().counts())
        .reduce(TargetCounts::plus)
        .orElseThrow();
  }

  @Override
  public void close() {
    closed = true;
    sources.forEach(source -> source.channel().close());
    readers.forEach(Thread::interrupt);
    sightings.onComplete();
  }

  private Optional<TrackPlayback> playback() {
    return sources.stream()
        .map(Source::channel)
        .filter(Channel.Played.class::isInstance)
        .map(channel -> ((Channel.Played) channel).playback())
        .findAny();
  }

  private void prepare(Source source) {
    Channel channel = source.channel();
    try {
      channel.discardBacklog();
    } catch (IOException e) {
      throw new CannotProceedException("Cannot read " + channel.description() + ": " + e + ".", e);
    }
    if (settings.id().isBlank()
        && !playsTrack()
        && (channel instanceof Channel.Relayed || channel instanceof Channel.Serial)) {
      source
          .tally()
          .sayOnLock(
              "With no target.id, the first aircraft that the receiver hears is followed, whichever it is.");
    }
  }

  private void read(Channel channel, Channel.Wiring wiring) {
    Exception cause = null;
    try {
      channel.run(wiring);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException e) {
      cause = e;
      LOG.debug("A target source failed", e);
    } finally {
      if (!closed) {
        ended(channel, wiring.tally(), cause);
      }
    }
  }

  private void ended(Channel channel, Tally tally, @Nullable Exception cause) {
    String stopped =
        "Stopped reading %s (%s)"
            .formatted(channel.description(), cause == null ? "it has ended" : cause);
    if (running.decrementAndGet() > 0 && !(channel instanceof Channel.Played)) {
      tally.sayOnce(stopped + ". Going on with the other source.");
      return;
    }
    if (cause != null) {
      failure = stopped + ", so the flight was ended.";
    }
    sightings.onComplete();
  }

  private static void requireOneOrAPair(List<String> sources) {
    if (sources.isEmpty() || sources.size() > 2) {
      throw new InputException(
          "--target is given %d times. Give it once, or twice for a beacon and a camera."
              .formatted(sources.size()));
    }
    if (sources.size() == 2
        && (sources.get(0).equals(sources.get(1))
            || SerialLine.isSameDevice(sources.get(0), sources.get(1)))) {
      throw new InputException(
          "--target names the same source twice. Give it once: one source may carry both a beacon and a camera.");
    }
  }

  private static Channel channel(String source, Function<String, Track> readFile) {
    if (source.equals("-")) {
      return new Channel.Piped(System.in);
    }
    if (source.equals("vehicle") && !Files.isRegularFile(Path.of(source))) {
      return new Channel.Relayed();
    }
    int split = source.indexOf("://");
    if (split < 0) {
      return new Channel.Played(source, new TrackPlayback(readFile.apply(source)));
    }
    String address = source.substring(split + "://".length());
    return switch (source.substring(0, split).toLowerCase(Locale.ROOT)) {
      case "udp" -> new Channel.Datagrams(false, UdpPort.bind(address));
      case "mavlink" -> new Channel.Datagrams(true, UdpPort.bind(address));
      case "serial" -> new Channel.Serial(SerialLine.open(address));
      default ->
          throw new InputException(
              "The target \""
                  + source
                  + "\" is of no known kind. Give a track or log file, udp://HOST:PORT or - for"
                  + " JSON lines, or mavlink://HOST:PORT, serial://DEVICE:BAUD or vehicle for MAVLink.");
    };
  }
}
