package dev.standoff.px4;

import com.fasterxml.jackson.databind.node.ObjectNode;
import com.google.protobuf.ByteString;
import dev.standoff.control.Setpoint;
import dev.standoff.geo.Geodetic;
import dev.standoff.px4.Wire.Field;
import io.grpc.CallOptions;
import io.grpc.Channel;
import io.grpc.ClientCall;
import io.grpc.ClientInterceptor;
import io.grpc.ClientInterceptors;
import io.grpc.ManagedChannel;
import io.grpc.Metadata;
import io.grpc.MethodDescriptor;
import io.grpc.Status;
import io.grpc.StatusRuntimeException;
import io.grpc.okhttp.OkHttpChannelBuilder;
import io.grpc.stub.ClientCalls;
import io.grpc.stub.StreamObserver;
import io.mavsdk.action.ActionProto.GetTakeoffAltitudeRequest;
import io.mavsdk.action.ActionServiceGrpc;
import io.mavsdk.info.InfoProto.GetVersionRequest;
import io.mavsdk.info.InfoProto.InfoResult;
import io.mavsdk.info.InfoProto.Version;
import io.mavsdk.info.InfoServiceGrpc;
import io.mavsdk.offboard.OffboardProto.AccelerationNed;
import io.mavsdk.offboard.OffboardProto.ActuatorControl;
import io.mavsdk.offboard.OffboardProto.IsActiveRequest;
import io.mavsdk.offboard.OffboardProto.OffboardResult;
import io.mavsdk.offboard.OffboardProto.PositionNedYaw;
import io.mavsdk.offboard.OffboardProto.SetActuatorControlRequest;
import io.mavsdk.offboard.OffboardProto.StartRequest;
import io.mavsdk.offboard.OffboardProto.VelocityNedYaw;
import io.mavsdk.offboard.OffboardServiceGrpc;
import io.mavsdk.param.ParamProto.GetParamFloatRequest;
import io.mavsdk.param.ParamProto.GetParamIntRequest;
import io.mavsdk.param.ParamProto.ParamResult;
import io.mavsdk.param.ParamServiceGrpc;
import io.mavsdk.server_utility.ServerUtilityProto.SendStatusTextRequest;
import io.mavsdk.server_utility.ServerUtilityProto.StatusTextType;
import io.mavsdk.server_utility.ServerUtilityServiceGrpc;
import io.mavsdk.telemetry.TelemetryProto.GetGpsGlobalOriginRequest;
import io.mavsdk.telemetry.TelemetryProto.GpsGlobalOrigin;
import io.mavsdk.telemetry.TelemetryProto.SetRateOdometryRequest;
import io.mavsdk.telemetry.TelemetryProto.TelemetryResult;
import io.mavsdk.telemetry.TelemetryServiceGrpc;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;

/**
 * One connection to a server, through the generated stubs; the client's Rx wrappers reorder calls
 * and set no deadline. Every call here has one, and throws {@link StatusRuntimeException} when the
 * server does not answer.
 */
final class Mavsdk implements AutoCloseable {
  /** For calls that the server answers by itself. */
  private static final Duration PROMPT = Duration.ofMillis(500);

  /** For calls that wait for PX4, which the server asks several times. */
  private static final Duration PATIENT = Duration.ofSeconds(5);

  /** For a geofence, which takes a round trip to PX4 for each corner. */
  private static final Duration TRANSFER = Duration.ofSeconds(20);

  private static final int SET_MESSAGE_INTERVAL = 511;

  /** gRPC remarks on every stream that is cut. Held here, since a logger forgets when collected. */
  private static final Logger GRPC_LOG = Logger.getLogger("io.grpc");

  static {
    GRPC_LOG.setLevel(Level.SEVERE);
  }

  private final ManagedChannel channel;
  private final Channel prompt;
  private final Channel patient;
  private volatile @Nullable String fault;
  private final Map<String, Boolean> offered = new ConcurrentHashMap<>();

  Mavsdk(Endpoint.Running server) {
    channel =
        OkHttpChannelBuilder.forAddress(server.host(), server.port())
            .usePlaintext()
            .directExecutor()
            .disableRetry()
            .proxyDetector(address -> null)
            .build();
    prompt = within(PROMPT);
    patient = within(PATIENT);
  }

  /** Reads a stream for as long as this connection lasts. The reader must never block. */
  <Q, R> void subscribe(MethodDescriptor<Q, R> stream, Q request, Consumer<R> reader) {
    ClientCalls.asyncServerStreamingCall(
        channel.newCall(stream, CallOptions.DEFAULT),
        request,
        new StreamObserver<>() {
          @Override
          public void onNext(R message) {
            reader.accept(message);
          }

          @Override
          public void onError(Throwable cause) {
            abandon(
                "mavsdk_server is out of reach (" + Status.fromThrowable(cause).getCode() + ")");
          }

          @Override
          public void onCompleted() {
            abandon("mavsdk_server ended its telemetry");
          }
        });
  }

