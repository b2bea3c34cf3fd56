package motesim.run.gateway;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import motesim.run.gateway.MoteTable.Status;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import motesim.simulator.energy.Ledger;
import motesim.simulator.energy.Profile;
import org.jspecify.annotations.Nullable;

/** Decides after each epoch what needs a person, and tells whenever that changes. */
public final class AlertRules implements Subscriber {
  /** One answer that misses a mote is what any fade can cause. */
  private static final int SHORT_ANSWERS = 2;

  /** A new cell reboots a mote once, and perhaps twice as its contacts bounce. */
  private static final int REBOOTS = 3;

  /** A mote near the limit would come and go by the hour, so it must gain a tenth to be cleared. */
  private static final double CLEARING_LIFE = 1.1;

  private static final int MOST_NAMED = 8;

  /**
   * What the motes run on.
   *
   * @param leastDays how long a full cell is to last
   */
  public record BatteryLimit(Profile profile, double leastDays) {
    /** A report gives only the radio's time, so all that is taken for listening. */
    double days(double dutyCycle) {
      return new Ledger(1, 0, dutyCycle, 0, 0, 0, 0, 0, 0).batteryDays(profile);
    }
  }

  private final MoteTable motes;
  private final BatteryLimit battery;
  private final List<Subscriber> subscribers;
  private final Consumer<String> notes;
  private @Nullable List<Alert> told;
  private final Set<Integer> draining = new HashSet<>();
  private int shortAnswers;
  private int covered;

  /** Starts with nothing told. */
  public AlertRules(
      MoteTable motes, BatteryLimit battery, List<Subscriber> subscribers, Consumer<String> notes) {
    this.motes = motes;
    this.battery = battery;
    this.subscribers = List.copyOf(subscribers);
    this.notes = notes;
  }

  @Override
  public void answer(Instant time, MoteReport report) {
    Integer readings = report.readings();
    covered = readings == null ? 0 : readings;
    shortAnswers =
        readings != null && covered + uncounted() < motes.sensing() ? shortAnswers + 1 : 0;
    if (report.detail() instanceof MoteReport.Logged) {
      return; // Only a live report says how often the motes' turns come.
    }
    List<Alert> before = told == null ? List.of() : told;
    List<Alert> alerts = current();
    List<Alert> news =
        alerts.stream().filter(alert -> before.stream().noneMatch(alert::isLike)).toList();
    if (told == null || !news.isEmpty() || alerts.size() != before.size()) {
      told = alerts;
      news.forEach(alert -> notes.accept("attention: " + alert.text()));
      if (alerts.isEmpty() && !before.isEmpty()) {
        notes.accept("nothing needs attention any more");
      }
      subscribers.forEach(subscriber -> subscriber.alerts(time, alerts));
    }
  }

  private List<Alert> current() {
    List<Status> all = motes.statuses();
    all.sort(Comparator.comparing(Status::address));
    List<Alert> alerts = new ArrayList<>();
    for (Alert.Kind kind : Alert.Kind.values()) {
      Alert alert = check(kind, all);
      if (alert != null) {
        alerts.add(alert);
      }
    }
    return List.copyOf(alerts);
  }

  private @Nullable Alert check(Alert.Kind kind, List<Status> all) {
    return switch (kind) {
      case SILENT ->
          about(kind, all, Status::silent, mote -> "")
              .say("Silent: %s. Check the cell, and that another mote is in range.");
      case COUNT ->
          shortAnswers < SHORT_ANSWERS
              ? null
              : new Alert(
                  kind,
                  "The answer covers "
                      + Figures.count(covered)
                      + " of the roster's "
                      + Figures.count(motes.sensing(), "mote")
                      + (motes.sensing() < motes.listed() ? " with a sensor" : "")
                      + ". The others are off, cut off, or have no reading.",
                  List.of());
      case REBOOTING ->
          about(kind, all, mote -> mote.reboots() >= REBOOTS && !mote.duplicate(), mote -> "")
              .say("Rebooting again and again: %s. Check the cell and its contacts.");
      case BATTERY ->
          about(
                  kind,
                  all,
                  this::drains,
                  mote ->
                      " (" + Figures.duration(86_400 * battery.days(mote.usualDutyCycle())) + ")")
              .say(
                  "The radio is on so much that a full cell will not last "
                      + Figures.duration(86_400 * battery.leastDays())
                      + ": %s. Look for weak links, and add a mote between.");
      case INVALID ->
          about(
                  kind,
                  all,
                  mote -> !mote.silent() && !leftOut(mote).isEmpty(),
                  mote -> " (" + leftOut(mote) + ")")
              .say("Readings outside the valid range are left out: %s. Check the sensor.");
      case DUPLICATE ->
          about(kind, all, mote -> mote.duplicate() && !mote.silent(), mote -> "")
              .say("Two boards have one address: %s. Give each board its own file.");
      case UNLISTED ->
          about(
                  kind,
                  all,
                  mote -> motes.isUnlisted(mote.address()) && mote.heard() != null,
                  m -> "")
              .say(
                  "Not on the roster: %s. Switch a retired mote off; for a new one, restart collect.");
    };
  }

  /** Decides anew for a mote, and remembers it. The gateway is on a cable. */
  private boolean drains(Status mote) {
    double least = battery.leastDays() * (draining.remove(mote.address()) ? CLEARING_LIFE : 1);
    return mote.report() != null
        && !mote.report().byGateway()
        && !mote.silent()
        && battery.days(mote.usualDutyCycle()) < least
        && draining.add(mote.address());
  }

  /**
   * Returns how many motes with a sensor are known to relay without a valid reading of the first
   * quantity.
   */
  private long uncounted() {
    return motes.statuses().stream()
        .filter(mote -> !mote.silent() && !motes.details().relays().contains(mote.address()))
        .flatMap(mote -> sensed(mote).readings().stream().limit(1))
        .filter(first -> first.leftOut() || Double.isNaN(first.value()))
        .count();
  }

  private static Sensed sensed(Status mote) {
    return mote.report() == null ? Sensed.NOTHING : mote.report().sensed();
  }

  private static String leftOut(Status mote) {
    return sensed(mote).leftOut().stream()
        .map(reading -> Wording.clipped(reading.quantity()) + " " + reading.value())
        .collect(Collectors.joining(", "));
  }

  private Subjects about(
      Alert.Kind kind, List<Status> all, Predicate<Status> which, Function<Status, String> detail) {
    List<Status> found = all.stream().filter(which).toList();
    String named =
        found.stream()
            .limit(MOST_NAMED)
            .map(mote -> Wording.clipped(motes.label(mote.address())) + detail.apply(mote))
            .collect(Collectors.joining(", "));
    // An id may be a number, which alone would read as a count.
    if (motes.listed() > 0 && kind != Alert.Kind.UNLISTED) {
      named = (found.size() == 1 ? "mote " : "motes ") + named;
    }
    int more = found.size() - MOST_NAMED;
    return new Subjects(
        kind,
        found.stream().map(mote -> motes.label(mote.address())).toList(),
        more > 0 ? named + " and " + Figures.count(more) + " more" : named);
  }

  /** The motes that a rule has found, and the words that name the first of them. */
  private record Subjects(Alert.Kind kind, List<String> labels, String named) {
    @Nullable Alert say(String sentence) {
      return labels.isEmpty() ? null : new Alert(kind, sentence.replace("%s", named), labels);
    }
  }
}
