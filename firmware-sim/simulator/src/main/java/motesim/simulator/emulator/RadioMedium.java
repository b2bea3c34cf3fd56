package motesim.simulator.emulator;

import motesim.firmware.Draw;
import motesim.simulator.KeyedRandom;
import motesim.simulator.channel.BurstLoss;
import motesim.simulator.energy.Packet;
import motesim.simulator.energy.Profile;

/**
 * The air. A packet arrives only if the receiver listened on its channel from its first bit to its
 * last, nothing else that reaches the receiver overlapped it, and its link's chance fell its way.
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

  /** By channel and then mote, when the last packet that reaches it ends. */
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
    busyUntil = new long[radios.length * RadioLinks.CHANNELS];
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
    int onChannel = (channel - RadioLinks.FIRST_CHANNEL) * radios.length;
    int first = links.first[sender.address];
    int count = 0;
    for (int link = first; link < links.first[sender.address + 1]; link++) {
      float delivery = links.delivery(link, channel);
      if (delivery != RadioLinks.SILENT) {
        int to = links.to[link];
        boolean overlaps = busyUntil[onChannel + to] > now;
        busyUntil[onChannel + to] = Math.max(busyUntil[onChannel + to], end);
        if (listeningOn[to] == channel
            && radios[to].isOpenAt(now)
            && radios[to].reach(
                sender,
                overlaps,
                KeyedRandom.uniform(draws, to) < delivery * survival(link, now))) {
          takers[first + count++] = to;
        }
      }
    }
    takerCounts[sender.address] = count;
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
      radios[takers[first + i]].leave(sender, whole);
    }
  }
}
