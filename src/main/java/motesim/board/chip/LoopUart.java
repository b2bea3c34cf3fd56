package motesim.board.chip;

import java.io.ByteArrayOutputStream;
import java.util.ArrayDeque;
import java.util.Queue;

/** UART0, both ways, and the host's end of its line. */
final class LoopUart extends Peripheral {
  private static final int ENABLED = 4;
  private static final int BAUD_115200 = 0x01D7E000;

  /** Ten bits at 115,200 baud. */
  private static final int BYTE_MICROS = 87;

  private static final int FIFO_BYTES = 6;

  /** What has left the chip. */
  final ByteArrayOutputStream sent = new ByteArrayOutputStream();

  private final Register enable = setting(0x500, "ENABLE", 0, oneOf(0, ENABLED));
  private final Register sendPin =
      setting(0x50C, "PSEL.TXD", -1, within(0x3F).and(any -> enable.value == 0));
  private final Register receivePin =
      setting(0x514, "PSEL.RXD", -1, within(0x3F).and(any -> enable.value == 0));
  private final Register rate = setting(0x524, "BAUDRATE", 0x04000000, within(-1));
  private final Event received = event(0x108, "RXDRDY");
  private final Event transmitted = event(0x11C, "TXDRDY");
  private final SystemBus.Deadline arrival = bus.deadline(this::arrive);
  private final Queue<Byte> coming = new ArrayDeque<>();
  private final Queue<Byte> fifo = new ArrayDeque<>();
  private boolean receiving;
  private boolean sending;
  private int leaving;

  LoopUart(SystemBus bus, ClockControl clocks, Pins pins) {
    super(bus, "UART0", 0x40002000);
    task(
        0x000,
        "STARTRX",
        () -> {
          start(clocks, "STARTRX");
          require(pins.listens(receivePin.value), "the RXD pin's input is not connected");
          receiving = true;
          scheduleArrival();
        });
    task(
        0x008,
        "STARTTX",
        () -> {
          start(clocks, "STARTTX");
          require(
              sendPin.value >= 0 && pins.drives(sendPin.value, true),
              "the TXD pin is not an output that rests high");
          sending = true;
        });
    readable(0x518, this::take);
    SystemBus.Deadline departure =
        bus.deadline(
            () -> {
              sent.write(leaving);
              transmitted.raise();
            });
    writable(
        0x51C,
        "TXD",
        within(0xFF),
        octet -> {
          require(sending && !departure.isSet(), "TXD written before STARTTX or TXDRDY");
          leaving = octet;
          departure.after(BYTE_MICROS);
        });
  }

  private void start(ClockControl clocks, String task) {
    enable.require(ENABLED, task);
    rate.require(BAUD_115200, "the host's line");
    clocks.useCrystal("an exact baud rate");
  }

  /** Puts bytes on the line to the chip. They wait for its receiver to start. */
  void offer(byte[] bytes) {
    for (byte octet : bytes) {
      coming.add(octet);
    }
    scheduleArrival();
  }

  private void scheduleArrival() {
    if (receiving && !arrival.isSet() && !coming.isEmpty()) {
      arrival.after(BYTE_MICROS);
    }
  }

  /** A byte that finds no room is lost. */
  private void arrive() {
    Byte octet = coming.remove();
    if (fifo.size() < FIFO_BYTES) {
      fifo.add(octet);
      if (fifo.size() == 1) {
        received.raise();
      }
    }
    scheduleArrival();
  }

  private int take() {
    require(!fifo.isEmpty(), "RXD read before RXDRDY");
    int octet = fifo.remove() & 0xFF;
    if (!fifo.isEmpty()) {
      received.raise();
    }
    return octet;
  }
}
