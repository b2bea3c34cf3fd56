package motesim.board;

import static motesim.firmware.aggregate.SensingSettings.MOST_QUANTITIES;

import java.io.IOException;
import java.util.Arrays;
import java.util.Objects;
import motesim.firmware.MultiSensor;
import motesim.firmware.Sensor;
import motesim.firmware.field.I2c;
import motesim.firmware.field.SleepingTransceiver;
import motesim.firmware.field.Thermometer;
import motesim.firmware.field.Transceiver;
import motesim.firmware.field.Voltmeter;
import motesim.firmware.sensor.ReadingTap;
import motesim.firmware.wire.Call;
import motesim.firmware.wire.CallBuffer;
import motesim.firmware.wire.Wire;
import motesim.simulator.emulator.RunningMote;

/**
 * A deployed mote on a board. It makes the calls that the board lists on the emulator's port, in
 * their order. A poll is one round trip, with one more for each call that returns a value.
 */
final class RemoteMote implements RunningMote {
  /** Room for a time and a packet, or for what any call returns. */
  private static final int ARGUMENT_BYTES = 256;

  private static final int BLOCK_BYTES = 16;

  private final RemoteBoard board;
  private final Transceiver transceiver;
  private final Sensor sensor;
  private final byte[] arguments = new byte[ARGUMENT_BYTES];
  private final byte[] payload = new byte[4096];

  /** What the radio has done since the last poll. It travels with the next. */
  private Event event = (step, nowMicros) -> {};

  private long deadline;
  private long epoch;
  private boolean finished;
  private double estimate;
  private int counted;
  private boolean hasState;
  private byte[] state = {};

  private interface Event {
    void write(CallBuffer step, long nowMicros);
  }

  private RemoteMote(RemoteBoard board, Transceiver transceiver, Sensor sensor) {
    this.board = board;
    this.transceiver = transceiver;
    this.sensor = sensor;
  }

  /** Returns what boots a mote on a board, in place of the one that it has. */
  static Loader on(RemoteBoard board) {
    return (provision, transceiver, sensor, nowMicros) -> {
      byte[] body = new byte[ARGUMENT_BYTES + provision.length];
      int at = new CallBuffer(body).putNumber(nowMicros).position();
      System.arraycopy(provision, 0, body, at, provision.length);
      RemoteMote mote = new RemoteMote(board, transceiver, sensor);
      mote.run(new Message(Wire.BOOT, Arrays.copyOf(body, at + provision.length)), nowMicros);
      return mote;
    };
  }

  @Override
  public void receive(long stampMicros, int from, byte[] bytes, int at, int length) {
    byte[] packet = Arrays.copyOfRange(bytes, at, at + length);
    event =
        (step, nowMicros) ->
            step.putNumber(Wire.RECEIVED)
                .putNumber(stampMicros - nowMicros)
                .putNumber(from)
                .putBytes(packet, 0, length);
  }

  @Override
  public void transmitted(boolean delivered) {
    event = (step, nowMicros) -> step.putNumber(Wire.TRANSMITTED).putBoolean(delivered);
  }

  @Override
  public long poll(long nowMicros) {
    CallBuffer step = new CallBuffer(arguments).putNumber(nowMicros);
    event.write(step, nowMicros);
    event = (none, never) -> {};
    deadline = Long.MAX_VALUE;
    run(request(Wire.STEP, step), nowMicros);
    return deadline;
  }

  private Message request(int type, CallBuffer written) {
    return new Message(type, Arrays.copyOf(arguments, written.position()));
  }

  private void run(Message first, long nowMicros) {
    String when = "second " + nowMicros / 1_000_000 + " after its boot";
    Message request = first;
    while (true) {
      CallBuffer calls = new CallBuffer(Daemon.await(board.calls(request, when)));
      CallBuffer result = new CallBuffer(arguments);
      try {
        while (calls.hasMore()) {
          perform(calls, result, nowMicros);
        }
      } catch (IOException | IllegalStateException | IndexOutOfBoundsException e) {
        throw board.failure(when + ": the board's reply is malformed: " + e.getMessage(), e);
      }
      if (result.position() == 0) {
        return;
      }
      request = request(Wire.RESULT, result);
    }
  }

