package motesim.board.chip;

import java.nio.ByteBuffer;
import motesim.firmware.Log;

/**
 * Reads the numbers that the image has logged: {@code struct log_ring} of nrf52840/chip.h. The
 * image writes them whether or not anybody reads, so watching changes none of its times.
 */
final class ChipLog {
  /** Where the status has the ring's address. */
  private static final int ADDRESS_AT = 44;

  private static final int ENTRIES = 32;
  private static final int ENTRY_BYTES = 16;

  private final ByteBuffer ram;
  private final ByteBuffer flash;
  private final int flashStart;
  private int seen;

  ChipLog(ByteBuffer ram, ByteBuffer flash, int flashStart) {
    this.ram = ram;
    this.flash = flash;
    this.flashStart = flashStart;
  }

  /** Hands on what is new, from a processor that sleeps. */
  void drain(int statusAt, Log into) {
    int ring = ram.getInt(statusAt + ADDRESS_AT) - SystemBus.RAM_START;
    if (ring < 0 || ring > ram.capacity() - ENTRIES * ENTRY_BYTES - Integer.BYTES) {
      // The program has yet to write its status.
      return;
    }
    int written = ram.getInt(ring + ENTRIES * ENTRY_BYTES);
    if (written - seen > ENTRIES) {
      into.number("numbers lost from the log", written - seen - ENTRIES);
      seen = written - ENTRIES;
    }
    for (; written - seen > 0; seen++) {
      int at = ring + ENTRY_BYTES * Integer.remainderUnsigned(seen, ENTRIES);
      into.number(text(ram.getInt(at + 8), ram.getInt(at + 12)), ram.getDouble(at));
    }
    // A reset starts the count again.
    seen = written;
  }

  private String text(int address, int length) {
    boolean inRam = address >= SystemBus.RAM_START;
    int start = address - (inRam ? SystemBus.RAM_START : flashStart);
    StringBuilder text = new StringBuilder();
    for (int i = 0; i < length; i++) {
      text.append((inRam ? ram : flash).getChar(start + 2 * i));
    }
    return text.toString();
  }
}
