package motesim.run.gateway;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one mote told the gateway about one epoch.
 *
 * @param byGateway whether the mote is the gateway itself
 * @param estimate NaN if the mote has none
 */
public record MoteReport(
    int network,
    long epoch,
    int address,
    boolean byGateway,
    double estimate,
    Detail detail,
    Sensed sensed) {
  /** Makes a report of motes before version 3. */
  public MoteReport(
      int network, long epoch, int address, boolean byGateway, double estimate, Detail detail) {
    this(network, epoch, address, byGateway, estimate, detail, Sensed.NOTHING);
  }

  /** What depends on the version of the network. */
  public sealed interface Detail {}

  /**
   * Version 1: a mote reports several times while an epoch lasts.
   *
   * @param motes how many the network was provisioned with
   */
  public record Interim(int round, int motes) implements Detail {}

  /**
   * Versions 2 and 3: a mote reports on some of the epochs that have ended.
   *
   * @param bootTag drawn when the mote booted
   * @param readings how many the estimate covers, if the protocol knows
   * @param dutyCycle the share of the time that the radio was on, since the mote's last report
   * @param duplicate whether the mote has met another board that has its address
   * @param reportEpochs how many epochs pass between one mote's reports
   */
  public record Closing(
      int bootTag,
      @Nullable Integer readings,
      double dutyCycle,
      boolean duplicate,
      List<NeighbourLink> links,
      long periodMillis,
      int reportEpochs)
      implements Detail {}

  /** As much of a report of either version as a log keeps. */
  public record Logged(@Nullable Integer readings, double dutyCycle) implements Detail {}

  /**
   * A neighbour, and a percentage of the packets to it.
   *
   * @param measured whether that is the share which got across. Motes of release 1.1 give the share
   *     of all their tries that were acknowledged, which is about half on a perfect link: they also
   *     try while the neighbour sleeps, and while its acknowledgement waits for a slot
   */
  public record NeighbourLink(int address, int percent, boolean measured) {}

  /** Returns the round of a version 1 report. */
  public @Nullable Integer round() {
    return detail instanceof Interim interim ? interim.round() : null;
  }

  /** Returns how many readings the estimate covers, if that is known. */
  public @Nullable Integer readings() {
    if (detail instanceof Logged logged) {
      return logged.readings();
    }
    return detail instanceof Closing closing ? closing.readings() : null;
  }

  /** Returns the share of the time that the radio was on, or NaN. */
  public double dutyCycle() {
    if (detail instanceof Logged logged) {
      return logged.dutyCycle();
    }
    return detail instanceof Closing closing ? closing.dutyCycle() : Double.NaN;
  }

  /** Returns what tells this live report from others of the same address and epoch. */
  int stamp() {
    return detail instanceof Closing closing ? closing.bootTag() : ((Interim) detail).round();
  }
}
