package motesim.firmware.field.tree;

import motesim.firmware.field.link.LinkSettings;
import motesim.firmware.field.link.Neighbour;
import motesim.firmware.field.link.NeighbourTable;
import motesim.firmware.field.link.NetworkClock;
import motesim.firmware.field.link.OutgoingFrame;
import motesim.firmware.field.link.SecureRadio;
import motesim.firmware.field.link.SlotSchedule;
import motesim.firmware.field.link.Uplink;
import motesim.firmware.protocol.Mesh;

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

  /** A bit for each slotframe in which all this mote's packets went out, the latest lowest. */
  private int history;

  private int sentToPeers;

  /** Whose entry comes first, in packets that carry states. */
  private int firstEntry;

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
    packet =
        new DataPacket(
            radio.bytes,
            radio.sendLimit,
            rounds.labelled,
            settings.extended,
            rounds.stateBytes(),
            reports.bytes);
  }

  void open(long epoch) {
    context = (long) clock.timeline << 32 | (epoch & 0xFFFFFFFFL);
    int patience = flood.open(epoch * settings.periodMicros);
    uplink.openEpoch(table);
    history = 0;
    sentToPeers = 0;
    reports.restart();
    table.openEpoch();
    announcements = shared ? 0 : ANNOUNCEMENTS;
    rounds.open(epoch, patience);
  }

  /** Learns that this mote's slots in a slotframe have passed. */
  void slotsPassed() {
    announcements = Math.max(0, announcements - 1);
    history = history << 1 | (sentToPeers == table.size ? 1 : 0);
    sentToPeers = 0;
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
    return to.incoming.owed > 0
        || retries.isDue(to, slotframe)
        || (hasReportFor(to) && retries.isReportDue(to, slotframe));
  }

  /** Sends the packet that starts with this neighbour. */
  void send(int first, int slotframe, long time, int channel) {
    // It may have the time before it has a parent.
    int cost = rounds.isWaiting() ? Uplink.MOST_COST : uplink.cost;
    packet.begin(
        slotframe, clock.source, cost, table.crowd.count(), table.channels.avoided, history);
    int peers = Math.min(table.size - first, settings.peersPerPacket);
    sentToPeers += peers;
    boolean toAll = announcements > 0 && peers == table.size;
    if (toAll) {
      packet.add(DataPacket.EVERYONE, 0, -1);
    }
    if (rounds.carriesStates) {
      addAroundState(slotframe);
    } else {
      // The uplink comes last, so that a report takes only what room is left. Where all share one
      // packet the order also turns, lest a full packet starve a neighbour.
      int last = table.indexOf(uplink.address) - first;
      int turn =
          last >= 0 && last < peers && (!shared || slotframe % 2 == 0) ? last + 1 : slotframe;
      for (int i = 0; i < peers; i++) {
        Neighbour to = table.entries[first + (turn + i) % peers];
        if (needsEntry(to, slotframe) || (announcements > 0 && !toAll)) {
          add(to, slotframe);
        }
      }
    }
    radio.send(time, channel, DataPacket.DISPATCH, packet.end, context, slotframe);
  }

  /** An acknowledgement that may have been lost costs little in a packet that goes anyway. */
  private boolean needsEntry(Neighbour to, int slotframe) {
    return hasNewsFor(to, slotframe)
        || (shared
            && retries.mayRepeat(to, slotframe)
            && packet.canAcknowledge(slotframe - to.incoming.askedIn));
  }

  /**
   * Fills a packet of which a state may take most. Those who get the result come first, and share
   * one copy. The uplink comes last, for the report's sake, but room is kept for its frame. What is
   * left holds at least one signal, and goes to the others in turn.
   */
  private void addAroundState(int slotframe) {
    int last = table.activeIndexOf(uplink.address);
    if (last >= 0
        && !getsResult(table.entries[last])
        && needsEntry(table.entries[last], slotframe)) {
      OutgoingFrame up = table.entries[last].outgoing;
      packet.reserve(packet.entryBytes() + (up.isPending() ? packet.frameBytes(up.kind) : 0));
    } else {
      last = -1;
    }
    firstEntry = firstEntry + 1 < table.size ? firstEntry + 1 : 0;
    for (int i = 0; i < 2 * table.size; i++) {
      int at = (firstEntry + i) % table.size;
      Neighbour to = table.entries[at];
      if (at != last && getsResult(to) == (i < table.size) && needsEntry(to, slotframe)) {
        add(to, slotframe);
      }
    }
    packet.reserve(0);
    if (last >= 0) {
      add(table.entries[last], slotframe);
    }
  }

  /** A frame that has been added stays pending, so this holds while a packet is filled. */
  private static boolean getsResult(Neighbour to) {
    return to.outgoing.kind == Mesh.DOWN && to.outgoing.isPending();
  }

  private void add(Neighbour to, int slotframe) {
    int age = slotframe - to.incoming.askedIn;
    int flags =
        (to.address == uplink.address ? DataPacket.UPLINK : 0)
            | (to.ending ? DataPacket.ENDING : 0);
    boolean withFrame = retries.isCarried(to, slotframe);
    if (!(withFrame
        ? packet.add(to.address, flags, age, to.outgoing)
        : packet.add(to.address, flags, age))) {
      return;
    }
    to.incoming.acknowledged();
    if (hasReportFor(to) && packet.addReport(reports)) {
      reports.sent(to.address, slotframe);
      to.stats.reported();
    } else if (hasReportFor(to)) {
      reports.restart();
    }
    if (!withFrame) {
      to.outgoing.sentWithout(slotframe);
      return;
    }
    to.outgoing.sent(slotframe, retries.acknowledged);
    if (retries.acknowledged) {
      to.stats.tried();
    }
  }

  /** Returns the slotframe that the packet in hand claims. */
  int slotframeNear(int own) {
    return packet.slotframeNear(own);
  }

  /** Reads the packet in hand, and returns false unless it is of this slotframe and authentic. */
  boolean read(int slotframe) {
    if (radio.bodyEnd < packet.entriesAt || !radio.isAuthentic(context, slotframe)) {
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
    from.describe(packet.crowd, packet.avoided);
    // With a plan, the packet in this mote's slot may have nothing for it, and has still arrived.
    if (settings.extended && (isForThisMote() || 2 * Math.abs(ahead) < settings.packetMicros)) {
      from.delivery.hear(slotframe, radio.heardOn, packet.history, table.channels);
    }
    if (packet.addressed) {
      takeEntry(from, slotframe, retries.isTimely(slotframe, round));
      from.hear();
    } else if (!shared || !(from.heard || from.proven)) {
      // A mote that does not know of the link would make an uplink that leads nowhere.
      return;
    }
    from.timing.hearCost(packet.cost);
    table.crowd.learn(packet.crowd);
    boolean better = flood.hear(from, packet.source, slotframe, radio.heardAt, ahead);
    if (packet.source == clock.source && !rounds.isSinglePass()) {
      int parent = uplink.address;
      uplink.offer(from, better);
      if (better || uplink.address != parent) {
        rounds.retell();
      }
    }
    announcements = better && !shared ? ANNOUNCEMENTS : announcements;
  }

  private void takeEntry(Neighbour from, int slotframe, boolean timely) {
    boolean report = packet.has(DataPacket.REPORT);
    if (packet.hasFrame && timely) {
      packet.copyFrame(from.incoming);
    }
    if (report) {
      reports.relay(from, radio.bytes, packet.reportAt);
    }
    if (packet.hasFrame ? timely && (retries.acknowledged || report) : report) {
      from.incoming.owe(slotframe, retries.acknowledgements(from));
    }
    if (packet.age >= 0) {
      int heardIn = slotframe - packet.age;
      boolean delivered = from.outgoing.acknowledge(heardIn);
      // An old acknowledgement says nothing of the link now.
      if (delivered || !from.outgoing.isPending()) {
        from.stats.answered(delivered);
      }
      reports.acknowledge(from.address, heardIn);
    }
    if (packet.has(DataPacket.UPLINK)) {
      from.hearChild();
    }
    if (packet.has(DataPacket.ENDING)) {
      from.end();
    }
  }
}
