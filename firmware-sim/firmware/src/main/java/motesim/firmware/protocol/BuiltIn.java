package motesim.firmware.protocol;

import motesim.firmware.Firmware;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;

/** The protocols that come with motesim. */
public final class BuiltIn implements Firmware {
  public Protocol load(Provision provision) {
    String name = provision.protocol();
    if (name.equals(TwoPhase.NAME)) {
      return new TwoPhase(provision);
    }
    if (name.equals(Stream.NAME)) {
      return new Stream(provision);
    }
    if (name.equals(Mesh.NAME)) {
      return Mesh.load(provision);
    }
    if (name.equals(Damped.NAME)) {
      return new Damped(provision);
    }
    if (name.equals(Gossip.NAME)) {
      return new Gossip(provision);
    }
    if (name.equals(PushSum.NAME)) {
      return new PushSum(provision);
    }
    throw new IllegalArgumentException("unknown protocol");
  }
}
