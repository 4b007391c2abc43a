package dev.standoff.px4;

import com.google.protobuf.CodedInputStream;
import com.google.protobuf.CodedOutputStream;
import com.google.protobuf.MessageLite;
import com.google.protobuf.WireFormat;
import dev.standoff.control.Setpoint;
import io.grpc.MethodDescriptor;
import io.grpc.MethodDescriptor.MethodType;
import io.mavsdk.offboard.OffboardProto.AccelerationNed;
import io.mavsdk.offboard.OffboardProto.PositionNedYaw;
import io.mavsdk.offboard.OffboardProto.VelocityNedYaw;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;

/** The calls of today's server that the MAVSDK-Java 1.3.1 stubs lack or misread, as plain bytes. */
final class Wire {
  static final MethodDescriptor<byte[], byte[]> SET_MOTION =
      method(
          MethodType.UNARY,
          "mavsdk.rpc.offboard.OffboardService/SetPositionVelocityAccelerationNed");
  static final MethodDescriptor<byte[], byte[]> BATTERY =
      method(MethodType.SERVER_STREAMING, "mavsdk.rpc.telemetry.TelemetryService/SubscribeBattery");
  static final MethodDescriptor<byte[], byte[]> HEALTH_CHECK =
      method(MethodType.UNARY, "grpc.health.v1.Health/Check");

  private static final int RESPONSE_BATTERY = tag(1, WireFormat.WIRETYPE_LENGTH_DELIMITED);
  private static final int BATTERY_ID = tag(1, WireFormat.WIRETYPE_VARINT);
  private static final int BATTERY_REMAINING_PERCENT = tag(6, WireFormat.WIRETYPE_FIXED32);

  private Wire() {}

  /**
   * One battery's report.
   *
   * @param share of a full charge, from 0 to 1; NaN when PX4 does not know
   */
  record Charge(int battery, double share) {}

  /** The request of {@link #SET_MOTION}. */
  static byte[] encode(Setpoint setpoint) {
    Ned position = Ned.of(setpoint.motion().position());
    Ned velocity = Ned.of(setpoint.motion().velocity());
    Ned acceleration = Ned.of(setpoint.motion().acceleration());
    float yaw = Ned.compassDegrees(setpoint.yaw());
    return fields(
        PositionNedYaw.newBuilder()
            .setNorthM(position.north())
            .setEastM(position.east())
            .setDownM(position.down())
            .setYawDeg(yaw)
            .build(),
        VelocityNedYaw.newBuilder()
            .setNorthMS(velocity.north())
            .setEastMS(velocity.east())
            .setDownMS(velocity.down())
            .setYawDeg(yaw)
            .build(),
        AccelerationNed.newBuilder()
            .setNorthMS2(acceleration.north())
            .setEastMS2(acceleration.east())
            .setDownMS2(acceleration.down())
            .build());
  }

  /** A response of {@link #BATTERY}. The stubs would take its temperature for the charge. */
  static Charge decodeBattery(byte[] response) {
    int id = 0;
    float percent = 0;
    try {
      CodedInputStream in = CodedInputStream.newInstance(response);
      if (in.readTag() != RESPONSE_BATTERY) {
        return new Charge(id, Double.NaN);
      }
      in = CodedInputStream.newInstance(in.readByteArray());
      for (int tag = in.readTag(); tag != 0; tag = in.readTag()) {
        if (tag == BATTERY_ID) {
          id = in.readUInt32();
        } else if (tag == BATTERY_REMAINING_PERCENT) {
          percent = in.readFloat();
        } else {
          in.skipField(tag);
        }
      }
    } catch (IOException e) {
      return new Charge(id, Double.NaN);
    }
    return new Charge(id, percent >= 0 && percent <= 100 ? percent / 100.0 : Double.NaN);
  }

  /** A message whose fields 1, 2, ... are these messages. */
  private static byte[] fields(MessageLite... messages) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    CodedOutputStream out = CodedOutputStream.newInstance(bytes, 64);
    try {
      for (int i = 0; i < messages.length; i++) {
        out.writeMessage(i + 1, messages[i]);
      }
      out.flush();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static int tag(int field, int wireType) {
    return field << 3 | wireType;
  }

  private static MethodDescriptor<byte[], byte[]> method(MethodType type, String name) {
    return MethodDescriptor.newBuilder(new Bytes(), new Bytes())
        .setType(type)
        .setFullMethodName(name)
        .build();
  }

  private static final class Bytes implements MethodDescriptor.Marshaller<byte[]> {
    @Override
    public InputStream stream(byte[] message) {
      return new ByteArrayInputStream(message);
    }

    @Override
    public byte[] parse(InputStream message) {
      try {
        return message.readAllBytes();
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
    }
  }
}
