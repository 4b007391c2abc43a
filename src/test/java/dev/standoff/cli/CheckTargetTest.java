package dev.standoff.cli;

import static dev.standoff.px4.Eventually.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.px4.FakeServer;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;

class CheckTargetTest {
  @Test
  void listsTheAircraftThatTheVehicleRelays() {
    try (FakeServer server = new FakeServer()) {
      String words =
          "check --target vehicle --listen 1 --set mpc.horizon=8 --set supervisor.lead_s=0.2 --server ";
      CompletableFuture<Run> check =
          CompletableFuture.supplyAsync(
              () -> Run.of((Object[]) (words + server.address()).split(" ")),
              job -> new Thread(job).start());
      eventually(
          "the check ends",
          () -> {
            server.relay(
                "ADSB_VEHICLE",
                1,
                "{'ICAO_address':4921900,'lat':474009000,'lon':85000000,'altitude':519000,'flags':3}");
            return check.isDone();
          });

      assertThat(check.join().out())
          .containsPattern("4B1A2C +target +ADS-B +97 m +\\+32 m +\\S+ Hz +0.0 s +\\S+ m, 16.8 m")
          .containsPattern("ok +target +id 4B1A2C");
    }
  }
}
