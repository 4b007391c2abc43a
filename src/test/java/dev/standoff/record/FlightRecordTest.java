package dev.standoff.record;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Input;
import dev.standoff.control.Output;
import dev.standoff.input.InputException;
import dev.standoff.input.Setting;
import dev.standoff.model.Horizon;
import dev.standoff.plan.Scheme;
import dev.standoff.record.Script.Transcript;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FlightRecordTest {
  private static final int HORIZON = 5;

  @TempDir Path folder;

  @Test
  void givesBackEveryEventToTheLastBit() {
    FlightRecord record = open(Script.record(file(), Script.HEADER, HORIZON));
    Transcript heard = new Transcript();

    assertThat(record.play(heard)).contains("interrupted");
    assertThat(heard.events).isEqualTo(Script.events(HORIZON));
    assertThat(record.header()).isEqualTo(Script.HEADER);
  }

  /** A new kind of input or output needs a topic, and this is where its author finds that out. */
  @Test
  void theScriptHasEveryKindOfEvent() {
    Stream<Class<?>> kinds =
        Script.events(HORIZON).stream()
            .map(e -> (e instanceof Script.Heard heard ? heard.input() : e).getClass());

    assertThat(Stream.concat(kinds, Stream.of(Output.PlanRequest.class)))
        .contains(Input.class.getPermittedSubclasses())
        .contains(Output.class.getPermittedSubclasses());
  }

  @Test
  void holdsTheLongestHorizonAndSettingsOfAnyLength() {
    int longest = (int) Horizon.class.getRecordComponents()[2].getAnnotation(Setting.class).max();
    String settings = "#" + "\uD83D\uDE81".repeat(50_000);
    RecordHeader header = new RecordHeader("1", "", settings, Scheme.TAIL, null);

    FlightRecord record = open(Script.record(file(), header, longest));

    assertThat(record.header()).isEqualTo(header);
    assertThat(eventsOf(record)).isEqualTo(Script.events(longest));
  }

  @Test
  void aRecordCutAtAnyByteGivesItsWholeMessagesAndSaysThatItWasCut() throws IOException {
    Path file = Script.record(file(), Script.HEADER, HORIZON);
    List<Object> all = Script.events(HORIZON);
    String bytes = Files.readString(file, StandardCharsets.ISO_8859_1);
    int endOfHeader = bytes.indexOf("input_telemetry:") - 3;
    List<Integer> counts = new ArrayList<>();

    try (FileChannel channel = FileChannel.open(file, StandardOpenOption.WRITE)) {
      for (int size = bytes.length() - 1; size >= 16; size--) {
        channel.truncate(size);
        if (size < endOfHeader) {
          assertThatThrownBy(() -> open(file)).hasMessageContaining("was cut");
        } else {
          Transcript heard = new Transcript();
          assertThat(open(file).play(heard)).isEmpty();
          assertThat(heard.events).isEqualTo(all.subList(0, heard.events.size()));
          counts.add(heard.events.size());
        }
      }
    }
    assertThat(counts).startsWith(all.size()).isSortedAccordingTo((a, b) -> b - a);
    assertThat(counts.stream().distinct()).hasSize(all.size() + 1);
  }

  @Test
  void passesOverTheTopicsAndFieldsOfALaterVersionAndFollowsItsLegend() throws IOException {
    Topic<Double> gimbal = Topic.<Double>named("gimbal").number("pitch", x -> x);
    Topic<Double> request =
        Topic.<Double>named("output_mode_request")
            .flag("urgent", x -> true)
            .integer("mode", x -> 1)
            .number("time", x -> x);

    write(
        ulog -> {
          Script.HEADER.putIn(ulog);
          ulog.info("standoff_modes", "orbit return hold");
          ulog.define(gimbal);
          ulog.define(request);
          ulog.sample(gimbal, 1.0);
          ulog.sample(request, 2.0);
        });

    assertThat(eventsOf(open(file())))
        .containsExactly(new Output.ModeRequest(2, FlightMode.RETURN));
  }

  @Test
  void refusesALaterFormatAndNamesTheVersionThatReadsIt() throws IOException {
    write(
        ulog -> {
          ulog.info(RecordHeader.FORMAT_KEY, 2);
          ulog.info("ver_sw", "9.0.0\u001b[2J");
          ulog.define(Loss.TOPIC);
        });

    assertThatThrownBy(() -> open(file()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("flight.ulg", "format 2", "9.0.0?[2J", "up to format 1");
  }

  @Test
  void damageIsAGapAndWhatFollowsIsStillRead() throws IOException {
    Path file = Script.record(file(), Script.HEADER, HORIZON);
    byte[] bytes = Files.readAllBytes(file);
    bytes[new String(bytes, StandardCharsets.ISO_8859_1).lastIndexOf("input_stop") - 4] = 0;
    Files.write(file, bytes);

    assertThat(eventsOf(open(file)))
        .anyMatch(event -> event.toString().contains("the file is damaged"))
        .endsWith(new Output.Finished(0.5));
  }

  @Test
  void overwritesNothing() throws IOException {
    Files.writeString(file(), "earlier");

    assertThatThrownBy(() -> Script.record(file(), Script.HEADER, HORIZON))
        .isInstanceOf(InputException.class);
    assertThat(file()).hasContent("earlier");
  }

  @Test
  void aFileThatCannotBeMadeIsAWarningAndNotTheEndOfTheFlight() {
    List<String> warnings = new ArrayList<>();

    try (FlightRecorder recorder =
        FlightRecorder.create(folder.resolve("gone/flight.ulg"), Script.HEADER, 5, warnings::add)) {
      recorder.onInput(0, new Input.Stop());
    }

    assertThat(warnings).singleElement().asString().contains("Flying without one");
  }

  private Path file() {
    return folder.resolve("flight.ulg");
  }

  private void write(Consumer<UlogWriter> content) throws IOException {
    UlogWriter ulog = new UlogWriter();
    content.accept(ulog);
    try (FileChannel channel =
        FileChannel.open(file(), StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE)) {
      ulog.drainTo(channel);
    }
  }

  private static FlightRecord open(Path file) {
    return FlightRecord.open(file).orElseThrow();
  }

  private static List<Object> eventsOf(FlightRecord record) {
    Transcript heard = new Transcript();
    record.play(heard);
    return heard.events;
  }
}
