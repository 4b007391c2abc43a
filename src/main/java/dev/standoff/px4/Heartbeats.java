package dev.standoff.px4;

import io.mavsdk.telemetry.TelemetryProto;
import io.mavsdk.telemetry.TelemetryServiceGrpc;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;
import org.jspecify.annotations.Nullable;

/**
 * PX4's heartbeat, which comes once a second and reaches us twice. The server's digest has the mode
 * and nothing of a failsafe. The message itself has both, but passes a second parser that can fall
 * behind on a busy serial port, and then drops bytes. A mode that only the digest has shown
 * therefore counts as a failsafe's: that never ends tracking, and never lets it begin.
 */
final class Heartbeats {
  private static final Duration LIFE = Duration.ofSeconds(3);

  /** How long the message may trail its digest. */
  private static final Duration LAG = Duration.ofMillis(500);

  private final Runnable onArming;
  private final AtomicLong count = new AtomicLong();
  private volatile boolean messagesExpected;
  private volatile @Nullable Boolean armed;
  private volatile @Nullable Heard<ModeReport> digest;
  private volatile @Nullable Heard<ModeReport> message;

  Heartbeats(Runnable onArming) {
    this.onArming = onArming;
  }

  void listenTo(Mavsdk server) {
    messagesExpected = server.passesMessages();
    server.listenToAutopilot("HEARTBEAT", heard -> message = Heard.now(ModeReport.of(heard)));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeArmedMethod(),
        TelemetryProto.SubscribeArmedRequest.getDefaultInstance(),
        heard -> onArmed(heard.getIsArmed()));
    server.subscribe(
        TelemetryServiceGrpc.getSubscribeFlightModeMethod(),
        TelemetryProto.SubscribeFlightModeRequest.getDefaultInstance(),
        heard -> onMode(heard.getFlightMode()));
  }

  void forget() {
    armed = null;
    digest = null;
    message = null;
  }

  private void onArmed(boolean now) {
    if (now && Boolean.FALSE.equals(armed)) {
      onArming.run();
    }
    armed = now;
  }

  private void onMode(TelemetryProto.FlightMode mode) {
    Boolean heardArmed = armed;
    if (heardArmed != null) {
      digest = Heard.now(ModeReport.of(mode, heardArmed));
      count.incrementAndGet();
    }
  }

  /** Empty if it is overdue. */
  Optional<ModeReport> last() {
    return merged(true);
  }

  /** Waits for the next heartbeat, and returns it while it is milliseconds old. */
  Optional<ModeReport> next() {
    long seen = count.get();
    return Threads.await(LIFE, () -> count.get() > seen) ? merged(false) : Optional.empty();
  }

  /** {@code patient} keeps to the previous heartbeat while this one's message may yet come. */
  private Optional<ModeReport> merged(boolean patient) {
    Heard<ModeReport> brief = digest;
    Heard<ModeReport> full = message;
    if (brief == null || !brief.within(LIFE)) {
      return Optional.empty();
    }
    ModeReport report = brief.value();
    if (!messagesExpected) {
      return Optional.of(report);
    }
    if (full == null) {
      return Optional.of(report.inFailsafe());
    }
    boolean awaited = patient && brief.within(LAG);
    boolean agrees = full.value().mode() == report.mode() && full.value().armed() == report.armed();
    boolean usable = full.within(LIFE) && (agrees || awaited || full.at() - brief.at() > 0);
    return Optional.of(usable ? full.value() : report.inFailsafe());
  }
}
