package motesim.firmware.field.tree;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;

/** With a plan, a frame is repeated within its round, as often as the provision says. */
public final class RoundRetries extends Retries {
  private final LinkSettings settings;

  public RoundRetries(LinkSettings settings) {
    super(settings.slotframesPerRound > 1);
    this.settings = settings;
  }

  int turn(int sender, int slotframe) {
    return slotframe;
  }

  boolean isReportDue(Neighbour to, int slotframe) {
    return isCommon(settings.address, slotframe);
  }

  boolean isDue(Neighbour to, int slotframe) {
    return to.outgoing.isQueued()
        && slotframe % settings.slotframesPerRound <= settings.provision.retries();
  }

  boolean isCarried(Neighbour to, int slotframe) {
    return isDue(to, slotframe);
  }

  boolean isTimely(int slotframe, int round) {
    return slotframe / settings.slotframesPerRound == round;
  }

  boolean isExpired(Neighbour to, int round) {
    return true;
  }

  int acknowledgements(Neighbour from) {
    return 1;
  }

  boolean mayRepeat(Neighbour from, int slotframe) {
    return slotframe - from.incoming.askedIn <= settings.slotframesPerRound;
  }
}
