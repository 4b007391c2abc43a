package dev.standoff.px4;

import dev.standoff.control.Daemons;
import dev.standoff.geo.Vec3;
import io.grpc.HandlerRegistry;
import io.grpc.InsecureServerCredentials;
import io.grpc.MethodDescriptor;
import io.grpc.Server;
import io.grpc.ServerMethodDefinition;
import io.grpc.okhttp.OkHttpServerBuilder;
import io.grpc.stub.ServerCallStreamObserver;
import io.grpc.stub.ServerCalls;
import io.grpc.stub.StreamObserver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;

/**
 * A {@code mavsdk_server} v3 on loopback, with its traps: it repeats the last setpoint for ever,
 * sends the renumbered battery message, mislabels the odometry's frame, and calls any local
 * position valid.
 */
public final class FakeServer implements AutoCloseable {
  private static final byte[] SUCCESS = Proto.of(1);
  private static final int BODY_NED = 8;
  private static final long TICK_MS = 20;

  public final FakeVehicle vehicle = new FakeVehicle();
  public final FakeGimbal gimbal = new FakeGimbal(this);
  public final FakeFence fence = new FakeFence();

  /** The name of every call but the setpoints, in order. */
  public final List<String> calls = new CopyOnWriteArrayList<>();

  public final List<String> statusTexts = new CopyOnWriteArrayList<>();

  /** Whether the server hears the vehicle, and the vehicle the server. */
  public volatile boolean linkUp = true;

  /** Telemetry samples to a heartbeat. PX4 has 50; fewer make for quicker tests. */
  public volatile int ticksPerHeartbeat = 5;

  public volatile int ticksPerOdometry = 1;
  public volatile int generation = 3;

  /** Whether it has the MavlinkDirect service, as from v3.8. */
  public volatile boolean passesMessages = true;

  /** The systems that it lists as connected, besides the vehicle. */
  public volatile int otherSystems;

  /** The calls that it does not have. */
  public final Set<String> lacking = ConcurrentHashMap.newKeySet();

  /** Whether PX4 sends odometry faster when it is asked to. */
  volatile boolean grantsRates = true;

  /** As on a serial port that delivers long bursts; its own telemetry goes on. */
  volatile boolean dropsHeartbeatMessages;

  /** As before v3.17.2, at each heartbeat that is not offboard. */
  volatile boolean forgetsSetpoints;

  final List<Proto> setpoints = new CopyOnWriteArrayList<>();

  /** The calls that hang, and the MAVLink messages whose sending does. */
  final Set<String> unanswered = ConcurrentHashMap.newKeySet();

  final AtomicInteger startsToLose = new AtomicInteger();
  volatile int velocityFrame = BODY_NED;

  private final Map<StreamObserver<byte[]>, String> streams = new ConcurrentHashMap<>();
  private final Map<String, Function<Proto, byte[]>> answers = new ConcurrentHashMap<>();
  private final ScheduledExecutorService clock =
      Executors.newSingleThreadScheduledExecutor(Daemons.named("fake-server"));
  private Server grpc;
  private final int port;
  private volatile Proto repeating;
  private final Set<StreamObserver<byte[]>> toldOfTheLink = ConcurrentHashMap.newKeySet();
  private long ticks;

  public FakeServer() {
    this(0);
  }

  private FakeServer(int wantedPort) {
    answerOffboard();
    answerActions();
    answerQuestions();
    grpc = listen(wantedPort);
    port = grpc.getPort();
    clock.scheduleWithFixedDelay(this::tick, 0, TICK_MS, TimeUnit.MILLISECONDS);
  }

  /**
   * Stands in for the program: {@code -p PORT ...}. Properties give the vehicle's system id, and
   * how many autopilots it hears.
   */
  public static void main(String[] args) throws InterruptedException {
    FakeServer server = new FakeServer(Integer.parseInt(args[1]));
    server.vehicle.parameters.put("MAV_SYS_ID", Integer.getInteger("system", 1));
    for (int i = Integer.getInteger("autopilots", 1); i > 0; i--) {
      System.out.println("[Debug] Component Autopilot (component ID: 1) added.");
    }
    server.grpc.awaitTermination();
  }

  public String address() {
    return "127.0.0.1:" + port;
  }

  public boolean isRepeating() {
    return repeating != null;
  }

  /** The calls that would change PX4's mode or arm it. */
  public List<String> commands() {
    Set<String> commands =
        Set.of("Arm", "Takeoff", "GotoLocation", "Start", "Stop", "Hold", "ReturnToLaunch");
    return calls.stream().filter(commands::contains).toList();
  }

  /** Dies, and comes back on the same port. */
  void restart() throws InterruptedException {
    grpc.shutdownNow().awaitTermination();
    repeating = null;
    grpc = listen(port);
  }

  @Override
  public void close() {
    clock.shutdownNow();
    grpc.shutdownNow();
  }

