package motesim.firmware.field.link;

import motesim.firmware.Draw;

/** With a plan, each mote has slots of its own, and the whole network hops together. */
public final class PlannedSchedule extends SlotSchedule {
  public PlannedSchedule(LinkSettings settings) {
    super(settings, 1);
  }

  public long draw(long start, int address) {
    return Draw.bits(settings.seed + start, 0);
  }

  long place(long draw, int slot, long span) {
    return slot * settings.packetMicros;
  }

  public boolean isShared() {
    return false;
  }

  /** A beacon is in the first of a mote's slots, which need not be the one for this mote. */
  public long beaconSpread() {
    return windowMicros;
  }
}
