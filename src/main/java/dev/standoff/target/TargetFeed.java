package dev.standoff.target;

import dev.standoff.control.Daemons;
import dev.standoff.control.Ownship;
import dev.standoff.control.TargetSource;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import io.reactivex.rxjava3.core.BackpressureOverflowStrategy;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.FlowableProcessor;
import io.reactivex.rxjava3.processors.PublishProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The target of a real flight, read on a thread of its own so that no input can delay a slot. */
public final class TargetFeed implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(TargetFeed.class);

  /** How many sightings wait for a slow subscriber before the oldest give way. */
  private static final int BACKLOG = 128;

  private final Channel channel;
  private final TargetSettings settings;
  private final Tally tally = new Tally(LOG::warn);
  private final FlowableProcessor<Sighting> sightings =
      PublishProcessor.<Sighting>create().toSerialized();
  private volatile @Nullable Thread reader;
  private volatile @Nullable Intake intake;
  private volatile @Nullable String failure;
  private volatile boolean closed;

  TargetFeed(Channel channel, TargetSettings settings) {
    this.channel = channel;
    this.settings = settings;
  }

  /**
   * Binds the port or reads the file at once, so that a bad source is refused before any flight.
   *
   * @param source {@code udp://HOST:PORT}, {@code mavlink://HOST:PORT}, {@code
   *     serial://DEVICE:BAUD}, {@code vehicle}, {@code -} or a file
   * @param readFile gives the track of a source that is a file
   */
  public static TargetFeed open(
      String source, TargetSettings settings, Function<String, Track> readFile) {
    return new TargetFeed(channel(source, readFile), settings);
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
   * Starts reading, with reports placed in this vehicle's time and frame. Call it once.
   *
   * @param relayed the MAVLink frames about other aircraft that the vehicle passes on
   */
  public TargetSource placedBy(Ownship ownship, Flowable<byte[]> relayed) {
    if (reader != null) {
      throw new IllegalStateException("the feed has been started already");
    }
    try {
      channel.discardBacklog();
    } catch (IOException e) {
      throw new CannotProceedException("Cannot read " + description() + ": " + e + ".", e);
    }
    if (settings.id().isBlank()
        && (channel instanceof Channel.Relayed || channel instanceof Channel.Serial)) {
      tally.sayOnce(
          "With no target.id, the first aircraft that the receiver hears is followed, whichever it is.");
    }
    Intake started = new Intake(settings, ownship, Clock.systemUTC(), tally, sightings::onNext);
    intake = started;
    Channel.Wiring wiring = new Channel.Wiring(ownship, relayed, started, tally, sightings::onNext);
    Thread thread = Daemons.named("target").newThread(() -> read(wiring));
    reader = thread;
    thread.start();
    return () ->
        sightings.onBackpressureBuffer(BACKLOG, () -> {}, BackpressureOverflowStrategy.DROP_OLDEST);
  }

  /** Sets a track in motion; until then it stands at its first position. Live input ignores it. */
  public void begin() {
    channel.begin();
  }

  /** Where a played track's target is, in the mission frame; empty in a gap and for live input. */
  public Optional<Vec3> truth(double autopilotTime) {
    return channel instanceof Channel.Played played
        ? played.playback().truth(autopilotTime)
        : Optional.empty();
  }

  /** Whether the reports come as they are made, so that the true path is not known. */
  public boolean isLive() {
    return !(channel instanceof Channel.Played);
  }

  /** The aircraft that a live source has shown, nearest first. Any thread may ask. */
  public List<HeardAircraft> aircraft() {
    Intake started = intake;
    return started == null ? List.of() : started.heard();
  }

  /** For people: {@code MAVLink on 127.0.0.1:14541}. */
  public String description() {
    return channel.description();
  }

  /** Why the source ended, if that was a failure. */
  public Optional<String> failure() {
    return Optional.ofNullable(failure);
  }

  /** Any thread may ask. */
  public TargetCounts counts() {
    return tally.counts();
  }

  @Override
  public void close() {
    closed = true;
    channel.close();
    Thread thread = reader;
    if (thread != null) {
      thread.interrupt();
    }
    sightings.onComplete();
  }

  private void read(Channel.Wiring wiring) {
    try {
      channel.run(wiring);
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    } catch (IOException | RuntimeException e) {
      if (!closed) {
        failure = "Stopped reading %s (%s), so the flight was ended.".formatted(description(), e);
        LOG.debug("The target source failed", e);
      }
    } finally {
      sightings.onComplete();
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