  /** Reads the vehicle's MAVLink messages of this name, if the server can pass them on. */
  void listen(String name, Consumer<DirectMessage> reader) {
    if (passesMessages()) {
      subscribe(
          Wire.MESSAGES,
          Protobuf.EMPTY.with(Field.WANTED_MESSAGE, ByteString.copyFromUtf8(name)),
          response -> DirectMessage.of(response).ifPresent(reader));
    }
  }

  /** The same, but not from a camera, a gimbal or any other part of the vehicle. */
  void listenToAutopilot(String name, Consumer<DirectMessage> reader) {
    listen(
        name,
        message -> {
          if (message.fromAutopilot()) {
            reader.accept(message);
          }
        });
  }

  /** Whether the server sends and passes on any MAVLink message, as it does from v3.8. */
  boolean passesMessages() {
    return offers(Wire.SEND_MESSAGE);
  }

  /**
   * Tries a call with no request in it. A server that has the call cannot carry that out, and says
   * so in other words than one that lacks it.
   */
  boolean offers(MethodDescriptor<?, ?> call) {
    return offered.computeIfAbsent(
        call.getFullMethodName(),
        name -> {
          CompletableFuture<Status> answer = new CompletableFuture<>();
          ClientCall<Protobuf, Protobuf> empty =
              patient.newCall(Wire.unary(name), CallOptions.DEFAULT);
          empty.start(
              new ClientCall.Listener<>() {
                @Override
                public void onClose(Status status, Metadata trailers) {
                  answer.complete(status);
                }
              },
              new Metadata());
          empty.request(1);
          empty.halfClose();
          Status status = answer.join();
          return switch (status.getCode()) {
            case UNIMPLEMENTED -> false;
            case UNAVAILABLE, DEADLINE_EXCEEDED, CANCELLED -> throw status.asRuntimeException();
            default -> true;
          };
        });
  }

  /** Marks this connection as of no more use. */
  void abandon(String reason) {
    if (fault == null) {
      fault = reason;
    }
  }

  Optional<String> fault() {
    return Optional.ofNullable(fault);
  }

  /** Uses the plugins that nothing else needs yet: a first use with PX4 away aborts the server. */
  void wakePlugins() {
    OffboardServiceGrpc.newBlockingStub(patient).isActive(IsActiveRequest.getDefaultInstance());
    action().getTakeoffAltitude(GetTakeoffAltitudeRequest.getDefaultInstance());
    announce("Standoff: connected");
  }

  void send(Setpoint setpoint) {
    ClientCalls.blockingUnaryCall(prompt, Wire.SET_MOTION, CallOptions.DEFAULT, encode(setpoint));
  }

  private static Protobuf encode(Setpoint setpoint) {
    float yaw = Ned.compassDegrees(setpoint.yaw());
    Ned p = Ned.of(setpoint.motion().position());
    Ned v = Ned.of(setpoint.motion().velocity());
    Ned a = Ned.of(setpoint.motion().acceleration());
    var position =
        PositionNedYaw.newBuilder().setNorthM(p.north()).setEastM(p.east()).setDownM(p.down());
    var velocity =
        VelocityNedYaw.newBuilder().setNorthMS(v.north()).setEastMS(v.east()).setDownMS(v.down());
    var acceleration =
        AccelerationNed.newBuilder()
            .setNorthMS2(a.north())
            .setEastMS2(a.east())
            .setDownMS2(a.down());
    return Protobuf.EMPTY
        .with(Field.MOTION_POSITION, position.setYawDeg(yaw).build().toByteString())
        .with(Field.MOTION_VELOCITY, velocity.setYawDeg(yaw).build().toByteString())
        .with(Field.MOTION_ACCELERATION, acceleration.build().toByteString());
  }

  /**
   * Ends the server's repetition of the last setpoint. {@code Offboard.Stop} would also command
   * Hold, over the pilot's head. The server repeats one kind of setpoint at a time, so we hand it
   * an empty list of actuator groups, for which it has no message to send.
   */
  void fallSilent() {
    OffboardServiceGrpc.newBlockingStub(prompt)
        .setActuatorControl(
            SetActuatorControlRequest.newBuilder()
                .setActuatorControl(ActuatorControl.getDefaultInstance())
                .build());
  }

  OffboardResult.Result startOffboard() {
    return OffboardServiceGrpc.newBlockingStub(patient)
        .start(StartRequest.getDefaultInstance())
        .getOffboardResult()
        .getResult();
  }

  ActionServiceGrpc.ActionServiceBlockingStub action() {
    return ActionServiceGrpc.newBlockingStub(patient);
  }

