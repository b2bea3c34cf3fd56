package motesim.board.chip;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.concurrent.locks.LockSupport;
import motesim.boards.cortexm.FlashContents;
import motesim.boards.serial.Link;

/**
 * An nRF52840 that runs the image for the loop, as the line to its UART. It runs while it is read.
 */
public final class LoopChip implements Link {
  private static final int STEP_INSTRUCTIONS = 1_000_000;

  /** A read outlasts its timeout while the chip works, as a repeated request would only slow it. */
  private static final long LONGEST_TURN_NANOS = MILLISECONDS.toNanos(500);

  private final SystemBus bus = new SystemBus();
  private final ClockControl clocks = new ClockControl(bus);
  private final LoopUart uart = new LoopUart(bus, clocks, new Pins(bus, high -> {}));
  private final UsbPower usb;
  private final SystemControl control;
  private final ByteBuffer vectors;
  private ByteBuffer unread = ByteBuffer.allocate(0);
  private boolean asleep;
  private boolean closed;

  private LoopChip(FlashContents flash) {
    // An image at address 0 has no bootloader before it.
    usb = new UsbPower(clocks, flash.address() != 0);
    control = new SystemControl(bus, flash.address());
    // The bus keeps these, by their registers.
    new AesPeripheral(bus);
    new FlashController(bus, new int[0]);
    vectors = bus.load(flash);
    bus.processor.reset(vectors.getInt(0), vectors.getInt(4));
  }

  /**
   * Returns a chip that has just been flashed.
   *
   * @throws IOException that says how to install Unicorn, if it is missing
   */
  public static LoopChip flash(FlashContents flash) throws IOException {
    Unicorn.load();
    return new LoopChip(flash);
  }

  @Override
  public int read(byte[] buffer, int timeoutMillis) throws IOException {
    long start = System.nanoTime();
    boolean busy = !unread.hasRemaining();
    while (busy && System.nanoTime() - start < LONGEST_TURN_NANOS) {
      busy = step();
    }
    if (!unread.hasRemaining()) {
      unread = ByteBuffer.wrap(uart.sent.toByteArray());
      uart.sent.reset();
    }
    int count = Math.min(unread.remaining(), buffer.length);
    unread.get(buffer, 0, count);
    if (count == 0) {
      LockSupport.parkNanos(start + MILLISECONDS.toNanos(timeoutMillis) - System.nanoTime());
    }
    return count;
  }

  /** Runs for a while, and returns false once nothing but the host can wake the chip. */
  private synchronized boolean step() throws IOException {
    if (closed) {
      throw new IOException("the port was closed");
    }
    if (asleep && !control.isInterrupted()) {
      if (bus.nextDeadline() == SystemBus.NEVER) {
        return false;
      }
      bus.waitUntil(bus.nextDeadline());
      bus.catchUp(bus.now());
      return true;
    }
    asleep = bus.processor.run(STEP_INSTRUCTIONS);
    if (asleep && control.resetIsDue) {
      control.resetIsDue = false;
      usb.reset();
      bus.processor.reset(vectors.getInt(0), vectors.getInt(4));
      asleep = false;
    }
    return true;
  }

  @Override
  public void write(byte[] bytes) {
    uart.offer(bytes);
  }

  @Override
  public synchronized void close() {
    if (!closed) {
      closed = true;
      bus.processor.close();
    }
  }
}
