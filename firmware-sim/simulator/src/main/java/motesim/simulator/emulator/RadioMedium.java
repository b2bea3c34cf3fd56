package motesim.simulator.emulator;

import motesim.firmware.Draw;
import motesim.simulator.KeyedRandom;
import motesim.simulator.channel.BurstLoss;
import motesim.simulator.energy.Packet;
import motesim.simulator.energy.Profile;
import motesim.simulator.signal.Band;

/**
 * The air. A receiver that listens on a packet's channel at its first bit locks to it if the
 * preamble survives, and hears nothing else until its last. Where links have a power, all else is
 * noise to the packet, and {@link Reception} gives its chance. Where they have none, any overlap
 * destroys it.
 */
final class RadioMedium {
  final EventQueue events;
  final Observer[] observers;
  final EmulatedRadio[] radios;
  final long byteNanos;
  final long wakeNanos;

  long packets;

  /** Packets that a listening radio would have received, had they not overlapped another. */
  long collisions;

  /** A hash of every packet and its time. */
  long digest;

  private final RadioLinks links;
  private final double loss;
  private final double burstRounds;
  private final long roundNanos;
  private final long seed;

  private final Reception reception;
  private final boolean byPower;
  private final long preambleNanos;

  /** By mote, the power of the packet that it has locked to. */
  private final double[] signal;

  /**
   * By mote, its draw for that packet: a stretch survives if its chance is over this. One draw
   * serves the preamble and the whole, so that the whole has just its own chance.
   */
  private final double[] draw;

  /** Where links have no power: by channel and then mote, when the last packet to reach it ends. */
  private final long[] busyUntil;

  /** By mote, the channel that it listens on, or 0. Most are asleep, and need not be looked at. */
  final byte[] listeningOn;

  /**
   * For each sender, in the places of its links: the motes that took up its packet, and how many.
   */
  private final int[] takers;

  private final int[] takerCounts;

  RadioMedium(EventQueue events, Deployment deployment, long seed, Observer[] observers) {
    Profile profile = deployment.profile();
    this.events = events;
    links = deployment.links();
    this.seed = seed;
    this.observers = observers;
    loss = deployment.conditions().loss();
    burstRounds = deployment.conditions().burstRounds();
    roundNanos = 1000 * deployment.fieldPlan().roundMicros();
    byteNanos = Math.round(1000 * profile.byteMicros());
    wakeNanos = Math.round(1000 * profile.wakeMicros());
    radios = new EmulatedRadio[links.first.length - 1];
    listeningOn = new byte[radios.length];
    takers = new int[links.to.length];
    takerCounts = new int[radios.length];
    byPower = links.hasPowers();
    busyUntil = new long[byPower ? 0 : radios.length * Band.CHANNELS];
    preambleNanos = Packet.PREAMBLE_BYTES * byteNanos;
    reception = new Reception(links, byteNanos, airNanos(Packet.MAX_BYTES));
    signal = new double[radios.length];
    draw = new double[radios.length];
  }

  /** Returns the time on air of a packet that has so many bytes before its check sequence. */
  long airNanos(int length) {
    return byteNanos * (Packet.PHYSICAL_BYTES + length + 2);
  }

  void begin(EmulatedRadio sender, int channel, long end) {
    long now = events.now();
    links.advanceTo(now);
    packets++;
    digest = Draw.bits(digest + now, sender.hash());
    long draws = Draw.bits(seed + now, sender.address);
    int onChannel = (channel - Band.FIRST_CHANNEL) * radios.length;
    if (byPower) {
      reception.add(sender.address, channel, now, end);
    }
    int first = links.first[sender.address];
    int count = 0;
    for (int link = first; link < links.first[sender.address + 1]; link++) {
      int to = links.to[link];
      boolean overlaps = false;
      if (!byPower && links.delivery(link, channel) != RadioLinks.SILENT) {
        overlaps = busyUntil[onChannel + to] > now;
        busyUntil[onChannel + to] = Math.max(busyUntil[onChannel + to], end);
      }
      if (listeningOn[to] == channel
          && radios[to].isOpenAt(now)
          && offer(sender, link, channel, end, KeyedRandom.uniform(draws, to))) {
        radios[to].lock(sender, overlaps);
        takers[first + count++] = to;
      }
    }
    takerCounts[sender.address] = count;
  }

  /** Brings a packet's first bit to a radio that listens, and returns whether it locks to it. */
  private boolean offer(EmulatedRadio sender, int link, int channel, long end, double uniform) {
    float delivery = links.delivery(link, channel);
    if (delivery == RadioLinks.SILENT) {
      return false;
    }
    long now = events.now();
    int to = links.to[link];
    EmulatedRadio radio = radios[to];
    disturb(radio, channel);
    double milliwatts = links.milliwatts(sender.address, link, channel);
    double undisturbed = delivery * survival(link, now);
    if (uniform >= undisturbed || !reception.isAudible(milliwatts) || !radio.isOpenAt(now)) {
      return false;
    }
    double needed = uniform / undisturbed;
    if (radio.heard() == null
        && needed
            < reception.chance(sender.address, to, channel, milliwatts, now, now + preambleNanos)) {
      signal[to] = milliwatts;
      draw[to] = needed;
      return true;
    }
    collisions += needed < reception.chanceAlone(to, channel, milliwatts, now, end) ? 1 : 0;
    return false;
  }

  /** A packet has just begun, and may drown the preamble of one that began a moment before. */
  private void disturb(EmulatedRadio radio, int channel) {
    EmulatedRadio heard = radio.heard();
    if (heard == null) {
      return;
    }
    long start = radio.receivingSince();
    if (!byPower) {
      radio.damage();
    } else if (events.now() < start + preambleNanos
        && !survives(heard, radio.address, channel, start + preambleNanos)) {
      radio.unlock();
    }
  }

  /** Returns whether a locked packet survives up to a time, and counts it if it has collided. */
  private boolean survives(EmulatedRadio sender, int to, int channel, long until) {
    long start = radios[to].receivingSince();
    if (draw[to] < reception.chance(sender.address, to, channel, signal[to], start, until)) {
      return true;
    }
    collisions += draw[to] < reception.chanceAlone(to, channel, signal[to], start, until) ? 1 : 0;
    return false;
  }

  private double survival(int link, long now) {
    if (burstRounds == 0) {
      return 1 - loss;
    }
    return BurstLoss.isLosing(loss, burstRounds, Draw.bits(~seed, link), now / roundNanos) ? 0 : 1;
  }

  /** Ends a packet, which is not whole if its sender lost power or stopped. */
  void end(EmulatedRadio sender, boolean whole) {
    int first = links.first[sender.address];
    for (int i = 0; i < takerCounts[sender.address]; i++) {
      int to = takers[first + i];
      if (radios[to].heard() == sender) {
        radios[to].leave(sender, whole && survives(sender, to, listeningOn[to], events.now()));
      }
    }
  }
}
