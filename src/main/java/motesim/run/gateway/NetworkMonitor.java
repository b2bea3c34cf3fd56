package motesim.run.gateway;

import java.time.Duration;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import motesim.simulator.Figures;
import org.jspecify.annotations.Nullable;

/** Turns one network's reports into rows, an answer for each epoch, and gaps. It has no clock. */
public final class NetworkMonitor {
  private static final int SILENT_PERIODS = 3;
  private static final long LEAST_SILENCE_MILLIS = 10_000;
  private static final int TIMED_PERIODS = 8;

  private final MoteTable motes;
  private final List<Subscriber> subscribers;
  private final Consumer<String> notes;

  /** The latest periods, as timed here: version 1 states none, and an emulator keeps to none. */
  private final Deque<Long> periodsMillis = new ArrayDeque<>();

  private EstimateTable estimates;
  private long statedPeriodMillis;
  private @Nullable MoteReport lastAnswer;
  private Instant answered = Instant.EPOCH;
  private Instant heard = Instant.EPOCH;
  private boolean inGap;
  private boolean connected = true;

  /** What the subscribers were last told keeps reports away, or nothing. */
  private String outage = "";

  /** Whether the line has been heard without a break since the last answer. */
  private boolean unbroken;

  /** In version 1, the gateway's latest report in the present epoch. */
  private @Nullable MoteReport interim;

  /** Starts to follow a network. The true mean is NaN if the readings are not known. */
  public NetworkMonitor(
      double trueMean, MoteTable motes, List<Subscriber> subscribers, Consumer<String> notes) {
    estimates = new EstimateTable(trueMean);
    this.motes = motes;
    this.subscribers = List.copyOf(subscribers);
    this.notes = notes;
  }

  /** Takes the true mean, if that is known only from the first report. */
  public void measureFrom(double trueMean) {
    estimates = new EstimateTable(trueMean);
  }

  /** Takes a report of the network. */
  public void hear(MoteReport report, Instant now) {
    heard = now;
    connected = true;
    if (interim != null && interim.epoch() != report.epoch()) {
      motes.epochEnded();
      answer(interim, now);
      checkSequence(report, now);
      interim = null;
    }
    boolean closes = report.byGateway() && report.detail() instanceof MoteReport.Closing;
    if (closes) {
      if (report.equals(lastAnswer)) {
        return;
      }
      checkSequence(report, now);
    } else if (report.byGateway()) {
      interim = report;
    }
    estimates.add(report).ifPresent(entry -> row(entry, now));
    if (closes) {
      motes.epochEnded();
    }
    if (motes.hear(report, now)) {
      String id = motes.id(report.address());
      notes.accept(
          "warning: two boards have address "
              + report.address()
              + (id.isEmpty() ? "" : ", which is mote " + id)
              + "; give each board its own file");
    }
    if (closes) {
      answer(report, now);
    }
  }

  /** Marks a gap, unless one is open. */
  public void gap(String cause, Instant now) {
    unbroken = false;
    if (!inGap) {
      inGap = true;
      notes.accept("gap: " + cause);
      subscribers.forEach(subscriber -> subscriber.gap(now, cause));
    }
    if (!cause.equals(outage)) {
      outage = cause;
      subscribers.forEach(subscriber -> subscriber.outage(cause));
    }
  }

  /** Learns that the line has gone, and with it perhaps the network that was at its far end. */
  public void lost(String cause, Instant now) {
    motes.interrupt();
    connected = false;
    gap(cause, now);
  }

  /** Learns that the line is open, and what is awaited on it. A gap lasts until a report comes. */
  public void await(String text, Instant now) {
    connected = true;
    heard = now;
    outage = "";
    subscribers.forEach(subscriber -> subscriber.waiting(text));
  }

  /** Marks a gap if the gateway has said nothing for too long. */
  public void checkSilence(Instant now) {
    long period = periodsMillis.isEmpty() ? statedPeriodMillis : Collections.max(periodsMillis);
    long patience = Math.max(LEAST_SILENCE_MILLIS, SILENT_PERIODS * period);
    if (connected
        && lastAnswer != null
        && (statedPeriodMillis > 0 || !periodsMillis.isEmpty())
        && Duration.between(heard, now).toMillis() > patience) {
      gap("the gateway has fallen silent", now);
    }
  }

  private void row(EstimateTable.Entry entry, Instant now) {
    inGap = false;
    outage = "";
    String id = motes.id(entry.report().address());
    subscribers.forEach(subscriber -> subscriber.row(now, id, entry));
  }

  private void checkSequence(MoteReport next, Instant now) {
    long step = lastAnswer == null ? 1 : next.epoch() - lastAnswer.epoch();
    // After a power cut everywhere, or when two parts of a network meet, the numbers can go back.
    if (step < 1 && next.detail() instanceof MoteReport.Closing) {
      estimates.clear();
      motes.renumber();
    }
    if (step != 1 && unbroken) {
      gap(
          step < 1 ? "the epochs are numbered anew" : Figures.count(step - 1, "epoch") + " missed",
          now);
    }
  }

  private void answer(MoteReport report, Instant now) {
    if (report.detail() instanceof MoteReport.Closing closing) {
      statedPeriodMillis = closing.periodMillis();
    }
    if (lastAnswer != null && report.epoch() == lastAnswer.epoch() + 1) {
      periodsMillis.addLast(Duration.between(answered, now).toMillis());
      if (periodsMillis.size() > TIMED_PERIODS) {
        periodsMillis.removeFirst();
      }
    }
    lastAnswer = report;
    answered = now;
    // In version 1 the answer is from before a gap that is still open.
    unbroken = !inGap;
    subscribers.forEach(subscriber -> subscriber.answer(now, report));
  }
}
