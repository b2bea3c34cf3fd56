package motesim.firmware.field.link;

import motesim.firmware.Draw;

/**
 * Without a plan, a mote draws a new moment and a new channel for each slotframe. Two motes that
 * clash are then apart again in the next, at any density and with nothing to negotiate.
 */
public final class RandomSchedule extends SlotSchedule {
  private static final int WINDOW_SLOTFRAMES = 8;

  public RandomSchedule(LinkSettings settings) {
    super(settings, WINDOW_SLOTFRAMES);
  }

  public long draw(long start, int address) {
    return Draw.bits(settings.seed + start, address);
  }

  long place(long draw, int slot, long span) {
    return ((draw >>> 40) * (span - settings.packetMicros)) >>> 24;
  }

  public boolean isShared() {
    return true;
  }

  public long beaconSpread() {
    return 0;
  }
}
