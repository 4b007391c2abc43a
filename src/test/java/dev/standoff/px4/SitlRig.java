package dev.standoff.px4;

import static dev.standoff.px4.GroundStation.Mode.HOLD;
import static dev.standoff.px4.GroundStation.Mode.OFFBOARD;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.standoff.cli.Main;
import dev.standoff.cli.Run;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.BooleanSupplier;
import java.util.jar.Attributes;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.CleanupMode;
import org.junit.jupiter.api.io.TempDir;

/** What a test against real PX4 starts, drives and stops: vehicles, a pilot, and Standoff. */
abstract class SitlRig {
  static final String PX4 = System.getenv("STANDOFF_PX4");
  static final String SERVER = System.getenv("STANDOFF_MAVSDK_SERVER");

  /** Clear of a simulator that the developer may have open. */
  static final int INSTANCE =
      Integer.parseInt(System.getenv().getOrDefault("STANDOFF_PX4_INSTANCE", "7"));

  static final String URL = "udpin://127.0.0.1:" + (14540 + INSTANCE);
  static final String PATIENT = "link.connect_timeout_s=120";
  static final double CRUISE_M_S = 6;

  @TempDir(cleanup = CleanupMode.ON_SUCCESS)
  Path folder;

  final List<Process> scripts = new ArrayList<>();
  Process script;
  GroundStation station;
  Jvm standoff;
  String run = "run";

  @AfterEach
  void stopWhatWasStarted() throws InterruptedException {
    if (standoff != null) {
      standoff.close();
    }
    if (station != null) {
      station.close();
    }
    for (Process started : scripts) {
      started.destroy();
      started.waitFor();
    }
  }

  static Px4Link connect() {
    LinkSettings patient = new LinkSettings(120);
    Px4Link link = Px4Link.open(Endpoint.Supervised.of(URL, Path.of(SERVER)), patient, note -> {});
    new Preflight(link).awaitStartUp(patient, note -> {});
    return link;
  }

  void runScript(String name, Object... args) throws IOException {
    List<String> command =
        new ArrayList<>(List.of(name, "--px4", PX4, "--instance", "" + INSTANCE));
    Arrays.stream(args).map(Object::toString).forEach(command::add);
    File log = folder.resolve("script.log").toFile();
    script = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(log).start();
    scripts.add(script);
  }

  /** Runs a command in PX4's shell. */
  static void px4(String module, String... args) throws Exception {
    px4Of(Integer.toString(INSTANCE), module, args);
  }

  static void px4Of(String instance, String module, String... args) throws Exception {
    List<String> command =
        new ArrayList<>(List.of(PX4 + "/bin/px4-" + module, "--instance", instance));
    command.addAll(List.of(args));
    assertThat(new ProcessBuilder(command).start().waitFor()).as(module).isZero();
  }

  String scriptLog() {
    try {
      return Files.readString(folder.resolve("script.log"));
    } catch (IOException e) {
      throw new AssertionError(e);
    }
  }

  void startVehicle(String... parameters) throws IOException {
    List<Object> args = new ArrayList<>(List.of("--dir", folder.resolve("px4")));
    args.addAll(List.of(parameters));
    runScript("sitl/vehicle", args.toArray());
    await("PX4 starts", () -> scriptLog().contains("Ready") || !script.isAlive());
    assertThat(scriptLog()).contains("Ready");
    station = new GroundStation(INSTANCE);
  }

  /** A target that flies east, and from {@code lostAt} seconds is unseen for twelve. */
  Path eastward(int lostAt) throws IOException {
    StringBuilder rows = new StringBuilder("t,x,y,z\n");
    for (int fifth = 0; fifth < 1000; fifth++) {
      double t = fifth / 5.0;
      if (t < lostAt || t > lostAt + 12) {
        rows.append(t).append(',').append(CRUISE_M_S * t).append(",0,6\n");
      }
    }
    return Files.writeString(folder.resolve("east.csv"), rows);
  }

  void fly(Object target, String... more) throws IOException {
    List<Object> args =
        new ArrayList<>(List.of("fly", "--connect", URL, "--mavsdk-server", SERVER));
    args.addAll(List.of("--target", target, "--out", out(), "--set", PATIENT));
    args.addAll(List.of(more));
    standoff = new Jvm(folder.resolve(run + ".log"), Main.class, args.toArray());
  }

