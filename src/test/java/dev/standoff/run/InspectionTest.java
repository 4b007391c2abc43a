package dev.standoff.run;

import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.config.Settings;
import dev.standoff.control.Setup;
import dev.standoff.plan.Scheme;
import dev.standoff.px4.Finding.Level;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class InspectionTest {
  @Test
  void warnsOfADiskWithoutRoomForAnHoursRecord() {
    Setup setup = Wiring.setup(Settings.profile("px4"), Scheme.PROPOSED);

    assertThat(Inspection.room(50_000_000, Path.of("runs"), setup).level()).isEqualTo(Level.WARN);
    assertThat(Inspection.room(200_000_000, Path.of("runs"), setup).level()).isEqualTo(Level.OK);
  }
}
