package dev.standoff.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.standoff.Shared;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrackCommandTest {
  private static final String TRACK = "t,x,y,z\n10,1.2345678,2,30\n10.2,2,2,30\n10.4,3,2,31\n";

  @TempDir private Path folder;

  private Path file(String content) throws IOException {
    return Files.writeString(folder.resolve("flight.ulg"), content, StandardCharsets.ISO_8859_1);
  }

  @Test
  void printsTheTrackFromTimeZeroWhateverTheFileIsCalled() throws IOException {
    Run run = Run.of("track", file(TRACK));

    assertThat(run.exitCode()).isZero();
    assertThat(run.out()).isEqualTo("t,x,y,z\n0,1.2345678,2,30\n0.2,2,2,30\n0.4,3,2,31\n");
    assertThat(run.err()).contains("3 samples over 0.4 s", "1.8 m east, 0.0 m north, 1.0 m up");
  }

  @Test
  void picksAStretch() throws IOException {
    assertThat(Run.of("track", file(TRACK), "--from", 0.2, "--to", 0.4).out())
        .isEqualTo("t,x,y,z\n0,2,2,30\n0.2,3,2,31\n");
  }

  @ParameterizedTest
  @CsvSource({
    "--from=5, The log ends 0.4 s after",
    "--from=-1, Give 0 or more",
    "--from=NaN, Give 0 or more",
    "--to=0, must be later than --from",
    "--system=1, this is a CSV file",
    "--columns=x, not ROLE=COLUMN"
  })
  void refusesAnImpossibleOption(String option, String message) throws IOException {
    assertRefused(Run.of("track", file(TRACK), option), message);
  }

  @Test
  void aBadFileGivesOneMessageAndNoRows() throws IOException {
    assertRefused(Run.of("track", folder.resolve("none.csv")), "none.csv: No such file");
    assertRefused(Run.of("track", folder), "is a folder");
    assertRefused(Run.of("track", file(TRACK + "10.6,NaN,0,0")), "On line 5, x is \"NaN\"");
    assertRefused(Run.of("track", file("")), "is empty");
    assertRefused(Run.of("track", file("t,x,y,z\n")), "no rows");
    assertRefused(Run.of("track", file("PK\3\4....")), "spreadsheet");
    assertRefused(Run.of("track", file("\177ELF\2\1\1\0\0\0\0\0")), "not a ULog, tlog, DataFlash");
  }

  @Test
  void refusesAFilePastItsLimitUnread() throws IOException {
    Path file = file(TRACK.repeat(200));
    try (RandomAccessFile sparse = new RandomAccessFile(file.toFile(), "rw")) {
      sparse.setLength((1L << 30) + 1);
    }

    assertRefused(Run.of("track", file), "limit of 1 GiB for CSV");
  }

  private static void assertRefused(Run run, String message) {
    assertThat(run.exitCode()).isEqualTo(2);
    assertThat(run.out()).isEmpty();
    assertThat(run.err()).contains(message).hasLineCount(1);
  }

  @ParameterizedTest
  @CsvSource({
    "px4-mantis.ulg, 255.6, 205.6, 414.9",
    "sample_log_small.ulg, 6.5, 0, 0",
    "sample_appended_multiple.ulg, 9.5, 0, 0",
    "ardupilot.tlog, 985.5, 47.5, 42.3",
    "m100-077.csv, 136.3, 122.9, 177.7",
    "airdata.csv, 278.3, 272.5, 152.3",
    "dji.csv, 119.9, 165.5, 308.6"
  })
  void measuresRealLogsToOnePercent(String name, double duration, double east, double north) {
    String csv = Run.of("track", Shared.file("logs/" + name)).out();

    double[] expected = {duration, east, north};
    for (int i = 0; i < expected.length; i++) {
      assertThat(span(csv, i)).isCloseTo(expected[i], within(0.01 * expected[i] + 0.01));
    }
  }

  @Test
  void givesEachSharedCaseItsAnswer() throws IOException {
    List<String> cases = Files.readAllLines(Shared.file("cases/logs/EXPECTED.tsv"));
    for (String line : cases.subList(1, cases.size())) {
      String[] expected = line.split("\t");
      Run run = Run.of("track", Shared.file("cases/logs/" + expected[0]));
      if (expected[1].equals("refuse")) {
        assertRefused(run, expected[0]);
        continue;
      }
      assertThat(String.valueOf(run.out().lines().count() - 1))
          .as(line)
          .isIn(List.of(expected[1].split(" or ")));
      for (int i = 0; i < 4; i++) {
        assertThat(span(run.out(), i))
            .as(line)
            .isCloseTo(Double.parseDouble(expected[2 + i]), within(0.01));
      }
    }
  }

  private static double span(String csv, int column) {
    DoubleSummaryStatistics values =
        csv.lines()
            .skip(1)
            .mapToDouble(row -> Double.parseDouble(row.split(",")[column]))
            .summaryStatistics();
    return values.getMax() - values.getMin();
  }
}