  private void answerOffboard() {
    String service = "mavsdk.rpc.offboard.OffboardService/";
    answers.put(service + "IsActive", request -> Proto.of(isRepeating()));
    answers.put(
        service + "SetPositionVelocityAccelerationNed",
        request -> {
          setpoints.add(request);
          repeating = request;
          return Proto.of(SUCCESS);
        });
    answers.put(service + "SetActuatorControl", request -> done(() -> repeating = null));
    answers.put(
        service + "Start",
        request -> {
          if (!isRepeating() || startsToLose.getAndDecrement() > 0) {
            return Proto.of(Proto.of(7));
          }
          return vehicle.hasSetpoints()
              ? done(() -> vehicle.select(FakeVehicle.OFFBOARD))
              : Proto.of(Proto.of(5));
        });
  }

  private void answerActions() {
    String service = "mavsdk.rpc.action.ActionService/";
    answers.put(
        service + "Arm",
        request -> armable() ? done(() -> vehicle.armed = true) : Proto.of(Proto.of(5)));
    answers.put(service + "Takeoff", request -> done(vehicle::takeOff));
    answers.put(service + "Hold", request -> done(() -> vehicle.select(FakeVehicle.HOLD)));
    answers.put(
        service + "ReturnToLaunch", request -> done(() -> vehicle.select(FakeVehicle.RETURN)));
    answers.put(
        service + "GotoLocation",
        to -> done(() -> vehicle.reposition(to.number(1), to.number(2), to.number(3))));
    answers.put(service + "GetTakeoffAltitude", request -> Proto.of(SUCCESS, 2.5f));
    answers.put(service + "GetMaximumSpeed", request -> Proto.of(SUCCESS));
  }

  private void answerQuestions() {
    answers.put("grpc.health.v1.Health/Check", request -> Proto.of(1));
    answers.put("mavsdk.rpc.param.ParamService/GetParamInt", this::parameter);
    answers.put("mavsdk.rpc.param.ParamService/GetParamFloat", this::parameter);
    answers.put(
        "mavsdk.rpc.info.InfoService/GetVersion",
        request -> Proto.of(SUCCESS, Proto.of(1, vehicle.minorVersion, 3)));
    answers.put(
        "mavsdk.rpc.server_utility.ServerUtilityService/SendStatusText",
        request -> done(() -> statusTexts.add(request.text(2))));
    answers.put(
        "mavsdk.rpc.telemetry.TelemetryService/SetRateOdometry",
        request -> done(() -> ticksPerOdometry = grantsRates ? 1 : ticksPerOdometry));
    answers.put(
        "mavsdk.rpc.mavlink_direct.MavlinkDirectService/SendMessage",
        request -> done(() -> gimbal.receive(request.message(1))));
    answers.put(
        "mavsdk.rpc.geofence.GeofenceService/DownloadGeofence", request -> fence.download());
    answers.put(
        "mavsdk.rpc.telemetry.TelemetryService/GetGpsGlobalOrigin",
        request ->
            Proto.of(vehicle.gps ? SUCCESS : Proto.of(6), FakeVehicle.global(vehicle.origin)));
  }

  private boolean armable() {
    return vehicle.armable && (vehicle.mode != FakeVehicle.OFFBOARD || vehicle.hasSetpoints());
  }

  /** Changes a parameter as a ground station would, after which PX4 tells every link. */
  public void change(String name, int value) {
    vehicle.parameters.put(name, value);
    tellOf(name, value);
  }

  private void tellOf(String name, Number value) {
    float bytewise =
        value instanceof Integer whole ? Float.intBitsToFloat(whole) : value.floatValue();
    relay("PARAM_VALUE", 1, "{'param_id':'%s','param_value':%s}".formatted(name, bytewise));
  }

  private byte[] parameter(Proto request) {
    Number value = vehicle.parameters.get(request.text(1));
    if (value != null) {
      tellOf(request.text(1), value);
    }
    return value == null ? Proto.of(Proto.of(9)) : Proto.of(SUCCESS, value);
  }

  private static byte[] done(Runnable effect) {
    effect.run();
    return Proto.of(SUCCESS);
  }

  private void tick() {
    Proto setpoint = repeating;
    if (setpoint != null && linkUp) {
      vehicle.follow(vector(setpoint.message(1)), vector(setpoint.message(2)));
    }
    vehicle.advance(TICK_MS / 1000.0);
    if (!linkUp) {
      return;
    }
    listSystems();
    if (++ticks % ticksPerHeartbeat == 0) {
      heartbeat();
    }
    if (ticks % ticksPerOdometry == 0) {
      double[] q = FakeVehicle.quaternion(vehicle.headingDeg, vehicle.pitchDeg, vehicle.rollDeg);
      byte[] attitude = Proto.of((float) q[0], (float) q[1], (float) q[2], (float) q[3]);
      long micros = Math.round(vehicle.time * 1e6);
      byte[] position = floats(vehicle.position);
      publish(
          "Odometry",
          Proto.of(micros, BODY_NED, velocityFrame, position, attitude, floats(vehicle.velocity)));
    }
  }

