package dev.standoff.target;

import dev.standoff.control.Ownship;
import dev.standoff.control.TargetSource.Frame;
import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.predict.Observation;
import dev.standoff.target.Parsed.Refusal;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.disposables.Disposable;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalDouble;
import java.util.concurrent.ArrayBlockingQueue;
import java.util.concurrent.BlockingQueue;
import java.util.function.Consumer;
import java.util.function.IntPredicate;

/** Where a feed's input comes from. */
sealed interface Channel {
  /**
   * What a running channel works with.
   *
   * @param relayed the MAVLink frames of receivers and cameras that the vehicle passes on
   */
  record Wiring(
      Ownship ownship,
      Flowable<byte[]> relayed,
      Intake intake,
      Tally tally,
      Consumer<Sighting> out) {
    private static final int BYTES_PER_SECOND = 500_000;
    private static final int LONGEST_DATAGRAM = 8192;

    /** Even an empty datagram costs as much as this many bytes. */
    private static final int LEAST_COST = 100;

    MavlinkCensus census(Channel channel) {
      return new MavlinkCensus(channel.description(), tally, intake::heard);
    }

    /** Takes datagrams of MAVLink. */
    Consumer<byte[]> mavlink(Channel channel) {
      MavlinkCensus census = census(channel);
      MavlinkReader reader = new MavlinkReader(intake, census::message);
      return bounded(reader::read).andThen(datagram -> census.input(datagram.length, seconds()));
    }

    /** Keeps from a parser the datagrams that are too long or too many. */
    Consumer<byte[]> bounded(Consumer<byte[]> parser) {
      IntPredicate affordable = floodgate();
      return datagram -> {
        if (datagram.length > LONGEST_DATAGRAM) {
          tally.drop(
              new Refusal(Drop.OVERSIZED, "a datagram exceeds " + LONGEST_DATAGRAM + " bytes"));
        } else if (affordable.test(datagram.length)) {
          parser.accept(datagram);
        }
      };
    }

    /** Says of each piece of input, by its size, whether to parse it: a flood costs little. */
    IntPredicate floodgate() {
      Allowance allowance = new Allowance(BYTES_PER_SECOND);
      Refusal flood = new Refusal(Drop.FLOOD, "input exceeds " + BYTES_PER_SECOND / 1000 + " kB/s");
      return size -> {
        boolean affordable = allowance.spend(Math.max(size, LEAST_COST), seconds());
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

  /** Forgets what came while nobody was reading, which would pass for new. */
  default void discardBacklog() throws IOException {}

  default void close() {}

  private static double seconds() {
    return System.nanoTime() / 1e9;
  }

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
            wiring.tally().accept();
            wiring.out().accept(new Sighting(seen, Frame.MISSION));
          };
      OptionalDouble now = wiring.ownship().now();
      while (now.isEmpty() || playback.advanceTo(now.getAsDouble(), out)) {
        Thread.sleep(POLL_MS);
        now = wiring.ownship().now();
      }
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

  /** Datagrams of MAVLink, or else of JSON lines. */
  record Datagrams(boolean mavlink, UdpPort port) implements Channel {
    @Override
    public String description() {
      return (mavlink ? "MAVLink" : "JSON lines") + " on " + port.address();
    }

    @Override
    public void discardBacklog() throws IOException {
      port.discardBacklog();
    }

    @Override
    public void run(Wiring wiring) throws IOException {
      port.listen(
          mavlink
              ? wiring.mavlink(this)
              : wiring.bounded(datagram -> JsonLines.parse(datagram, wiring.intake())));
    }

    @Override
    public void close() {
      port.close();
    }
  }

  /** MAVLink on a serial port. A receiver that is unplugged, or restarts, is waited for. */
  record Serial(SerialLine line) implements Channel {
    private static final int RETRY_MS = 250;

    @Override
    public String description() {
      return "MAVLink on " + line.address();
    }

    @Override
    public void discardBacklog() {
      line.discardBacklog();
    }

    @Override
    public void run(Wiring wiring) throws InterruptedException {
      MavlinkCensus census = wiring.census(this);
      MavlinkReader reader = new MavlinkReader(wiring.intake(), census::message);
      while (!line.isClosed()) {
        try {
          reader.read(line.burst(count -> census.input(count, seconds())));
        } catch (IOException e) {
          if (!line.isClosed()) {
            wiring.tally().sayOnce("Lost " + description() + ". Waiting for it to come back.");
          }
          do {
            Thread.sleep(RETRY_MS);
          } while (!line.reopen());
        }
      }
    }

    @Override
    public void close() {
      line.close();
    }
  }

  /** What a receiver that is wired to the autopilot hears. */
  record Relayed() implements Channel {
    private static final int BACKLOG = 256;

    @Override
    public String description() {
      return "MAVLink on the vehicle's link";
    }

    @Override
    public void run(Wiring wiring) throws InterruptedException {
      Consumer<byte[]> reader = wiring.mavlink(this);
      BlockingQueue<byte[]> frames = new ArrayBlockingQueue<>(BACKLOG);
      Disposable subscription =
          wiring
              .relayed()
              .subscribe(
                  frame -> {
                    if (!frames.offer(frame)) {
                      wiring.tally().drop(new Refusal(Drop.FLOOD, "the vehicle relays too much"));
                    }
                  });
      try {
        while (true) {
          reader.accept(frames.take());
        }
      } finally {
        subscription.dispose();
      }
    }
  }
}
