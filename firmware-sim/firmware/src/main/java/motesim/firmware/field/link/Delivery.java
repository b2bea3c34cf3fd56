package motesim.firmware.field.link;

/**
 * The share of a neighbour's packets that arrive when this mote listens for them. Silence in a
 * window says nothing, as the neighbour may not have sent. So in version 3 each packet tells in
 * which of the eight slotframes before it the neighbour did.
 */
public final class Delivery {
  /** Both counts are halved at so many packets, so they follow the last ten epochs or so. */
  private static final int MEMORY = 128;

  private int sent;
  private int arrived;

  // The windows of the latest slotframe and the eight before: a bit for each, and four for its
  // channel.
  private int latest;
  private int windows;
  private long channels;

  void reset() {
    sent = 0;
    arrived = 0;
  }

  void forgetWindows() {
    windows = 0;
    latest = 0;
  }

  /** Learns that the mote listens for the neighbour's packet of a slotframe. */
  public void listen(int slotframe, int channel) {
    advance(slotframe);
    windows |= 1;
    channels = (channels & ~15L) | (channel - SlotSchedule.FIRST_CHANNEL);
  }

  private void advance(int slotframe) {
    int shift = Math.max(0, Math.min(15, slotframe - latest));
    windows <<= shift;
    channels <<= 4 * shift;
    latest = Math.max(latest, slotframe);
  }

  /**
   * Counts a packet that has arrived, and those before it that did not, for their channels too.
   *
   * @param history a bit for each earlier slotframe in which it sent, the latest lowest
   */
  public void hear(int slotframe, int channel, int history, ChannelMap map) {
    advance(slotframe);
    int lost = slotframe == latest ? windows & history << 1 : 0;
    for (int age = 0; lost >>> age != 0; age++) {
      if ((lost >>> age & 1) != 0) {
        sent++;
        map.count(SlotSchedule.FIRST_CHANNEL + (int) (channels >>> (4 * age) & 15), false);
      }
    }
    map.count(channel, true);
    windows = 0;
    arrived++;
    if (++sent >= MEMORY) {
      sent /= 2;
      arrived /= 2;
    }
  }

  public int percent() {
    return sent == 0 ? 0 : 100 * arrived / sent;
  }
}