  private synchronized void listSystems() {
    streams.forEach(
        (stream, name) -> {
          if (name.equals("SubscribeConnectionState") && toldOfTheLink.add(stream)) {
            for (int system = 0; system <= otherSystems; system++) {
              stream.onNext(Proto.of((Object) Proto.of(0, true)));
            }
          }
        });
  }

  private void heartbeat() {
    boolean gps = vehicle.gps;
    if (forgetsSetpoints && vehicle.mode != FakeVehicle.OFFBOARD) {
      repeating = null;
    }
    byte[] homePosition = FakeVehicle.global(vehicle.home);
    Proto home = Proto.parse(homePosition);
    gimbal.report();
    relay("MISSION_CURRENT", 1, "{'fence_id':%d}".formatted(fence.id()));
    relay("ESTIMATOR_STATUS", 1, "{'flags':%d}".formatted(gps ? 831 : 165));
    relay(
        "HOME_POSITION",
        1,
        "{'latitude':%d,'longitude':%d,'altitude':%d}"
            .formatted(
                Math.round(home.number(1) * 1e7),
                Math.round(home.number(2) * 1e7),
                Math.round(home.number(3) * 1e3)));
    if (!dropsHeartbeatMessages) {
      relay("HEARTBEAT", 1, vehicle.heartbeat());
    }
    relay("HEARTBEAT", 100, "{'custom_mode':0,'base_mode':0,'system_status':4}");
    publish("Armed", vehicle.armed);
    publish("InAir", vehicle.airborne());
    publish("FlightMode", vehicle.mode);
    publish("Health", Proto.of(true, true, vehicle.compass, 0, true, gps, true, armable()));
    publish("Battery", Proto.of(0, 31.5f, 15.9f, 12f, 0.4f, vehicle.batteryPercent));
    publish("Home", generation > 3 ? Proto.of(1L, home.number(1), home.number(2)) : homePosition);
    publish("RawGps", Proto.of(1L, 47.4, 8.5, 488f, 1f, 1f, 0f, 0f, 535.5f));
  }

  /** Passes on a MAVLink message from this component of the vehicle, as the server writes it. */
  public void relay(String name, int component, String json) {
    byte[] fields = json.replace('\'', '"').getBytes(StandardCharsets.UTF_8);
    int system = vehicle.parameters.get("MAV_SYS_ID").intValue();
    publish("Message" + name, Proto.of(0, system, component, 0, 0, fields));
  }

  private synchronized void publish(String topic, Object value) {
    streams.forEach(
        (stream, name) -> {
          if (name.equals("Subscribe" + topic)) {
            stream.onNext(Proto.of(value));
          }
        });
  }

  static Vec3 vector(Proto message) {
    return new Vec3(message.number(1), message.number(2), message.number(3));
  }

  private static byte[] floats(Vec3 vector) {
    return Proto.of((float) vector.x(), (float) vector.y(), (float) vector.z());
  }

  private void serve(String method, byte[] request, StreamObserver<byte[]> client) {
    String name = method.substring(method.indexOf('/') + 1);
    if (!name.startsWith("SetPosition")) {
      calls.add(name);
    }
    if (name.startsWith("Subscribe")) {
      ((ServerCallStreamObserver<byte[]>) client).setOnCancelHandler(() -> streams.remove(client));
      streams.put(client, name + Proto.parse(request).text(1));
    } else if (!unanswered.contains(name)
        && !(name.equals("SendMessage")
            && unanswered.contains(Proto.parse(request).message(1).text(1)))) {
      client.onNext(answers.get(method).apply(Proto.parse(request)));
      client.onCompleted();
    }
  }

  private boolean has(String method) {
    String name = method.substring(method.indexOf('/') + 1);
    return switch (name) {
      case "Check" -> generation > 1;
      case "GetMaximumSpeed" -> generation < 3;
      case "SendMessage", "SubscribeMessage" -> passesMessages;
      default ->
          !lacking.contains(name) && (name.startsWith("Subscribe") || answers.containsKey(method));
    };
  }

  private Server listen(int onPort) {
    HandlerRegistry everyMethod =
        new HandlerRegistry() {
          @Override
          public ServerMethodDefinition<?, ?> lookupMethod(String method, String authority) {
            if (!has(method)) {
              return null;
            }
            MethodDescriptor<byte[], byte[]> bytes =
                MethodDescriptor.newBuilder(Proto.BYTES, Proto.BYTES)
                    .setType(MethodDescriptor.MethodType.SERVER_STREAMING)
                    .setFullMethodName(method)
                    .build();
            return ServerMethodDefinition.create(
                bytes,
                ServerCalls.asyncServerStreamingCall(
                    (request, client) -> serve(method, request, client)));
          }
        };
    try {
      return OkHttpServerBuilder.forPort(
              new InetSocketAddress(InetAddress.getLoopbackAddress(), onPort),
              InsecureServerCredentials.create())
          .fallbackHandlerRegistry(everyMethod)
          .build()
          .start();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
