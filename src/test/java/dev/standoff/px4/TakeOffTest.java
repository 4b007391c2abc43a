package dev.standoff.px4;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.control.FlightMode;
import dev.standoff.geo.Track;
import dev.standoff.geo.Vec3;
import dev.standoff.input.CannotProceedException;
import java.util.function.BooleanSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

class TakeOffTest {
  private static final Vec3 START = new Vec3(-8, 6, 12);

  private final FakeServer server = new FakeServer();
  private final FakeVehicle vehicle = server.vehicle;
  private final Px4Link link = PreflightTest.connect(server);
  private final Vec3 ground = link.takeOffPoint();

  @AfterEach
  void close() {
    link.close();
    server.close();
  }

  private boolean takeOff(Vec3 start, BooleanSupplier cancelled) {
    Eventually.eventually("the origin is known", () -> link.vehicle().projection().isPresent());
    return new TakeOff(link, ground, cancelled).to(start, 0);
  }

  @Test
  void armsClimbsAndThenFliesLevelToTheStart() {
    assertThat(takeOff(START, () -> false)).isTrue();

    assertThat(server.commands()).containsExactly("Arm", "Takeoff", "GotoLocation", "GotoLocation");
    assertThat(link.latest().position().distanceTo(ground.plus(START))).isLessThan(1);
  }

  @Test
  void commandsNoMoreOnceThePilotChangesTheMode() {
    BooleanSupplier pilot =
        () -> {
          if (server.commands().contains("GotoLocation")) {
            vehicle.mode = FakeVehicle.POSITION;
          }
          return false;
        };

    assertThatThrownBy(() -> takeOff(START.withZ(100), pilot))
        .isInstanceOf(CannotProceedException.class)
        .hasMessageContaining("changed the mode");
    assertThat(server.commands()).containsExactly("Arm", "Takeoff", "GotoLocation");
  }

  @Test
  void commandsNoMoreOnceThePilotHasPausedTheTakeOff() {
    // The vehicle holds at 2.5 m, as it would after a pause.
    vehicle.parameters.put("MIS_TAKEOFF_ALT", 10f);

    assertThatThrownBy(() -> takeOff(START, () -> false)).hasMessageContaining("paused");
    assertThat(server.commands()).containsExactly("Arm", "Takeoff");
  }

  @Test
  void commandsNoMoreOnceAFailsafeHolds() {
    BooleanSupplier failsafe =
        () -> {
          vehicle.failsafe = server.commands().contains("GotoLocation");
          return false;
        };

    assertThatThrownBy(() -> takeOff(START.withZ(100), failsafe)).hasMessageContaining("failsafe");
    assertThat(server.commands()).containsExactly("Arm", "Takeoff", "GotoLocation");
  }

  @Test
  void leavesTheOffboardModeOfTheLastFlightToArm() {
    vehicle.select(FakeVehicle.OFFBOARD);
    Eventually.eventually("it is seen", () -> link.latest().mode() == FlightMode.OFFBOARD);

    assertThat(takeOff(new Vec3(0, 0, 2.5), () -> false)).isTrue();
    assertThat(server.commands()).startsWith("Hold", "Arm", "Takeoff");
  }

  @Test
  void stopsWhereItIsWhenCancelled() {
    assertThat(takeOff(START.withZ(2000), () -> vehicle.position.z() < -10)).isFalse();

    Eventually.eventually("it comes to rest", () -> vehicle.velocity.norm() < 0.1);
    assertThat(-vehicle.position.z()).isLessThan(1000);
  }

  @Test
  void saysThatPx4RefusedToArm() {
    vehicle.armable = false;

    assertThatThrownBy(() -> takeOff(START, () -> false))
        .hasMessageContaining("PX4 refused to arm (command denied)");
    assertThat(server.commands()).containsExactly("Arm");
  }

  @Test
  void leavesAloneAVehicleThatThePilotIsFlying() {
    vehicle.mode = FakeVehicle.POSITION;
    vehicle.hoverAt(20);
    Eventually.eventually(
        "it is seen flying",
        () -> link.latest().armed() && link.latest().mode() == FlightMode.OTHER);

    assertThatThrownBy(() -> takeOff(START, () -> false)).hasMessageContaining("already armed");
    assertThat(server.commands()).isEmpty();
  }

  @Test
  void neverFliesARealVehicleAsTheSimulatedTarget() {
    SimulatedTarget target = new SimulatedTarget(link, Track.sampled(time -> START, 1, 2));

    assertThatThrownBy(() -> target.fly(height -> {})).hasMessageContaining("not PX4 SITL");
    assertThat(server.commands()).isEmpty();
  }
}
