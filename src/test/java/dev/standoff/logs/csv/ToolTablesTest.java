package dev.standoff.logs.csv;

import static dev.standoff.logs.read.Reading.refusal;
import static org.assertj.core.api.Assertions.assertThat;

import dev.standoff.logs.read.Reading;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Tables as tools write them. Each flight is a second long, and ends 11.06 m north and 2 m up. */
public class ToolTablesTest {
  private static final String GEODETIC = "time,lat,lon,alt\n5,0,10,30\n6,0.0001,10,32\n";

  public static Stream<String> tables() {
    return Stream.of(
        """
        #Recorder\t2.0
        Aircraft Model\tQuad
        Date/Time (UTC)\tElapsed Time (sec)\tDevice Latitude (Degrees)\tDevice Longitude (Degrees)\t\
        Aircraft Latitude (Degrees)\tAircraft Longitude (Degrees)\tAircraft Ultrasonic Altitude (m)\t\
        Aircraft Barometric Altitude (m)
        05/17/2024 09:30:00\t0\t1\t1\t0\t10\t1\t30
        05/17/2024 09:30:01\t1\t1\t1\t0.0001\t10\t1\t32
        #End
        Date/Time (UTC)\t05/17/2024 09:30:01
        Elapsed Time (sec)\t1.1
        """,
        """
        Date,Time,Alt(m),GPS,Alt(m),Rud,Ele,Thr,Ail
        2024-05-17,09:29:59.000,0,,0,0,900,0,0
        2024-05-17,09:30:00.000,0,0.000000 10.000000,30,0,-900,0,0
        2024-05-17,09:30:01.000,0,0.000100 10.000000,32,0,900,0,0
        """,
        """
        home.lat,home.lon,height,location.lat,location.lon,time,velocity.x,velocity.y,velocity.z
        1,1,30,0,10,2024-05-17T09:30:00Z,0,0,0
        1,1,32,0.0001,10,2024-05-17T09:30:01Z,0,0,0
        """,
        "time (us), GPS_coord[0], GPS_coord[1], GPS_altitude\n1000000, 0, 10, 30\n2000000, 0.0001, 10, 32",
        """
        %time,field.twist.linear.x,field.pose.position.x,field.pose.position.y,field.pose.position.z
        12000000000,7,0,0,0
        13000000000,7,0,11.06,2
        """,
        "# timestamp tx ty tz qx qy qz qw\n5 0 0 0 0 0 0 1\n6 0 11.06 2 0 0 0 1",
        "# estimated by odometry\n1.7e9 0 0 0 0 0.6 0 0.8\n1700000001 0 11.06 2 0 0 0 1",
        "#timestamp [ns],p_RS_R_x [m],p_RS_R_y [m],p_RS_R_z [m],v_RS_R_x\n5e9,0,0,0,9\n6e9,0,11.06,2,9",
        "date,gps.latitude,gps.longitude,barometer\n1700000000000,0,10,30\n1700000001000,0.0001,10,32",
        "time,lat,lon,alt\n45429.3958333333,0,10,30\n45429.3958449074,0.0001,10,32",
        "time;lat;lon;alt\n0,3958333333;0;10;30\n0,3958449074;0,0001;10;32",
        "time,lat,lon,tz,alt\n5,0,10,UTC,30\n6,0.0001,10,UTC,32",
        GEODETIC
            + "Mean,0.00005,10,31\nExported by a tool, version 2, on a day, at a place, for us\n",
        GEODETIC.replace("\n6", "\n5.2,45836623.6,45836623.6,0\n5.5,0.0\n6"));
  }

  @ParameterizedTest
  @MethodSource("tables")
  void everyTableGivesTheSameFlightHoweverItIsSaved(String text) {
    assertThat(Reading.of(text).endsAt(0, 11.06, 2).times()).containsExactly(0.0, 1.0);
    Reading.assertSameHoweverSaved(text);
  }

  @ParameterizedTest
  @ValueSource(strings = {"%s 10", "%s,10", "(%s, 10)", "POINT(10 %s)", "10°E %s°N", "%s;10,0"})
  void readsAPositionInOneCell(String cell) {
    String north = cell.contains(";") ? "0,0001" : "0.0001";
    String text = "time\tlocation\n5\t" + cell.formatted("0") + "\n6\t" + cell.formatted(north);

    assertThat(Reading.of(text).endsAt(0, 11.06, 0).notes()).contains("--columns lonlat=2");
  }

  @Test
  void takesTheOtherOrderOfOneCellWhenTold() {
    Reading.of("time,where\n5,10 0\n6,10 0.0001", "lonlat=where").endsAt(0, 11.06, 0);
  }

  @Test
  void saysWhatItGuessed() {
    assertThat(Reading.of(GEODETIC.replace("lat,lon", "fix_lat,fix_lon")).notes())
        .contains("\"fix_lat\" as lat");
    assertThat(Reading.of(GEODETIC.replace("lat,lon", "GPS_coord[0],GPS_coord[1]")).notes())
        .contains("as metres", "z=[dm]");
  }

  @Test
  void neverTakesAnotherThingsPositionOrHalfOfEach() {
    for (String pair : new String[] {"home_lat,home_lon", "rc.lat,rc.lon", "a_lat,b_lon"}) {
      assertThat(refusal(() -> Reading.of(GEODETIC.replace("lat,lon", pair))))
          .contains("no column");
    }
    assertThat(refusal(() -> Reading.of("t,accel_x,accel_y,accel_z\n0,1,2,3")))
        .contains("no column");
  }

  @Test
  void aWordBeforeHeadingsBetweenSpacesNeverShiftsThem() {
    String rows = " t x y z q\n5 0 0 0 9\n6 0 11.06 2 9";

    Reading.of("%" + rows).endsAt(0, 11.06, 2);
    assertThat(refusal(() -> Reading.of("columns:" + rows)))
        .contains("5 values where line 1 has 6");
  }

  @Test
  void secondsAtAHighRateAreNoSerialDates() {
    assertThat(Reading.of("t,x,y,z\n0,0,0,0\n0.0001,0,0,0\n0.0002,0,0,0").times()).endsWith(0.0002);
  }

  @Test
  void aStickIsNoHeight() {
    assertThat(
            Reading.of("Time,GPS,Rud,Ele\n5,0 10,0,0\n6,0.0001 10,0,900")
                .endsAt(0, 11.06, 0)
                .notes())
        .contains("no column of heights");
  }

  @Test
  void refusesRowsUnderASecondHeaderAndWordsAmongLocalRows() {
    assertThat(refusal(() -> Reading.of(GEODETIC + "time,lon,lat,alt\n7,10,0,30")))
        .contains("Line 4 is a second header");
    assertThat(refusal(() -> Reading.of("t,x,y,z\n0,0,0,0\npaused\n1,0,0,0")))
        .contains("Line 3 is \"paused\"");
  }

  @Test
  void refusesAnglesThatAreMostlyInAnotherUnit() {
    assertThat(refusal(() -> Reading.of(GEODETIC.replace(",10,", ",100000000,"))))
        .contains("line 2", "dege7");
  }
}
