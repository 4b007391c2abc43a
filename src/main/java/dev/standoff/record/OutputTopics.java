package dev.standoff.record;

import static dev.standoff.record.Topic.vectorIn;

import dev.standoff.control.FlightMode;
import dev.standoff.control.Output;
import dev.standoff.control.Output.Aim;
import dev.standoff.control.Output.Command;
import dev.standoff.control.Output.Fenced;
import dev.standoff.control.Output.Finished;
import dev.standoff.control.Output.ModeRequest;
import dev.standoff.control.Output.Reanchored;
import dev.standoff.control.Output.Silence;
import dev.standoff.control.Output.Transition;
import dev.standoff.control.Setpoint;
import dev.standoff.control.Status;
import dev.standoff.geo.Motion;
import dev.standoff.logs.ulog.UlogMessage.Data;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What the controller did, as topics, to the last bit, and back. A replay must match them all. */
final class OutputTopics {
  private static final Topic<Command> SETPOINT =
      Topic.<Command>named("output_setpoint")
          .number("time", Command::time)
          .vector("position", c -> c.setpoint().motion().position())
          .vector("velocity", c -> c.setpoint().motion().velocity())
          .vector("acceleration", c -> c.setpoint().motion().acceleration())
          .number("yaw", c -> c.setpoint().yaw());

  private static final Topic<Aim> AIM =
      Topic.<Aim>named("output_aim").number("time", Aim::time).attitude("camera", Aim::camera);

  private static final Topic<Fenced> FENCED =
      SiteFields.addTo(
          Topic.<Fenced>named("output_fenced").number("time", Fenced::time), Fenced::site);

  private static final Topic<Silence> SILENCE =
      Topic.<Silence>named("output_silence").number("time", Silence::time);

  private static final Topic<ModeRequest> MODE_REQUEST =
      Topic.<ModeRequest>named("output_mode_request")
          .number("time", ModeRequest::time)
          .code("mode", ModeRequest::mode);

  private static final Topic<Transition> TRANSITION =
      Topic.<Transition>named("output_transition")
          .number("time", Transition::time)
          .code("status", Transition::status);

  private static final Topic<Reanchored> REANCHORED =
      Topic.<Reanchored>named("output_reanchored")
          .number("time", Reanchored::time)
          .vector("jump", Reanchored::jump);

  private static final Topic<Finished> FINISHED =
      Topic.<Finished>named("output_finished").number("time", Finished::time);

  static final List<Topic<?>> ALL =
      List.of(SETPOINT, AIM, FENCED, SILENCE, MODE_REQUEST, TRANSITION, REANCHORED, FINISHED);

  private OutputTopics() {}

  /** Whether this output is an act, rather than a report or work for the solver. */
  static boolean isAct(Output output) {
    return !(output instanceof Output.Slot || output instanceof Output.PlanRequest);
  }

  static void put(UlogWriter ulog, Output act) {
    if (act instanceof Command command) {
      ulog.sample(SETPOINT, command);
    } else if (act instanceof Aim aim) {
      ulog.sample(AIM, aim);
    } else if (act instanceof Fenced fenced) {
      ulog.sample(FENCED, fenced);
    } else if (act instanceof Silence silence) {
      ulog.sample(SILENCE, silence);
    } else if (act instanceof ModeRequest request) {
      ulog.sample(MODE_REQUEST, request);
    } else if (act instanceof Transition transition) {
      ulog.sample(TRANSITION, transition);
      ulog.log(transition.status().text());
    } else if (act instanceof Reanchored reset) {
      ulog.sample(REANCHORED, reset);
    } else {
      ulog.sample(FINISHED, (Finished) act);
    }
  }

  /** The act in this sample; null if it is of another topic. */
  static @Nullable Output read(Data data, Legend legend) {
    return switch (data.topic()) {
      case "output_setpoint" -> new Command(data.number("time"), setpointIn(data, ""));
      case "output_aim" -> new Aim(data.number("time"), Topic.attitudeIn(data, "camera"));
      case "output_fenced" -> new Fenced(data.number("time"), SiteFields.siteIn(data));
      case "output_silence" -> new Silence(data.number("time"));
      case "output_mode_request" ->
          new ModeRequest(data.number("time"), legend.read(data, "mode", FlightMode.class));
      case "output_transition" ->
          new Transition(data.number("time"), legend.read(data, "status", Status.class));
      case "output_reanchored" -> new Reanchored(data.number("time"), vectorIn(data, "jump"));
      case "output_finished" -> new Finished(data.number("time"));
      default -> null;
    };
  }

  static Setpoint setpointIn(Data data, String prefix) {
    return new Setpoint(
        new Motion(
            vectorIn(data, prefix + "position"),
            vectorIn(data, prefix + "velocity"),
            vectorIn(data, prefix + "acceleration")),
        data.number(prefix + "yaw"));
  }
}
