package motesim.boards.xbee;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Arrays;
import java.util.function.LongSupplier;
import java.util.function.ObjIntConsumer;
import java.util.random.RandomGenerator;
import motesim.boards.jvm.JvmAes;
import motesim.firmware.field.FieldMote;
import motesim.firmware.field.SleepingTransceiver;
import org.jspecify.annotations.Nullable;

/**
 * The port of a version 2 or 3 mote to a computer with an XBee module. The module stays on its
 * channel and always listens, so the mote gets every packet, whether or not it has asked to listen.
 * Times are corrected for the serial line; the module's wait for a clear channel falls to the
 * guard.
 */
public final class XBeeTransceiver implements SleepingTransceiver {
  private static final long LONGEST_WAIT_MILLIS = 1000;
  private static final long NEVER = Long.MAX_VALUE;

  private final int baud;
  private final long leadMicros;
  private final LongSupplier clockMicros;
  private final ObjIntConsumer<byte[]> serialLine;
  private final RandomGenerator random;
  private final JvmAes aes = new JvmAes();

  /** When the present operation ends, or else when the mote wants to be polled. */
  private long dueMicros;

  /** From when a packet ends the wait. */
  private long opensMicros;

  private byte @Nullable [] outgoing;

  /**
   * Makes a port.
   *
   * @param leadMicros the provision's
   * @param serialLine takes what a gateway publishes
   * @param random nonces start from it, so it must differ from boot to boot
   */
  public XBeeTransceiver(
      int baud,
      long leadMicros,
      LongSupplier clockMicros,
      ObjIntConsumer<byte[]> serialLine,
      RandomGenerator random) {
    this.random = random;
    this.baud = baud;
    this.leadMicros = leadMicros;
    this.clockMicros = clockMicros;
    this.serialLine = serialLine;
    dueMicros = clockMicros.getAsLong();
  }

  /**
   * Waits for the module or for what is due, a second at most, and runs the mote if it is time.
   *
   * @throws IOException if the module is lost
   */
  public void step(FieldMote mote, XBee module) throws IOException {
    long waitMillis = Math.max(0, (dueMicros - clockMicros.getAsLong() + 999) / 1000);
    var events = module.listen((int) Math.min(waitMillis, LONGEST_WAIT_MILLIS));
    long now = clockMicros.getAsLong();
    boolean due = now >= dueMicros;
    for (XBee.Event event : events) {
      if (event instanceof XBee.Heard heard) {
        byte[] payload = heard.payload();
        // A packet that is dated back by the whole lead could not be answered any more.
        long ended = now - Math.min(XBee.lineMicros(payload.length, baud), leadMicros / 2);
        mote.receive(ended, heard.from(), payload, 0, payload.length);
        due |= now >= opensMicros;
      }
    }
    if (due) {
      send(module);
      opensMicros = Long.MIN_VALUE;
      long deadline = mote.poll(now);
      dueMicros = deadline == NEVER ? dueMicros : deadline;
    }
  }

  @Override
  public boolean canSleep() {
    return false;
  }

  @Override
  public void transmit(int to, byte[] packet, int length) {
    throw new IllegalStateException("a mote that sleeps sends only at set times");
  }

  @Override
  public void transmitAt(long startMicros, int channel, byte[] packet, int length) {
    outgoing = Arrays.copyOf(packet, length);
    dueMicros = startMicros - XBee.lineMicros(length, baud);
    opensMicros = NEVER;
  }

  @Override
  public void listen(long fromMicros, long untilMicros, int channel) {
    // What comes during the lead is meant too: a real radio would miss it only for waking up.
    opensMicros = fromMicros - leadMicros;
    dueMicros = untilMicros;
  }

  @Override
  public void encrypt(byte[] key, byte[] block) {
    aes.encrypt(key, block);
  }

  @Override
  public long random() {
    return random.nextLong();
  }

  /** Nothing is kept, so that the computer's disk may be read-only. */
  @Override
  public int countBoot() {
    return 0;
  }

  @Override
  public void publish(byte[] bytes, int length) {
    serialLine.accept(bytes, length);
  }

  private void send(XBee module) throws IOException {
    byte[] packet = outgoing;
    outgoing = null;
    try {
      if (packet != null) {
        module.transmit(BROADCAST, packet, packet.length);
      }
    } catch (UncheckedIOException e) {
      throw e.getCause();
    }
  }
}
