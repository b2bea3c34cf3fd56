package motesim.board.chip;

import java.util.Map;
import java.util.Optional;
import motesim.firmware.field.I2c;
import motesim.simulator.sensor.EmulatedBus;

/** TWIM0 at 100 kHz, for whole transfers that its shortcuts end, and the lines to the sensor. */
final class I2cPeripheral extends Peripheral implements Pins.Outside {
  /** The data pin by the clock pin, as marked on a Feather, a nice!nano and a XIAO. */
  private static final Map<Integer, Integer> WIRING = Map.of(11, 12, 20, 17, 5, 4);

  private static final int ENABLED = 6;
  private static final int K100 = 0x01980000;
  private static final int LASTTX_STARTRX = 1 << 7;
  private static final int LASTTX_STOP = 1 << 9;
  private static final int LASTRX_STOP = 1 << 12;
  private static final int ANACK = 1 << 1;
  private static final int STOPPING_MICROS = 10;

  private enum State {
    IDLE,
    TRANSFERRING,
    /** It was not acknowledged, and waits to be stopped. */
    REFUSED,
    /** The clock is held, so it cannot even stop. */
    HELD
  }

  private State state = State.IDLE;
  private final Register enable =
      setting(0x500, "ENABLE", 0, oneOf(0, ENABLED).and(this::mayBeSwitched));
  private final Register clockPin = setting(0x508, "PSEL.SCL", -1, any -> enable.value == 0);
  private final Register dataPin = setting(0x50C, "PSEL.SDA", -1, any -> enable.value == 0);
  private final Register frequency = setting(0x524, "FREQUENCY", 0x04000000, this::isIdle);
  private final Register shorts = setting(0x200, "SHORTS", 0, this::isIdle);
  private final Register inPointer = setting(0x534, "RXD.PTR", 0, this::isIdle);
  private final Register inCount =
      setting(0x538, "RXD.MAXCNT", 0, within(0xFFFF).and(this::isIdle));
  private final Register outPointer = setting(0x544, "TXD.PTR", 0, this::isIdle);
  private final Register outCount =
      setting(0x548, "TXD.MAXCNT", 0, within(0xFFFF).and(this::isIdle));
  private final Register address = setting(0x588, "ADDRESS", 0, within(0x7F).and(this::isIdle));
  private final Event stopped = event(0x104, "STOPPED");
  private final Event error = event(0x124, "ERROR");
  private final SystemBus.Deadline end = bus.deadline(this::finish);
  private final SystemBus.Deadline stop = bus.deadline(this::stop);

  private final Pins pins;
  private final Optional<EmulatedBus> sensor;
  private byte[] out = {};
  private byte[] in = {};
  private long endsAt;
  private int errors;

  I2cPeripheral(SystemBus bus, Pins pins, Optional<EmulatedBus> sensor) {
    super(bus, "TWIM0", 0x40003000);
    this.pins = pins;
    this.sensor = sensor;
    task(0x000, "STARTRX", () -> start(false));
    task(0x008, "STARTTX", () -> start(true));
    task(
        0x014,
        "STOP",
        () -> {
          require(state != State.TRANSFERRING, "STOP in a transfer is not modelled");
          if (state == State.REFUSED) {
            stop.after(STOPPING_MICROS);
          }
        });
    readable(0x4C4, () -> errors);
    writable(0x4C4, "ERRORSRC", within(7), cleared -> errors &= ~cleared);
  }

  private boolean isIdle(int any) {
    return state == State.IDLE;
  }

  private boolean mayBeSwitched(int value) {
    state = state == State.HELD && value == 0 ? State.IDLE : state;
    return state == State.IDLE;
  }

  private void start(boolean writes) {
    require(state == State.IDLE, "a start before STOPPED");
    enable.require(ENABLED, "a transfer");
    frequency.require(K100, "the bus");
    require(
        WIRING.getOrDefault(clockPin.value, 0) == dataPin.value,
        "PSEL.SCL and PSEL.SDA are not a board's I2C pins");
    require(
        pins.isPulledUp(clockPin.value) && pins.isPulledUp(dataPin.value),
        "its pins are not inputs with a pull-up and an open drain");
    boolean reads = !writes || shorts.value != LASTTX_STOP;
    if (reads) {
      shorts.require((writes ? LASTTX_STARTRX : 0) | LASTRX_STOP, "a read that ends");
    }
    out = new byte[writes ? outCount.value : 0];
    in = new byte[reads ? inCount.value : 0];
    require(writes == (out.length > 0) && reads == (in.length > 0), "a MAXCNT of 0 never ends");
    bus.dma("TWIM0: TXD.PTR", outPointer.value, out.length).get(out);
    state = State.TRANSFERRING;
    endsAt = bus.now() + EmulatedBus.nanos(out.length, in.length);
    end.time = endsAt;
  }

  private void finish() {
    int outcome =
        sensor.map(wired -> wired.transfer(endsAt, address.value, out, in)).orElse(I2c.REFUSED);
    if (outcome == I2c.DONE) {
      bus.dma("TWIM0: RXD.PTR", inPointer.value, in.length).put(in);
      stop();
    } else if (outcome == I2c.REFUSED) {
      errors |= ANACK;
      error.raise();
      state = State.REFUSED;
    } else {
      state = State.HELD;
    }
  }

  private void stop() {
    state = State.IDLE;
    stopped.raise();
  }

  @Override
  public boolean holdsLow(int pin) {
    return sensor
        .filter(
            wired ->
                WIRING.containsKey(pin)
                    ? wired.holdsClock()
                    : WIRING.containsValue(pin) && wired.holdsData(bus.now()))
        .isPresent();
  }

  @Override
  public void fell(int pin) {
    if (WIRING.containsKey(pin)) {
      sensor.ifPresent(EmulatedBus::pulse);
    }
  }
}
