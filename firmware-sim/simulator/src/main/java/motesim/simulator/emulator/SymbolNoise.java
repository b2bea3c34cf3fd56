package motesim.simulator.emulator;

import motesim.firmware.Draw;
import motesim.firmware.Finishing;
import motesim.firmware.Firmware;
import motesim.firmware.Header;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.firmware.Radio;
import motesim.firmware.protocol.SelfOrganising;
import motesim.simulator.channel.Air;
import motesim.simulator.channel.Channel;
import motesim.simulator.channel.Tally;

/**
 * Adds the bus's noise and quantisation to each symbol as the link layer hands it to the protocol.
 * A digital packet cannot carry noise past its integrity code, so this is the last place for it.
 */
class SymbolNoise implements Protocol, Finishing {
  private final Protocol inner;
  private final int address;
  private final Channel channel;
  private final Air air;
  private long seed;

  private SymbolNoise(Protocol inner, int address, Channel channel, Air air) {
    this.inner = inner;
    this.address = address;
    this.channel = channel;
    this.air = air;
  }

  /** Returns firmware, with noise if a deployment's conditions have any. */
  static Firmware around(Firmware firmware, Deployment deployment) {
    if (deployment.conditions().noiseVariance(deployment.plan().layout()) == 0) {
      return firmware;
    }
    Channel channel =
        deployment
            .conditions()
            .withLoss(0)
            .withDelivery(null)
            .channel(deployment.plan(), deployment.seed(), new Tally());
    Air air = new Air();
    return (Provision provision) -> {
      Protocol protocol = firmware.load(provision);
      return protocol instanceof SelfOrganising labelled
          ? new Labelled(labelled, provision.address(), channel, air)
          : new SymbolNoise(protocol, provision.address(), channel, air);
    };
  }

  @Override
  public void start(double reading, long epochSeed) {
    seed = epochSeed;
    inner.start(reading, epochSeed);
  }

  @Override
  public boolean receive(int round, int from, int kind, double symbol) {
    if (Header.isSignal(kind)) {
      return inner.receive(round, from, kind, symbol);
    }
    air.clear();
    air.add(from, address, kind, symbol);
    channel.carry(air, 0, Draw.bits(seed, round));
    return inner.receive(round, from, kind, air.heard(0));
  }

  @Override
  public int poll(int round, Radio radio) {
    return inner.poll(round, radio);
  }

  @Override
  public void undelivered(int to, int kind) {
    inner.undelivered(to, kind);
  }

  @Override
  public double estimate() {
    return inner.estimate();
  }

  @Override
  public boolean finished() {
    return inner instanceof Finishing finishing && finishing.finished();
  }

  @Override
  public int counted() {
    return inner instanceof Finishing finishing ? finishing.counted() : UNKNOWN;
  }

  private static final class Labelled extends SymbolNoise implements SelfOrganising {
    private final SelfOrganising protocol;

    Labelled(SelfOrganising protocol, int address, Channel channel, Air air) {
      super(protocol, address, channel, air);
      this.protocol = protocol;
    }

    @Override
    public long label(int to) {
      return protocol.label(to);
    }

    @Override
    public void labelled(long label) {
      protocol.labelled(label);
    }

    @Override
    public void neighbours(int[] addresses, int count, int waitRounds) {
      protocol.neighbours(addresses, count, waitRounds);
    }

    @Override
    public boolean awaits(int from, int round) {
      return protocol.awaits(from, round);
    }
  }
}
