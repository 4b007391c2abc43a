package dev.standoff.config;

import dev.standoff.Released;
import dev.standoff.control.SupervisorSettings;
import dev.standoff.input.InputException;
import dev.standoff.model.Airframe;
import dev.standoff.model.Battery;
import dev.standoff.model.Camera;
import dev.standoff.model.Disguise;
import dev.standoff.model.Fence;
import dev.standoff.model.Horizon;
import dev.standoff.model.Limits;
import dev.standoff.model.Mission;
import dev.standoff.model.Panel;
import dev.standoff.model.Tracking;
import dev.standoff.model.Wind;
import dev.standoff.optim.SolverSettings;
import dev.standoff.predict.PredictorSettings;
import dev.standoff.px4.LinkSettings;
import dev.standoff.sim.SimSettings;
import dev.standoff.target.TargetSettings;
import java.util.List;

/**
 * Every setting, checked. Each component is one TOML section of the same name. Every way to make
 * one from text throws an {@link InputException} that lists all the problems at once.
 */
@Released
public record Settings(
    Horizon mpc,
    SolverSettings solver,
    Airframe airframe,
    Panel solar,
    Battery battery,
    Limits limits,
    Tracking tracking,
    Fence fence,
    Disguise disguise,
    PredictorSettings predictor,
    SupervisorSettings supervisor,
    TargetSettings target,
    LinkSettings link,
    SimSettings sim,
    Wind wind,
    Camera camera) {

  /** Settings that assume calm air and the stock camera. */
  public Settings(
      Horizon mpc,
      SolverSettings solver,
      Airframe airframe,
      Panel solar,
      Battery battery,
      Limits limits,
      Tracking tracking,
      Fence fence,
      Disguise disguise,
      PredictorSettings predictor,
      SupervisorSettings supervisor,
      TargetSettings target,
      LinkSettings link,
      SimSettings sim) {
    this(
        mpc,
        solver,
        airframe,
        solar,
        battery,
        limits,
        tracking,
        fence,
        disguise,
        predictor,
        supervisor,
        target,
        link,
        sim,
        Wind.CALM,
        Camera.STOCK);
  }

  /**
   * The profile {@code px4}, {@code zoom} or {@code paper}, with any {@code key=value} overrides.
   */
  public static Settings profile(String name, String... overrides) {
    return new Draft().profile(name).overrides(List.of(overrides)).finish();
  }

  /** Settings that {@link #toToml} stored; keys added since then take their {@code px4} values. */
  public static Settings fromToml(String toml) {
    return new Draft().profile(Draft.BASE_PROFILE).toml(toml, "the stored settings").finish();
  }

  /** These settings with {@code key=value} overrides. */
  public Settings with(String... overrides) {
    return new Draft(this).overrides(List.of(overrides)).finish();
  }

  /** These settings under a profile or a TOML file, and then under {@code key=value} overrides. */
  public Settings under(String profileOrFile, List<String> overrides) {
    return new Draft(this).profileOrFile(profileOrFile).overrides(overrides).finish();
  }

  public Mission mission() {
    return new Mission(
        mpc,
        airframe,
        solar,
        battery,
        limits,
        tracking,
        fence,
        disguise,
        target.limits(),
        wind,
        camera);
  }

  /** Commented TOML that reads back to exactly these settings. */
  public String toToml() {
    StringBuilder text = new StringBuilder();
    String section = "";
    for (Key key : Key.ALL.values()) {
      if (!key.section().equals(section)) {
        text.append(section.isEmpty() ? "[" : "\n[").append(key.section()).append("]\n");
        section = key.section();
      }
      text.append("# ").append(key.setting().doc()).append('\n');
      text.append(key.setting().key()).append(" = ").append(key.literalIn(this)).append('\n');
    }
    return text.toString();
  }
}