  void announce(String text) {
    ServerUtilityServiceGrpc.newBlockingStub(patient)
        .sendStatusText(
            SendStatusTextRequest.newBuilder()
                .setType(StatusTextType.STATUS_TEXT_TYPE_NOTICE)
                .setText(text)
                .build());
  }

  void askForOdometry(double hertz) {
    TelemetryServiceGrpc.newBlockingStub(patient)
        .setRateOdometry(SetRateOdometryRequest.newBuilder().setRateHz(hertz).build());
  }

  /** Sends MAV_CMD_SET_MESSAGE_INTERVAL, and waits for no answer. */
  void askForStream(Address of, int messageId, int hertz) {
    command(of, SET_MESSAGE_INTERVAL, messageId, 1_000_000 / hertz);
  }

  /** Sends a COMMAND_LONG, and waits for no answer. */
  void command(Address to, int command, int... parameters) {
    ObjectNode fields = to.asTarget().put("command", command);
    for (int i = 0; i < parameters.length; i++) {
      fields.put("param" + (i + 1), parameters[i]);
    }
    sendMessage("COMMAND_LONG", fields);
  }

  /** Sends a MAVLink message. A field that is null goes as NaN, and one that is absent as zero. */
  void sendMessage(String name, ObjectNode fields) {
    Protobuf message =
        Protobuf.EMPTY
            .with(Field.MESSAGE_NAME, ByteString.copyFromUtf8(name))
            .with(Field.MESSAGE_FIELDS, ByteString.copyFromUtf8(fields.toString()));
    ClientCalls.blockingUnaryCall(
        patient,
        Wire.SEND_MESSAGE,
        CallOptions.DEFAULT,
        Protobuf.EMPTY.with(Field.MESSAGE_TO_SEND, message.bytes()));
  }

  /** The server's DownloadGeofenceResponse. */
  Protobuf downloadGeofence() {
    return ClientCalls.blockingUnaryCall(
        within(TRANSFER), Wire.DOWNLOAD_GEOFENCE, CallOptions.DEFAULT, Protobuf.EMPTY);
  }

  /** The origin of PX4's local frame, which it has only with a global position. */
  Optional<Geodetic> origin() {
    var answer =
        TelemetryServiceGrpc.newBlockingStub(patient)
            .getGpsGlobalOrigin(GetGpsGlobalOriginRequest.getDefaultInstance());
    GpsGlobalOrigin at = answer.getGpsGlobalOrigin();
    Geodetic origin = new Geodetic(at.getLatitudeDeg(), at.getLongitudeDeg(), at.getAltitudeM());
    boolean known =
        answer.getTelemetryResult().getResult() == TelemetryResult.Result.RESULT_SUCCESS;
    return known && origin.isValid() ? Optional.of(origin) : Optional.empty();
  }

  OptionalInt intParameter(String name) {
    var answer =
        ParamServiceGrpc.newBlockingStub(patient)
            .getParamInt(GetParamIntRequest.newBuilder().setName(name).build());
    return found(answer.getParamResult()) ? OptionalInt.of(answer.getValue()) : OptionalInt.empty();
  }

  OptionalDouble floatParameter(String name) {
    var answer =
        ParamServiceGrpc.newBlockingStub(patient)
            .getParamFloat(GetParamFloatRequest.newBuilder().setName(name).build());
    return found(answer.getParamResult())
        ? OptionalDouble.of(answer.getValue())
        : OptionalDouble.empty();
  }

  private static boolean found(ParamResult result) {
    return result.getResult() == ParamResult.Result.RESULT_SUCCESS;
  }

  Optional<Version> firmware() {
    var answer =
        InfoServiceGrpc.newBlockingStub(patient).getVersion(GetVersionRequest.getDefaultInstance());
    boolean known = answer.getInfoResult().getResult() == InfoResult.Result.RESULT_SUCCESS;
    return known ? Optional.of(answer.getVersion()) : Optional.empty();
  }

  /** The server's major version, told by the calls that it has: 1, 2, or 3 for any later one. */
  int generation() {
    if (!offers(Wire.HEALTH_CHECK)) {
      return 1;
    }
    return offers(ActionServiceGrpc.getGetMaximumSpeedMethod()) ? 2 : 3;
  }

  @Override
  public void close() {
    abandon("the connection was closed");
    channel.shutdownNow();
  }

  private Channel within(Duration deadline) {
    return ClientInterceptors.intercept(
        channel,
        new ClientInterceptor() {
          @Override
          public <Q, R> ClientCall<Q, R> interceptCall(
              MethodDescriptor<Q, R> method, CallOptions options, Channel next) {
            return next.newCall(
                method, options.withDeadlineAfter(deadline.toMillis(), TimeUnit.MILLISECONDS));
          }
        });
  }
}
