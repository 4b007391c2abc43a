package dev.standoff.target;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.concurrent.TimeUnit.SECONDS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.control.TargetSource.Sighting;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.InputException;
import dev.standoff.model.Camera;
import dev.standoff.target.HeardAircraft.Role;
import io.reactivex.rxjava3.core.Flowable;
import io.reactivex.rxjava3.processors.ReplayProcessor;
import io.reactivex.rxjava3.subscribers.TestSubscriber;
import java.io.IOException;
import java.io.InputStream;
import java.io.PipedInputStream;
import java.io.PipedOutputStream;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.LinkedBlockingQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TwoSourcesTest {
  private static final TargetSettings ANY = new TargetSettings("", 0, 0);
  private static final Track TRACK = Track.sampled(t -> new Vec3(t, 0, 30), 0.5, 2);

  private final ScriptedOwnship ownship = new ScriptedOwnship();
  private final BlockingQueue<String> notes = new LinkedBlockingQueue<>();
  private final PipedOutputStream beacon = new PipedOutputStream();
  private final PipedOutputStream camera = new PipedOutputStream();

  @Test
  void mergesBothAndEndsOnlyWhenBothHave() throws IOException, InterruptedException {
    try (TargetFeed feed = feed(piped(camera), piped(beacon))) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      send(camera, "{'box':[0.49,0.49,0.51,0.51]}");
      camera.close();
      assertThat(notes.poll(20, SECONDS)).contains("it has ended", "Going on with the other");
      send(beacon, "{'id':'kite','x':1,'y':2,'z':3}");
      beacon.close();
      seen.awaitDone(20, SECONDS).assertComplete().assertValueCount(2);
      assertThat(feed.counts().describe()).isEqualTo("id kite: 2 reports");
      assertThat(feed.aircraft())
          .extracting(HeardAircraft::role)
          .containsExactly(Role.CAMERA, Role.TARGET);
      assertThat(feed.failure()).isEmpty();
    }
  }

  @Test
  void warnsOfAnUnnamedTargetOnlyOnceTheReceiverHasChosenOne() throws IOException {
    ReplayProcessor<byte[]> relayed = ReplayProcessor.create();
    try (TargetFeed feed = feed(piped(camera), new Channel.Relayed())) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, relayed).sightings().test();
      send(camera, "{'box':[0.49,0.49,0.51,0.51]}");
      seen.awaitCount(1).assertValueCount(1);
      assertThat(notes).noneMatch(note -> note.contains("no target.id"));
      relayed.onNext(Wire.adsb().v2(1));
      seen.awaitCount(2).assertValueCount(2);
      assertThat(notes).anyMatch(note -> note.contains("no target.id"));
    }
  }

  @Test
  void goesOnWhenOneFails() throws IOException, InterruptedException {
    try (TargetFeed feed = feed(broken(), piped(beacon))) {
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      assertThat(notes.poll(20, SECONDS)).contains("unplugged", "Going on with the other");
      send(beacon, "{'x':1,'y':2,'z':3}");
      seen.awaitCount(1).assertValueCount(1).assertNotComplete();
      assertThat(feed.failure()).isEmpty();
    }
  }

  @Test
  void failsWhenBothDo() {
    try (TargetFeed feed = feed(broken(), broken())) {
      feed.placedBy(ownship, Flowable.never())
          .sightings()
          .test()
          .awaitDone(20, SECONDS)
          .assertResult();
      assertThat(feed.failure().orElseThrow()).contains("unplugged", "the flight was ended");
    }
  }

  @Test
  void aTrackIsTheTruthAndEndsTheFlight() {
    ownship.ready = false;
    try (TargetFeed feed = open("udp://:0", "flight.csv")) {
      assertThat(feed.description()).endsWith(" and the track flight.csv");
      TestSubscriber<Sighting> seen = feed.placedBy(ownship, Flowable.never()).sightings().test();
      feed.begin();
      ownship.ready = true;
      seen.awaitCount(1);
      assertThat(feed.truth(100.5)).hasValue(new Vec3(0.5, 0, 30));
      ownship.time += 1;
      seen.awaitDone(20, SECONDS).assertComplete();
    }
  }

  @ParameterizedTest
  @CsvSource({"- -, same source twice", "a.csv b.csv, two files", "- a.csv vehicle, given 3 times"})
  void refusesWhatIsNoPair(String sources, String cause) {
    assertThatThrownBy(() -> open(sources.split(" ")))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void onlyTheFirstAircraftOfEitherIsTheTargetAndTheOthersHaveTheirOwnNumbers() {
    List<Rig> pair = Pairing.of(2, false).stream().map(Rig::withCamera).toList();
    pair.get(1).mavlink(Wire.adsb().v2(1)).mavlink(Wire.adsb().i32(0, 7).v2(1));
    pair.get(0).mavlink(Wire.adsb().i32(0, 8).v2(1)).mavlink(Wire.adsb().i32(0, 9).v2(1));
    assertThat(pair.stream().flatMap(rig -> rig.sightings.stream()).map(Sighting::aircraft))
        .hasSize(4)
        .doesNotHaveDuplicates()
        .element(2)
        .isEqualTo(Sighting.TARGET);
  }

  @Test
  void besideATrackAnAircraftThatIsHeardIsTraffic() {
    Rig live = Rig.withCamera(Pairing.of(2, true).get(0)).mavlink(Wire.adsb().v2(1));
    assertThat(live.sightings).extracting(Sighting::aircraft).containsExactly(1);
  }

  @Test
  void bearingsNeedNotBearTheBeaconsId() {
    Rig sensor = Rig.withCamera(Pairing.of(2, false).get(1), "target.id=kite");
    sensor.json("{'bearing':90,'elevation':0,'range':20,'accuracy':2}").after(0.1);
    sensor.json("{'bearing':90,'elevation':0,'range':20,'id':3}");
    assertThat(sensor.sightings)
        .extracting(Sighting::aircraft)
        .containsExactly(Sighting.TARGET, Sighting.TARGET);
    assertThat(sensor.sightings.get(0))
        .isEqualTo(
            new Rig()
                .json("{'bearing':90,'elevation':0,'range':20,'accuracy':2}")
                .sightings
                .get(0));
  }

  private TargetFeed feed(Channel one, Channel other) {
    return new TargetFeed(List.of(one, other), ANY, Camera.STOCK, notes::add);
  }

  private static TargetFeed open(String... sources) {
    return TargetFeed.open(List.of(sources), ANY, Camera.STOCK, file -> TRACK);
  }

  private static Channel piped(PipedOutputStream pipe) throws IOException {
    return new Channel.Piped(new PipedInputStream(pipe));
  }

  private static Channel broken() {
    return new Channel.Piped(
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw new IOException("unplugged");
          }
        });
  }

  private static void send(PipedOutputStream pipe, String line) throws IOException {
    pipe.write((line.replace('\'', '"') + "\n").getBytes(UTF_8));
    pipe.flush();
  }
}
