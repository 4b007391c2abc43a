package dev.standoff.logs.csv;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.logs.read.Reading;
import java.util.Locale;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.DoubleRange;
import org.junit.jupiter.api.Test;

public class DegreeDoubtTest {
  /** Ten seconds at 11.06 m/s northward from latitude 0, longitude 10. */
  public static String northward(String header, String row) {
    StringBuilder text = new StringBuilder(header);
    for (int i = 0; i <= 10; i++) {
      text.append('\n').append(String.format(Locale.ROOT, row, i, 10.0, i * 1e-4));
    }
    return text.toString();
  }

  @Test
  void concludesDegreesWhenTheLoggedSpeedAgreesAndSaysHowToOverrule() {
    String text = northward("time,position_x,position_y,position_z,vx,vy", "%d,%f,%f,5,0,11");

    assertThat(Reading.of(text).endsAt(0, 110.57, 0).notes())
        .contains("\"position_x\" as longitude", "--columns x=2,y=3 reads metres");
    assertThat(Reading.of(text, "x=2,y=3").endsAt(10, 0.001, 5).notes()).isEmpty();
    assertThat(Reading.of(text, "lon=2,lat=3").endsAt(0, 110.57, 0).notes()).isEmpty();
  }

  @Test
  void seesWhenXIsTheLatitude() {
    String text = northward("time,pos_x,pos_y,pos_z,speed", "%1$d,%3$f,1%2$f,5,11");

    assertThat(Reading.of(text).endsAt(0, 110.57, 0).notes()).contains("\"pos_y\" as longitude");
  }

  @Test
  void asksWhenNothingConfirmsIt() {
    String text = northward("time,position_x,position_y,position_z", "%d,%f,%f,5");

    assertThat(refusal(() -> Reading.of(text))).contains("--columns lon=2,lat=3", "x=2,y=3");
  }

  @Test
  void keepsOurOwnFormatInMetresButStatesTheDoubt() {
    assertThat(Reading.of(northward("t,x,y,z", "%d,%f,%f,5")).endsAt(10, 0.001, 5).notes())
        .contains("as metres", "--columns lon=2,lat=3");
  }

  @Property(tries = 50, seed = "1")
  void aHoverInMetresIsNeverTakenForDegrees(
      @ForAll @DoubleRange(min = -80, max = 80) double x,
      @ForAll @DoubleRange(min = -80, max = 80) double y,
      @ForAll @DoubleRange(min = 0, max = 0.5) double jitter) {
    Random random = new Random(1);
    StringBuilder text = new StringBuilder("time,position_x,position_y,position_z,speed");
    for (int i = 0; i < 30; i++) {
      double east = x + jitter * random.nextGaussian();
      text.append(String.format(Locale.ROOT, "\n%.1f,%.7f,%.7f,30,0.1", i * 0.2, east, y));
    }

    Reading reading = Reading.of(text.toString());

    assertThat(reading.track().position(0).y()).isEqualTo(y);
    assertThat(reading.notes()).isEmpty();
  }
}
