package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.predict.Observation;
import dev.standoff.target.Parsed.Refusal;
import java.io.IOException;
import java.io.InputStream;
import java.time.Clock;
import java.util.OptionalDouble;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Where a feed's input comes from. */
sealed interface Channel {
  /** What a running channel works with. */
  record Wiring(TargetSettings settings, Ownship ownship, Tally tally, Consumer<Sighting> out) {
    private static final int BYTES_PER_SECOND = 500_000;

    /** Even an empty datagram costs as much as this many bytes. */
    private static final int LEAST_COST = 100;

    Intake intake() {
      return new Intake(settings, ownship, Clock.systemUTC(), tally, out);
    }

    /** Says of each piece of input, by its size, whether to parse it: a flood costs little. */
    IntPredicate floodgate() {
      Allowance allowance = new Allowance(BYTES_PER_SECOND);
      Refusal flood = new Refusal(Drop.FLOOD, "input exceeds " + BYTES_PER_SECOND / 1000 + " kB/s");
      return size -> {
        boolean affordable = allowance.spend(Math.max(size, LEAST_COST), System.nanoTime() / 1e9);
        if (!affordable) {
          tally.drop(flood);
        }
        return affordable;
      };
    }
  }

  String description();

  /** Delivers sightings until the input ends or the channel is closed. */
  void run(Wiring wiring) throws IOException, InterruptedException;

  default void begin() {}

  default void close() {}

  /** A track, played in real time. */
  record Played(String name, TrackPlayback playback) implements Channel {
    private static final int POLL_MS = 10;

    @Override
    public String description() {
      return "the track " + name;
    }

    @Override
    public void run(Wiring wiring) throws InterruptedException {
      Consumer<Observation> out =
          seen -> {
            wiring.tally().accept("");
            wiring.out().accept(new Sighting(seen, Frame.MISSION));
          };
      OptionalDouble now = wiring.ownship().now();
      while (now.isEmpty() || playback.advanceTo(now.getAsDouble(), out)) {
        Thread.sleep(POLL_MS);
        now = wiring.ownship().now();
      }
    }

    @Override
    public void begin() {
      playback.begin();
    }
  }

  /** JSON lines on standard input. */
  record Piped(InputStream in) implements Channel {
    @Override
    public String description() {
      return "JSON lines on standard input";
    }

    @Override
    public void run(Wiring wiring) throws IOException {
      JsonLines.read(in, wiring.floodgate(), wiring.intake());
    }
  }

  /** Datagrams in some format. */
  record Datagrams(String format, BiConsumer<byte[], Consumer<Parsed>> parser, UdpPort port)
      implements Channel {
    private static final int LONGEST = 8192;

    @Override
    public String description() {
      return format + " on " + port.address();
    }

    @Override
    public void run(Wiring wiring) throws IOException {
      Intake intake = wiring.intake();
      IntPredicate affordable = wiring.floodgate();
      port.listen(
          datagram -> {
            if (datagram.length > LONGEST) {
              intake.accept(
                  new Refusal(Drop.OVERSIZED, "a datagram exceeds " + LONGEST + " bytes"));
            } else if (affordable.test(datagram.length)) {
              parser.accept(datagram, intake);
            }
          });
    }

    @Override
    public void close() {
      port.close();
    }
  }
}