  static Run check(Object... more) {
    List<Object> args =
        new ArrayList<>(List.of("check", "--connect", URL, "--mavsdk-server", SERVER));
    args.addAll(List.of("--set", PATIENT));
    args.addAll(List.of(more));
    return Run.of(args.toArray());
  }

  /** A copy of the server in which this call goes by another name. */
  Path without(String call, Path server) throws IOException {
    String program = Files.readString(server, StandardCharsets.ISO_8859_1);
    Path copy = folder.resolve("lesser_server");
    Files.writeString(
        copy, program.replace(call, call.toUpperCase(Locale.ROOT)), StandardCharsets.ISO_8859_1);
    assertThat(copy.toFile().setExecutable(true)).isTrue();
    return copy;
  }

  /** Waits until this is the newest status that Standoff has printed. */
  void awaitStatus(String words) {
    await(
        words,
        () ->
            standoff
                .printed()
                .lines()
                .filter(line -> line.matches(" *\\d+:\\d+ \\w+: .*"))
                .reduce("", (earlier, later) -> later)
                .contains(words));
  }

  void pilotTakesOff() throws IOException {
    awaitStatus("take off in another mode");
    double ground = station.motion.z();
    station.takeOff();
    await("it hovers", () -> station.armed && station.in(HOLD) && station.motion.z() < ground - 1);
  }

  void pilotEngages() throws IOException {
    awaitStatus("select offboard");
    // PX4 refuses offboard until setpoints have reached it, and a pilot would try again.
    for (int attempt = 0; attempt < 10 && !station.in(OFFBOARD); attempt++) {
      station.select(OFFBOARD);
      Threads.pause(Duration.ofSeconds(1));
    }
    awaitStatus("tracking");
    await("it follows", () -> station.speed() > 4);
  }

  void cruise(int targetLostAt, String... parameters) throws IOException {
    startVehicle(parameters);
    fly(eastward(targetLostAt), "--takeoff");
    await(
        "it cruises",
        () -> !standoff.process().isAlive() || (station.in(OFFBOARD) && station.speed() > 5));
    assertThat(standoff.process().isAlive()).as(standoff.printed()).isTrue();
    // Until Standoff itself has seen offboard.
    await("it tracks", () -> standoff.printed().contains("tracking"));
  }

  static void await(String what, BooleanSupplier condition) {
    Eventually.eventually(what, Duration.ofMinutes(3), condition);
  }

  void staysIn(GroundStation.Mode mode) {
    boolean left = Threads.await(Duration.ofSeconds(6), () -> !station.in(mode));
    assertThat(left).as("PX4 left " + mode).isFalse();
  }

  String endReason() throws IOException {
    await("Standoff exits", () -> !standoff.process().isAlive());
    assertThat(standoff.process().exitValue()).as(standoff.printed()).isZero();
    return summary().get("end_reason").asText();
  }

  String replay() {
    Run replay = Run.of("replay", out().resolve("flight.ulg"), "--out", folder.resolve("replay"));
    assertThat(replay.exitCode()).as(replay.err()).isZero();
    return replay.out() + replay.err();
  }

  Path out() {
    return folder.resolve(run);
  }

  JsonNode summary() throws IOException {
    return new ObjectMapper().readTree(out().resolve("summary.json").toFile());
  }

  /** A jar that stands for the packaged one, which Maven builds only after the tests. */
  Path jar() throws IOException {
    Manifest manifest = new Manifest();
    Attributes main = manifest.getMainAttributes();
    main.put(Attributes.Name.MANIFEST_VERSION, "1.0");
    main.put(Attributes.Name.MAIN_CLASS, Main.class.getName());
    main.put(
        Attributes.Name.CLASS_PATH,
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
            .map(entry -> Path.of(entry).toUri().toString())
            .collect(Collectors.joining(" ")));
    Path jar = folder.resolve("standoff.jar");
    new JarOutputStream(Files.newOutputStream(jar), manifest).close();
    return jar;
  }

  static void figure(String what, double value) {
    System.out.printf(Locale.ROOT, "SITL: %s: %.3f%n", what, value);
  }
}
