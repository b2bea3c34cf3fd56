package motesim.simulator.emulator;

import motesim.firmware.field.link.MacHeader;
import motesim.simulator.energy.Packet;

/**
 * The HAL of version 1 provisions: a radio that listens whenever it is not sending, and that
 * acknowledges and repeats packets itself, as IEEE 802.15.4 lays down. It has no carrier sense.
 */
final class AlwaysOnPort extends JvmDevice {
  /** These radios do not hop. */
  private static final int CHANNEL = 11;

  private static final int ACKNOWLEDGEMENT = 2;
  private static final int ACKNOWLEDGEMENT_REQUESTED = 1 << 5;
  private static final int ATTEMPTS = 4;
  private static final long TURNAROUND_NANOS = 192_000;

  private enum Task {
    LISTENING,
    SENDING,
    AWAITING,
    ACKNOWLEDGING
  }

  private final byte[] acknowledgement = {ACKNOWLEDGEMENT, 0, 0};
  private Task task = Task.LISTENING;
  private boolean started;

  /** The length of the packet that has yet to end, or 0. */
  private int length;

  private int attempts;

  AlwaysOnPort(Node node) {
    super(node);
  }

  @Override
  public void wake() {
    if (!started) {
      started = true;
      proceed();
    }
    super.wake();
  }

  @Override
  public void transmit(int to, byte[] packet, int count) {
    length =
        frame(
            MacHeader.DATA | (to == BROADCAST ? 0 : ACKNOWLEDGEMENT_REQUESTED), to, packet, count);
    attempts = 0;
    if (task != Task.ACKNOWLEDGING) {
      proceed();
    }
  }

  /** Sends what waits, or else listens. */
  private void proceed() {
    long now = node.events().now();
    task = length > 0 ? Task.SENDING : Task.LISTENING;
    if (length > 0) {
      attempts++;
      radio.transmit(now + TURNAROUND_NANOS, CHANNEL, outgoing, length);
    } else {
      radio.listen(now, Long.MAX_VALUE, CHANNEL);
    }
  }

  @Override
  public void ended(boolean damaged) {
    if (task == Task.SENDING && MacHeader.destination(outgoing, 0) != BROADCAST) {
      task = Task.AWAITING;
      radio.listen(node.events().now(), node.events().now() + 2 * TURNAROUND_NANOS, CHANNEL);
    } else if (task == Task.SENDING || (task == Task.AWAITING && attempts == ATTEMPTS)) {
      finish(task == Task.SENDING);
    } else {
      proceed();
    }
  }

  @Override
  public void received(byte[] packet, int count) {
    boolean isAcknowledgement = count + 2 == Packet.ACKNOWLEDGEMENT_BYTES;
    if (task == Task.AWAITING) {
      if (isAcknowledgement && packet[2] == outgoing[2]) {
        finish(true);
      } else {
        ended(true);
      }
      return;
    }
    int to = isAcknowledgement ? -1 : MacHeader.destination(packet, 0);
    if (to == address) {
      task = Task.ACKNOWLEDGING;
      acknowledgement[2] = packet[2];
      radio.transmit(
          node.events().now() + TURNAROUND_NANOS, CHANNEL, acknowledgement, acknowledgement.length);
    } else {
      proceed();
    }
    if (to == address || to == BROADCAST) {
      deliver(packet, count);
      wake();
    }
  }

  private void finish(boolean delivered) {
    length = 0;
    proceed();
    mote.transmitted(delivered);
    wake();
  }
}
