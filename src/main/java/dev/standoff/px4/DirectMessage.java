package dev.standoff.px4;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.json.JsonMapper;
import dev.standoff.px4.Wire.Field;
import java.util.Optional;

/** A MAVLink message as the server passes it on, with its fields under their MAVLink names. */
record DirectMessage(int system, int component, JsonNode fields) {

  private static final JsonMapper JSON =
      JsonMapper.builder().enable(JsonReadFeature.ALLOW_UNESCAPED_CONTROL_CHARS).build();

  /** Empty for broken JSON, which the server writes when a text field holds a quotation mark. */
  static Optional<DirectMessage> of(Protobuf response) {
    Protobuf message = response.message(Field.MESSAGE);
    try {
      return Optional.of(
          new DirectMessage(
              message.integer(Field.MESSAGE_SYSTEM),
              message.integer(Field.MESSAGE_COMPONENT),
              JSON.readTree(message.text(Field.MESSAGE_FIELDS))));
    } catch (JsonProcessingException e) {
      return Optional.empty();
    }
  }

  boolean fromAutopilot() {
    return component == Address.AUTOPILOT;
  }

  long integer(String name) {
    return fields.path(name).asLong();
  }

  /** To six digits, which is all that the server writes; NaN for what is not finite. */
  double real(String name) {
    return real(fields.path(name));
  }

  /** One element of an array. */
  double real(String name, int index) {
    return real(fields.path(name).path(index));
  }

  private static double real(JsonNode value) {
    return value.isNumber() ? value.asDouble() : Double.NaN;
  }

  /** The component that two fields name. */
  Address address(String systemField, String componentField) {
    return new Address((int) integer(systemField), (int) integer(componentField));
  }

  String text(String name) {
    return fields.path(name).asText();
  }
}
