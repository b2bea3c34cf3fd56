package motesim.firmware.field;

import motesim.firmware.Firmware;
import motesim.firmware.Sensor;
import motesim.firmware.field.alwayson.AlwaysOnLink;
import motesim.firmware.field.alwayson.AlwaysOnSettings;
import motesim.firmware.field.link.LinkLayer;
import motesim.firmware.field.link.LinkSettings;

/**
 * A deployed mote: it keeps time by its own clock, starts afresh from a new reading in each epoch,
 * and passes reports to the gateway. Its provision's version picks the link layer. With version 1
 * the radio never sleeps; versions 2 and 3 need a {@link SleepingTransceiver}.
 *
 * <p>A port calls {@link #poll} at the deadline that the last poll returned, after {@link #receive}
 * and {@link #transmitted}, and when an operation of a {@link SleepingTransceiver} has ended. Times
 * are microseconds on a clock that never goes back, with any origin. Calls come from one thread at
 * a time.
 */
public final class FieldMote {
  /** The dispatch byte of a version 1 beacon. */
  public static final int BEACON = 0x32;

  /** How many rounds a version 1 mote listens at boot before it starts a network of its own. */
  public static final int LISTEN_ROUNDS = 4;

  private final LinkLayer link;

  /**
   * Boots a mote. Poll next.
   *
   * @param sensor is left alone if the provision names one on the {@link I2c} bus, or none
   * @throws IllegalArgumentException if the firmware cannot run the provision's protocol, or the
   *     radio is not of the kind that the provision was made for
   */
  public FieldMote(
      FieldProvision field,
      Firmware firmware,
      Transceiver transceiver,
      Sensor sensor,
      long nowMicros) {
    if (field.version == FieldProvision.VERSION) {
      AlwaysOnSettings settings = new AlwaysOnSettings(field.file);
      link = new AlwaysOnLink(settings, firmware, transceiver, sensor, nowMicros);
    } else if (transceiver instanceof SleepingTransceiver) {
      SleepingTransceiver hal = (SleepingTransceiver) transceiver;
      link = new SleepingLink(new LinkSettings(field.file), firmware, hal, sensor, nowMicros);
    } else {
      throw new IllegalArgumentException("this port runs only version 1 provisions");
    }
  }

  /**
   * Does what is due, and returns the time by which to poll again. That is {@code Long.MAX_VALUE}
   * if it has started an operation of a {@link SleepingTransceiver}.
   */
  public long poll(long nowMicros) {
    return link.poll(nowMicros);
  }

  /** Takes a packet that the radio heard, no later than {@code nowMicros}. The bytes are copied. */
  public void receive(long nowMicros, int from, byte[] bytes, int at, int length) {
    link.receive(nowMicros, from, bytes, at, length);
  }

  /**
   * Learns how the last packet of {@link Transceiver#transmit} ended.
   *
   * @param delivered whether it was acknowledged or, if it was a broadcast, went out
   */
  public void transmitted(boolean delivered) {
    link.transmitted(delivered);
  }

  /** Returns the present estimate of the mean, or NaN while this epoch has none. */
  public double estimate() {
    return link.estimate();
  }

  /** Returns how many readings the estimate covers, or {@code Finishing.UNKNOWN}. */
  public int counted() {
    return link.counted();
  }

  /**
   * Copies the {@link motesim.firmware.Aggregate}'s state that this epoch has ended with, as far as
   * it fits. Returns false if there is none: only {@code mesh} without noise has one, in version 3.
   */
  public boolean result(byte[] state) {
    return link.result(state);
  }

  /** Returns whether the estimate is this epoch's last. A version 1 mote never says so. */
  public boolean finished() {
    return link.finished();
  }

  /** Returns whether the mote is in touch with another of its network. */
  public boolean joined() {
    return link.joined();
  }

  /** Returns whether a version 2 or 3 mote has met another board that has its address. */
  public boolean duplicate() {
    return link.duplicate();
  }

  /** Returns the present epoch, or -1 while the mote only listens. */
  public long epoch() {
    return link.epoch;
  }

  /** Returns the present round of the epoch. */
  public int round() {
    return link.round;
  }

  /** Returns how many of its network's beacons the mote has heard since it booted. */
  public long beacons() {
    return link.beacons;
  }

  /** Returns how many packets were malformed, out of step or from another network. */
  public long refused() {
    return link.refused;
  }

  /** Returns how many frames were given up without being sent, because their slot had passed. */
  public long unsent() {
    return link.unsent;
  }
}