  /** Makes the next call of a reply, and writes what it returns, if anything. */
  private void perform(CallBuffer call, CallBuffer result, long nowMicros) throws IOException {
    int code = call.getInt();
    switch (code) {
      case Call.WAKE -> deadline = nowMicros + call.getNumber();
      case Call.STATUS -> {
        epoch = call.getNumber();
        finished = call.getBoolean();
        estimate = call.getDouble();
        counted = call.getInt();
        hasState = call.getBoolean();
        state = Arrays.copyOf(payload, call.getBytes(payload));
      }
      case Call.ENCRYPTED -> charge(call.getInt());
      case Call.TRANSMIT -> transceiver.transmit(call.getInt(), payload, call.getBytes(payload));
      case Call.TRANSMIT_AT ->
          hal()
              .transmitAt(
                  nowMicros + call.getNumber(), call.getInt(), payload, call.getBytes(payload));
      case Call.LISTEN -> {
        long from = nowMicros + call.getNumber();
        hal().listen(from, from + call.getNumber(), call.getInt());
      }
      case Call.PUBLISH -> hal().publish(payload, call.getBytes(payload));
      case Call.MEASURE -> sensor.measure();
      case Call.TAKE -> result.putDouble(sensor.take());
      case Call.TAKE_ALL -> {
        double[] readings = new double[Objects.checkIndex(call.getInt(), MOST_QUANTITIES + 1)];
        Arrays.fill(readings, Double.NaN);
        ((MultiSensor) sensor).take(readings);
        Arrays.stream(readings).forEach(result::putDouble);
      }
      case Call.TRANSFER -> {
        int address = call.getInt();
        int outCount = call.getBytes(payload);
        byte[] in = new byte[Objects.checkIndex(call.getInt(), I2c.MOST_BYTES + 1)];
        int outcome = port(I2c.class).transfer(address, payload, outCount, in, in.length);
        result.putBytes(in, 0, in.length).putNumber(outcome);
      }
      case Call.TOOK -> {
        double[] readings = new double[Objects.checkIndex(call.getInt(), MOST_QUANTITIES + 1)];
        Arrays.setAll(readings, i -> call.getDouble());
        port(ReadingTap.class).took(readings);
      }
      case Call.CAN_SLEEP -> result.putBoolean(hal().canSleep());
      case Call.RANDOM -> result.putNumber(hal().random());
      case Call.COUNT_BOOT -> result.putNumber(hal().countBoot());
      case Call.CELSIUS -> result.putDouble(port(Thermometer.class).celsius());
      case Call.VOLTS -> result.putDouble(port(Voltmeter.class).volts());
      default -> throw new IOException("call " + code + " is unknown; flash this release's image");
    }
  }

  /** The port counts a mote's computing by its calls, so it is given as many blocks to encrypt. */
  private void charge(int blocks) throws IOException {
    byte[] key = new byte[BLOCK_BYTES];
    byte[] block = new byte[BLOCK_BYTES];
    for (int i = 0; i < blocks; i++) {
      hal().encrypt(key, block);
    }
  }

  private SleepingTransceiver hal() throws IOException {
    return port(SleepingTransceiver.class);
  }

  private <T> T port(Class<T> offered) throws IOException {
    if (!offered.isInstance(transceiver)) {
      throw new IOException("this mote has no " + offered.getSimpleName());
    }
    return offered.cast(transceiver);
  }

  @Override
  public long epoch() {
    return epoch;
  }

  @Override
  public boolean finished() {
    return finished;
  }

  @Override
  public double estimate() {
    return estimate;
  }

  @Override
  public int counted() {
    return counted;
  }

  @Override
  public boolean result(byte[] into) {
    System.arraycopy(Arrays.copyOf(state, into.length), 0, into, 0, hasState ? into.length : 0);
    return hasState;
  }
}
