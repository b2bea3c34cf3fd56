package motesim.firmware.field.tree;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.SlotSchedule;
import motesim.firmware.field.link.Uplink;

/** What a mote says to its neighbours in an epoch, and what it makes of what they say. */
public final class PacketExchange {
  /** A mote with slots of its own gives a new time in so many packets, even if it has no frame. */
  private static final int ANNOUNCEMENTS = 2;

  final TimeFlood flood;
  final Retries retries;

  /** In how many more slotframes to send a packet for the sake of its time. */
  int announcements;

  private final LinkSettings settings;
  private final boolean shared;
  private final NetworkClock clock;
  private final NeighbourTable table;
  private final Uplink uplink;
  private final SecureRadio radio;
  private final ReportQueue reports;
  private final Rounds rounds;
  private final DataPacket packet;
  private long context;

  public PacketExchange(
      LinkSettings settings,
      SlotSchedule schedule,
      NetworkClock clock,
      NeighbourTable table,
      Uplink uplink,
      SecureRadio radio,
      ReportQueue reports,
      Rounds rounds,
      Retries retries) {
    this.settings = settings;
    this.clock = clock;
    this.table = table;
    this.uplink = uplink;
    this.radio = radio;
    this.reports = reports;
    this.rounds = rounds;
    this.retries = retries;
    shared = schedule.isShared();
    flood = new TimeFlood(settings, clock, table, uplink, shared);
    packet = new DataPacket(radio.bytes, radio.sendLimit, rounds.labelled);
  }

  void open(long epoch) {
    context = (long) clock.timeline << 32 | (epoch & 0xFFFFFFFFL);
    int patience = flood.open(epoch * settings.periodMicros);
    uplink.openEpoch();
    reports.restart();
    table.openEpoch();
    announcements = shared ? 0 : ANNOUNCEMENTS;
    rounds.open(epoch, patience);
  }

  /** Learns that this mote's slots in a slotframe have passed. */
  void slotsPassed() {
    announcements = Math.max(0, announcements - 1);
  }

  /** Returns whether a report waits for this neighbour to take it toward the gateway. */
  boolean hasReportFor(Neighbour to) {
    return to.address == uplink.address
        && !reports.isEmpty()
        && (clock.source & NetworkClock.NOT_GATEWAY) == 0;
  }

  /** Returns whether there is a reason to send the packet that starts with this neighbour. */
  boolean hasNews(int first, int slotframe) {
    boolean news = announcements > 0;
    for (int i = first; i < Math.min(table.size, first + settings.peersPerPacket) && !news; i++) {
      news = hasNewsFor(table.entries[i], slotframe);
    }
    return news;
  }

  private boolean hasNewsFor(Neighbour to, int slotframe) {
    return to.incoming.owed
        || retries.isDue(to, slotframe)
        || (!to.stats.broken && hasReportFor(to) && retries.isCommon(settings.address, slotframe));
  }

  /** Sends the packet that starts with this neighbour. */
  void send(int first, int slotframe, long time, int channel) {
    packet.begin(slotframe, clock.source, uplink.cost, table.crowd.count());
    int peers = Math.min(table.size - first, settings.peersPerPacket);
    boolean toAll = announcements > 0 && peers == table.size;
    if (toAll) {
      packet.add(DataPacket.EVERYONE, 0);
    }
    // The uplink comes last, so that a report takes only what room is left. Where all share one
    // packet the order also turns, lest a full packet starve a neighbour.
    int last = table.indexOf(uplink.address) - first;
    int turn = last >= 0 && last < peers && (!shared || slotframe % 2 == 0) ? last + 1 : slotframe;
    for (int i = 0; i < peers; i++) {
      Neighbour to = table.entries[first + (turn + i) % peers];
      if (hasNewsFor(to, slotframe) || (announcements > 0 && !toAll)) {
        add(to, slotframe);
      }
    }
    radio.send(time, channel, DataPacket.DISPATCH, packet.end, context, slotframe);
  }

  private void add(Neighbour to, int slotframe) {
    int age = slotframe - to.incoming.askedIn;
    int flags =
        (to.incoming.owed && age >= 0 && age < DataPacket.ACKNOWLEDGED ? age + 1 : 0)
            | (uplink.isSettledOn(to, slotframe) ? DataPacket.UPLINK : 0)
            | (to.ending ? DataPacket.ENDING : 0);
    boolean withFrame = retries.isCarried(to, slotframe);
    if (!(withFrame ? packet.add(to.address, flags, to.outgoing) : packet.add(to.address, flags))) {
      return;
    }
    to.incoming.acknowledged();
    if (hasReportFor(to) && packet.addReport(reports)) {
      reports.sent(slotframe);
    } else if (hasReportFor(to)) {
      reports.restart();
    }
    if (!withFrame) {
      to.outgoing.sentWithout(slotframe);
      return;
    }
    to.outgoing.sent(slotframe, retries.acknowledged);
    if (retries.acknowledged) {
      // The last word may go unanswered on a good link, if its receiver has gone to sleep.
      to.stats.tried(!rounds.isFinished() || to.outgoing.tries <= PersistentRetries.QUICK_TRIES);
    }
  }

  /** Returns the slotframe that the packet in hand claims. */
  int slotframeNear(int own) {
    return packet.slotframeNear(own);
  }

  /** Reads the packet in hand, and returns false unless it is of this slotframe and authentic. */
  boolean read(int slotframe) {
    if (radio.bodyEnd < DataPacket.ENTRIES || !radio.isAuthentic(context, slotframe)) {
      return false;
    }
    packet.read(radio.bodyEnd, settings.address);
    return true;
  }

  /** Returns whether what was read is the packet that its sender has for this mote. */
  boolean isForThisMote() {
    return packet.addressed || shared;
  }

  /** Acts on the packet that was read, whose sender's time was so far ahead. */
  void take(Neighbour from, int slotframe, int round, long ahead) {
    if (packet.addressed) {
      takeEntry(from, slotframe, retries.isTimely(slotframe, round));
      from.hear();
      if (from.stats.broken) {
        from.stats.mend();
      }
    } else if (!shared || from.stats.broken || !(from.heard || from.proven)) {
      // A mote that does not know of the link would make an uplink that leads nowhere.
      return;
    }
    from.hearCrowd(packet.crowd);
    table.crowd.learn(packet.crowd);
    boolean better = flood.hear(from, packet.source, slotframe, radio.heardAt, ahead);
    int before = uplink.address;
    if (packet.source == clock.source) {
      uplink.offer(from, packet.cost, better);
    }
    if (uplink.address != before) {
      reports.restart();
    }
    announcements = better && !shared ? ANNOUNCEMENTS : announcements;
  }

  private void takeEntry(Neighbour from, int slotframe, boolean timely) {
    boolean report = packet.has(DataPacket.REPORT);
    if (packet.hasFrame && timely) {
      from.incoming.put(packet.kind, packet.symbol, packet.label);
    }
    if (report) {
      reports.relay(from, radio.bytes, packet.reportAt);
    }
    if (packet.hasFrame ? timely && (retries.acknowledged || report) : report) {
      from.incoming.owe(slotframe);
    }
    if (packet.has(DataPacket.ACKNOWLEDGED)) {
      int heardIn = slotframe + 1 - (packet.flags & DataPacket.ACKNOWLEDGED);
      from.stats.answered(from.outgoing.acknowledge(heardIn));
      if (from.address == uplink.address) {
        reports.acknowledge(heardIn);
      }
    }
    if (packet.has(DataPacket.UPLINK)) {
      from.need();
    }
    if (packet.has(DataPacket.ENDING)) {
      from.end();
    }
  }
}
