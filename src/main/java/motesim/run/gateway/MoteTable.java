package motesim.run.gateway;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** When each mote was last heard, and what it said. Any thread may read it. */
public final class MoteTable {
  /** So many reports in a row without a sign of a twin clear an address. */
  private static final int CLEARING_REPORTS = 8;

  /** A reboot counts for a day, or for so many of the mote's turns if those take longer. */
  private static final int REBOOT_TURNS = 8;

  private static final long DAY_MILLIS = 86_400_000;
  private static final int MOST_REBOOTS = 8;

  /**
   * One mote as it stands. Its report and time are null until it is heard.
   *
   * @param silent whether it has missed two turns to report
   * @param duplicate whether two boards have its address
   * @param reboots how many were seen lately, up to eight. Several between two reports show as one
   * @param usualDutyCycle NaN until it has been reported for some hours
   */
  public record Status(
      int address,
      @Nullable MoteReport report,
      @Nullable Instant heard,
      boolean silent,
      boolean duplicate,
      int reboots,
      double usualDutyCycle) {}

  private static final class History {
    @Nullable MoteReport report;
    @Nullable Instant heard;

    /** The count of epochs when it was last heard, or first heard of. */
    long heardAfter;

    int earlierBootTag = -1;
    int reportsToClear;

    /** The count of breaks when it was last heard. */
    long breaks;

    /** The count of epochs at each of its latest reboots. */
    final Deque<Long> reboots = new ArrayDeque<>(0);

    final RadioTime radio = new RadioTime();
  }

  /** A duty cycle from a log, which does not say how long a period is. */
  private record Recalled(RadioTime radio, double dutyCycle, long epochs) {}

  private final List<String> ids;
  private final int listed;
  private final RosterDetails details;
  private final Map<Integer, History> motes = new HashMap<>();

  /** Epochs that were seen to end. Their numbers can jump, and in a gap nobody is to blame. */
  private long epochs;

  private long renumberedAfter;
  private int reportEpochs = 1;
  private long periodMillis;

  /** How often the line has been lost, or the epochs numbered anew. */
  private long breaks;

  /** Whether all that is known comes from a log, which does not say when a mote's turn is. */
  private boolean onlyRecalled;

  private final List<Recalled> recalled = new ArrayList<>();

  /** Starts a table that expects motes with these ids, by address. An empty id is nobody's. */
  public MoteTable(List<String> ids) {
    this(ids, RosterDetails.NONE);
  }

  /** Does the same, with all else that a roster says. */
  public MoteTable(List<String> ids, RosterDetails details) {
    this.details = details;
    this.ids = List.copyOf(ids);
    for (int address = 0; address < ids.size(); address++) {
      if (!id(address).isEmpty()) {
        history(address);
      }
    }
    listed = motes.size();
  }

  /** Returns how many motes the roster has; 0 if there is none. */
  int listed() {
    return listed;
  }

  /** Returns how many of them have a sensor. */
  int sensing() {
    return listed - details.relays().size();
  }

  /** Returns what else the roster says. */
  public RosterDetails details() {
    return details;
  }

  /** Returns whether there is a roster, and an address is not on it. */
  public boolean isUnlisted(int address) {
    return listed > 0 && id(address).isEmpty();
  }

  /** Returns a mote's id, or nothing if the roster does not have it. */
  public String id(int address) {
    return address < ids.size() ? ids.get(address) : "";
  }

  /** Returns a mote's id, or else words that give its address. */
  public String label(int address) {
    return id(address).isEmpty() ? "address " + address : id(address);
  }

