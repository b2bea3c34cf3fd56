package motesim.run.lockstep;

import java.util.Arrays;
import java.util.List;
import motesim.firmware.Header;
import motesim.firmware.codec.Payload;
import motesim.scenario.Setup;
import motesim.simulator.bus.Tap;
import motesim.simulator.channel.Air;
import motesim.simulator.channel.Tally;
import motesim.simulator.energy.Energy;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Packet;
import motesim.simulator.energy.Profile;

/**
 * Counts the energy of version 1 provisions, whose radios listen whenever they are not sending.
 * Scaled to the totals of all trials, the first trial gives each mote's share of the sending.
 */
final class Meter implements Watcher, Tap {
  private static final int BEACON_BYTES = 12;

  private final Setup setup;
  private final Profile profile;
  private final double[] symbolsSent;
  private final double[] signalsSent;
  private final double[] framesHeard;

  Meter(Setup setup, Profile profile) {
    this.setup = setup;
    this.profile = profile;
    int motes = setup.plan().size();
    symbolsSent = new double[motes];
    signalsSent = new double[motes];
    framesHeard = new double[motes];
  }

  @Override
  public List<Tap> taps() {
    return List.of(this);
  }

  @Override
  public void see(Air air, int start, long airRound) {
    for (int frame = start; frame < air.size(); frame++) {
      (Header.isSignal(air.header(frame)) ? signalsSent : symbolsSent)[air.from(frame)]++;
      framesHeard[air.to(frame)] += air.isLost(frame) ? 0 : 1;
    }
  }

  Energy energy(Point last) {
    Tally all = last.traffic();
    double trials = last.trials();
    double[] symbols = scaled(symbolsSent, all.symbols / trials);
    double[] signals = scaled(signalsSent, all.signals / trials);
    double[] heard =
        scaled(
            framesHeard, (all.symbols - all.symbolsLost + all.signals - all.signalsLost) / trials);
    double rounds = (double) last.round() / setup.world().attempts();
    double seconds = rounds * setup.field().alwaysOnRound(setup.plan()).millis() / 1000;
    double[] spent = new double[symbols.length];
    for (int mote = 0; mote < spent.length; mote++) {
      double bytes =
          rounds * onAir(BEACON_BYTES)
              + symbols[mote] * onAir(Payload.SYMBOL_BYTES)
              + signals[mote] * onAir(Payload.SIGNAL_BYTES)
              + heard[mote] * (Packet.PHYSICAL_BYTES + Packet.ACKNOWLEDGEMENT_BYTES);
      double sending = bytes * profile.byteMicros() / 1e6;
      spent[mote] = Ledger.alwaysOn(seconds, sending).joules(profile);
    }
    return new Energy(profile, seconds, seconds, spent, false);
  }

  private int onAir(int payloadBytes) {
    return Packet.PHYSICAL_BYTES + Packet.bytes(setup.plan().size(), payloadBytes);
  }

  private static double[] scaled(double[] counts, double total) {
    double own = Arrays.stream(counts).sum();
    return Arrays.stream(counts)
        .map(count -> own == 0 ? total / counts.length : count * total / own)
        .toArray();
  }
}
