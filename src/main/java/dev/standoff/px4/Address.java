package dev.standoff.px4;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;

/** A MAVLink component. */
record Address(int system, int component) {
  static final Address NOBODY = new Address(0, 0);

  /** MAV_COMP_ID_AUTOPILOT1. */
  static final int AUTOPILOT = 1;

  static Address autopilotOf(int system) {
    return new Address(system, AUTOPILOT);
  }

  /** The first fields of a message to it. */
  ObjectNode asTarget() {
    return JsonNodeFactory.instance
        .objectNode()
        .put("target_system", system)
        .put("target_component", component);
  }

  @Override
  public String toString() {
    return "system " + system + ", component " + component;
  }
}
