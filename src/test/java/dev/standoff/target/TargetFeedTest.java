package dev.standoff.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import dev.standoff.input.InputException;
import dev.standoff.model.Camera;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.ReplayProcessor;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.net.DatagramPacket;
import java.net.DatagramSocket;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TargetFeedTest {
  private static final TargetSettings ANY = new TargetSettings("", 0, 0);
  private static final String LINE = "{\"x\":1,\"y\":2,\"z\":3}\n";

  private final ScriptedOwnship ownship = new ScriptedOwnship();

  @Test
  void listensForJsonOnLoopbackUntilClosed() throws IOException {
    TestSubscriber<Sighting> seen;
    try (TargetFeed feed = open("udp://:0")) {
      assertThat(feed.description()).startsWith("JSON lines on 127.0.0.1:");
      seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      send(feed, new byte[8193], "{".getBytes(UTF_8), LINE.getBytes(UTF_8));
      Rig.assertNear(first(seen), 1, 2, 3);
      assertThat(feed.counts().dropped()).isEqualTo(Map.of("oversized", 1L, "malformed", 1L));
    }
    seen.awaitDone(20, SECONDS).assertComplete();
  }

  @Test
  void listensForMavlink() throws IOException {
    try (TargetFeed feed = open("mavlink://127.0.0.1:0")) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      send(feed, Wire.globalPosition().v2(2));
      Rig.assertNear(first(seen), 30, 40, 50);
    }
  }

  @Test
  void forgetsWhatCameBeforeItBeganToRead() throws IOException {
    try (TargetFeed feed = open("mavlink://127.0.0.1:0")) {
      send(feed, Wire.globalPosition(new Vec3(1, 2, 3)).v2(2));
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      send(feed, Wire.globalPosition().v2(2));
      Rig.assertNear(first(seen), 30, 40, 50);
    }
  }

  @Test
  void takesWhatTheVehicleRelays() {
    ReplayProcessor<byte[]> relayed = ReplayProcessor.create();
    try (TargetFeed feed = open("vehicle")) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, relayed).sightings().test();
      relayed.onNext(Wire.adsb().v2(1));
      Rig.assertNear(first(seen), 30, 40, 50);
    }
  }

  @Test
  void passesOnAPipedLineAtOnceAndEndsWithThePipe() throws IOException {
    PipedOutputStream pipe = new PipedOutputStream();
    try (TargetFeed feed = piped(new PipedInputStream(pipe))) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      pipe.write(LINE.getBytes(UTF_8));
      pipe.flush();
      Rig.assertNear(first(seen), 1, 2, 3);
      pipe.close();
      seen.awaitDone(20, SECONDS).assertComplete();
    }
  }

  @Test
  void aFloodIsCountedAndNotParsed() {
    byte[] flood = "?\n".repeat(200_000).getBytes(UTF_8);
    try (TargetFeed feed = piped(new ByteArrayInputStream(flood))) {
      feed.placedBy(ownship, Flowable.never())
          .sightings()
          .test()
          .awaitDone(30, SECONDS)
          .assertResult();
      Map<String, Long> dropped = feed.counts().dropped();
      assertThat(dropped.get("flood") + dropped.get("malformed")).isEqualTo(200_000);
    }
  }

  @Test
  void playsAFileOnceTheAutopilotHasAClock() {
    ownship.ready = false;
    try (TargetFeed feed = open("flight.csv")) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      feed.begin();
      ownship.ready = true;
      Rig.assertNear(first(seen), 0, 0, 30);
      ownship.time += 1;
      seen.awaitDone(20, SECONDS).assertComplete().assertValueCount(11);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"tcp://127.0.0.1:0", "udp://", "udp://127.0.0.1", "mavlink://:70000"})
  void refusesASourceThatItCannotRead(String source) {
    assertThatThrownBy(() -> open(source))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("HOST:PORT");
  }

  @Test
  void saysWhenThePortIsTaken() {
    try (TargetFeed feed = open("udp://0")) {
      assertThatThrownBy(() -> open("udp://" + port(feed)))
          .isInstanceOf(CannotProceedException.class)
          .hasMessageContaining("Choose a free port");
    }
  }

  private static TargetFeed open(String source) {
    return TargetFeed.open(
        List.of(source), ANY, Camera.STOCK, file -> Track.sampled(t -> new Vec3(t, 0, 30), 0.5, 2));
  }

  private static TargetFeed piped(InputStream in) {
    return new TargetFeed(List.of(new Channel.Piped(in)), ANY, Camera.STOCK, note -> {});
  }

  private static Vec3 first(TestSubscriber<Sighting> seen) {
    return seen.awaitCount(1).values().get(0).observation().position();
  }

  private static int port(TargetFeed feed) {
    return Integer.parseInt(feed.description().replaceAll(".*:", ""));
  }

  private static void send(TargetFeed feed, byte[]... datagrams) throws IOException {
    InetSocketAddress address = new InetSocketAddress("127.0.0.1", port(feed));
    try (DatagramSocket socket = new DatagramSocket()) {
      for (byte[] datagram : datagrams) {
        socket.send(new DatagramPacket(datagram, datagram.length, address));
      }
    }
  }
}
