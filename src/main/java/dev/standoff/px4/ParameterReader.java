package dev.standoff.px4;

import static dev.standoff.px4.Finding.Level.FAIL;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.DoubleFunction;
import java.util.function.IntFunction;

/** Reads a parameter and has it judged. One that cannot be read fails. It changes none. */
record ParameterReader(Mavsdk server) {
  /** PX4's parameters are single precision. */
  static final double ROUNDING = 1e-4;

  Finding whole(String name, IntFunction<Finding> judge) {
    OptionalInt value = server.intParameter(name);
    return value.isPresent() ? judge.apply(value.getAsInt()) : unread(name);
  }

  Finding real(String name, DoubleFunction<Finding> judge) {
    OptionalDouble value = server.floatParameter(name);
    return value.isPresent() ? judge.apply(value.getAsDouble()) : unread(name);
  }

  static Finding unread(String name) {
    return Finding.of(
        FAIL, name, "not read. Check that this is a PX4 multirotor, and that the link is sound.");
  }
}