  /**
   * Returns every mote that is expected, was heard, or is another's neighbour. One that is not on
   * the roster is not missed once it falls silent.
   */
  public synchronized List<Status> statuses() {
    long lately =
        Math.max(DAY_MILLIS / Math.max(1, periodMillis), (long) REBOOT_TURNS * reportEpochs);
    List<Status> statuses = new ArrayList<>();
    motes.forEach(
        (address, mote) -> {
          boolean silent = !onlyRecalled && epochs - mote.heardAfter > 2L * reportEpochs + 1;
          if (!(isUnlisted(address) && (silent || onlyRecalled))) {
            statuses.add(
                new Status(
                    address,
                    mote.report,
                    mote.heard,
                    silent,
                    mote.reportsToClear > 0,
                    (int) mote.reboots.stream().filter(then -> epochs - then < lately).count(),
                    mote.radio.usual()));
          }
        });
    return statuses;
  }

  /** Learns that the gateway has answered for one more epoch. */
  public synchronized void epochEnded() {
    epochs++;
  }

  /** Learns that the epochs' numbers have gone back. */
  synchronized void renumber() {
    renumberedAfter = epochs + 1;
    interrupt();
  }

  /** Learns of a break, across which an old boot tag is no twin's: an emulator draws it again. */
  synchronized void interrupt() {
    breaks++;
  }

  /** Takes a report from a log. */
  public synchronized void recall(MoteReport report, Instant time) {
    History mote = history(report.address());
    mote.report = report;
    mote.heard = time;
    mote.heardAfter = epochs;
    onlyRecalled = true;
    recalled.add(new Recalled(mote.radio, report.dutyCycle(), epochs));
  }

  /** Takes a report, and returns whether it newly shows that two boards have one address. */
  synchronized boolean hear(MoteReport report, Instant time) {
    History mote = history(report.address());
    MoteReport last =
        mote.report == null || mote.report.detail() instanceof MoteReport.Logged
            ? null
            : mote.report;
    boolean known = mote.reportsToClear > 0;
    boolean twin = false;
    onlyRecalled &= !report.byGateway();
    if (report.detail() instanceof MoteReport.Closing closing) {
      periodMillis = closing.periodMillis();
      recalled.forEach(old -> old.radio().add(old.dutyCycle(), old.epochs(), periodMillis));
      closing.links().forEach(link -> history(link.address()));
      if (report.byGateway()) {
        // While part of the network is cut off the rest reports more often, and then less again.
        reportEpochs = Math.max(closing.reportEpochs(), reportEpochs - 1);
      }
      if (last != null && report.epoch() < last.epoch() && mote.heardAfter >= renumberedAfter) {
        return false; // A later report has overtaken it.
      }
      twin = hearBootTag(mote, last, closing.bootTag()) || closing.duplicate();
      mote.radio.add(closing.dutyCycle(), epochs, periodMillis);
    } else if (last != null && last.epoch() == report.epoch() && last.stamp() == report.stamp()) {
      twin = Double.compare(last.estimate(), report.estimate()) != 0;
    }
    recalled.clear();
    mote.report = report;
    mote.heard = time;
    mote.heardAfter = epochs;
    mote.reportsToClear = twin ? CLEARING_REPORTS : Math.max(0, mote.reportsToClear - 1);
    return twin && !known;
  }

  /** A reboot draws a new tag, so this returns true for an old one that comes back. */
  private boolean hearBootTag(History mote, @Nullable MoteReport last, int tag) {
    boolean unbroken = mote.breaks == breaks;
    boolean returned = unbroken && tag == mote.earlierBootTag;
    mote.breaks = breaks;
    if (last != null && last.stamp() != tag) {
      mote.earlierBootTag = last.stamp();
      mote.reboots.addLast(epochs);
    }
    if (!unbroken) {
      mote.earlierBootTag = -1;
    }
    if (returned) {
      mote.reboots.clear();
    } else if (mote.reboots.size() > MOST_REBOOTS) {
      mote.reboots.removeFirst();
    }
    return returned;
  }

  private History history(int address) {
    return motes.computeIfAbsent(
        address,
        unused -> {
          var mote = new History();
          mote.heardAfter = epochs;
          return mote;
        });
  }
}
