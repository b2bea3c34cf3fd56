package motesim.experiment.deploy;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.board.field.GatewayLine;
import motesim.io.CtrlC;
import motesim.io.Source;
import motesim.io.TextFile;
import motesim.report.html.LiveServer;
import motesim.report.html.LiveState;
import motesim.report.mqtt.Broker;
import motesim.report.mqtt.MqttFeed;
import motesim.report.text.LogTail;
import motesim.report.text.ReportLog;
import motesim.report.text.ReportTable;
import motesim.run.gateway.AlertRules;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.NetworkMonitor;
import motesim.run.gateway.ReportCodec;
import motesim.run.gateway.Subscriber;
import motesim.scenario.input.Columns;
import motesim.scenario.input.ReadingsFile;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/** Follows one network through its gateway, and passes on what that publishes. */
public final class Collector {
  private static final long MAX_READINGS_BYTES = 256 << 20;

  /** A file of the motes' readings, and which of its columns to take. */
  public record Readings(Path file, Columns columns) {}

  /**
   * Where reports go.
   *
   * @param page the place to serve the live page at
   */
  public record Destinations(
      PrintWriter table, @Nullable Path log, @Nullable String page, @Nullable Broker broker) {}

  private final @Nullable Roster roster;
  private final @Nullable Readings readings;
  private final Consumer<String> notes;
  private final AlertRules.BatteryLimit battery;
  private final MoteTable motes;
  private double trueMean = Double.NaN;
  private List<Subscriber> subscribers = List.of();

  /** Null until {@link #collect} starts. */
  private @Nullable NetworkMonitor monitor;

  /** Null until it is known, from the roster or else from the first report. */
  private @Nullable Integer network;

  /** Whether the log goes on from an earlier run, and the gap between is yet to be marked. */
  private boolean resuming;

  /** Whether the line is open, and no report has come since it was opened. */
  private boolean waiting = true;

  private String awaited = "";
  private boolean heardReport;

  /** Why what the gateway writes is of no use, or nothing. */
  private String ignoring = "";

  private boolean heardStranger;
  private boolean heardLaterRelease;

  /** Prepares to follow the roster's network, or else the first that is heard. */
  public Collector(
      @Nullable Roster roster,
      @Nullable Readings readings,
      AlertRules.BatteryLimit battery,
      Consumer<String> notes) {
    this.battery = battery;
    this.roster = roster;
    this.readings = readings;
    this.notes = note -> notes.accept(note.replaceAll("\\p{Cc}", " "));
    motes =
        roster == null ? new MoteTable(List.of()) : new MoteTable(roster.ids(), roster.details());
    if (readings != null && roster != null) {
      trueMean = mean(readings, roster.members());
    } else if (readings != null) {
      // The readings cannot be joined yet, but a wrong name need not wait for that.
      TextFile.bytes(new Source(readings.file(), notes), MAX_READINGS_BYTES);
    }
  }

  /**
   * Collects for so many seconds, which may be infinite, or until Ctrl-C, or until the table cannot
   * be written.
   *
   * @throws RunFailedException if the line cannot be opened at first, or no report came in the time
   */
  public void collect(String place, OptionalInt baud, double seconds, Destinations to) {
    var state = new LiveState(motes);
    try (var line = new GatewayLine(place, baud, new Inbox());
        LiveServer page = to.page() == null ? null : LiveServer.start(to.page(), state);
        MqttFeed feed = to.broker() == null ? null : MqttFeed.open(to.broker(), motes, notes);
        ReportLog log = to.log() == null ? null : new ReportLog(to.log(), motes::id)) {
      var table =
          new ReportTable(to.table(), roster == null ? 0 : roster.members().size(), motes::label);
      var alerts = new AlertRules(motes, battery, present(feed, state), notes);
      subscribers = present(log, feed, state, table, alerts);
      monitor = new NetworkMonitor(trueMean, motes, subscribers, notes);
      if (log != null && to.log() != null && log.isResumed()) {
        LogTail.read(to.log(), notes)
            .replay(
                roster == null ? OptionalInt.empty() : roster.gateway(),
                motes,
                List.of(state, alerts));
        resuming = true;
      }
      if (page != null) {
        notes.accept("live page: " + page.url());
      }
      if (roster != null) {
        follow(roster.network());
      }
      state.waiting("Opening " + place + ".");
      line.open();
      markRestart();
      notes.accept("listening");
      CtrlC.defer();
      for (long start = System.nanoTime(); (System.nanoTime() - start) / 1e9 < seconds; ) {
        if (CtrlC.isPressed() || to.table().checkError()) {
          return;
        }
        sayWhatIsAwaited(line);
        line.poll();
        monitor().checkSilence(now());
      }
      if (!heardReport) {
        throw new RunFailedException(line.whyNoReport());
      }
    }
  }

  private static List<Subscriber> present(@Nullable Subscriber... subscribers) {
    return Stream.of(subscribers).filter(Objects::nonNull).toList();
  }

  private NetworkMonitor monitor() {
    return Objects.requireNonNull(monitor);
  }

  /** This waits until the line is open, so that a start which fails leaves the log as it was. */
  private void markRestart() {
    if (resuming) {
      resuming = false;
      monitor().gap("collect was not running", now());
    }
  }

  private void sayWhatIsAwaited(GatewayLine line) {
    if (!waiting) {
      return;
    }
    String period =
        roster == null || roster.periodSeconds() == 0
            ? "each period"
            : Figures.duration(roster.periodSeconds());
    String text =
        ignoring.isEmpty()
            ? line.awaited()
                + " One is due once in "
                + period
                + "; after power-on the first takes a few minutes more."
            : "Reports arrive, but collect is " + ignoring + ".";
    if (!text.equals(awaited)) {
      if (!heardReport && ignoring.isEmpty()) {
        notes.accept(text);
      }
      awaited = text;
      monitor().await(text, now());
    }
  }

  private void take(MoteReport report) {
    markRestart();
    if (network == null) {
      monitor().measureFrom(readings == null ? Double.NaN : meanOfNumbered(readings, report));
      follow(report.network());
    }
    int followed = Objects.requireNonNull(network);
    if (report.network() == followed) {
      heardReport = true;
      waiting = false;
      ignoring = "";
      monitor().hear(report, now());
      return;
    }
    ignoring =
        "ignoring network "
            + Roster.name(report.network())
            + ", which was provisioned apart from "
            + Roster.name(followed);
    if (!heardStranger) {
      heardStranger = true;
      notes.accept(ignoring);
    }
  }

  private void follow(int number) {
    network = number;
    subscribers.forEach(subscriber -> subscriber.follow(number));
  }

  private double meanOfNumbered(Readings from, MoteReport report) {
    if (!(report.detail() instanceof MoteReport.Interim interim)) {
      throw new BadInputException(
          "--readings needs --roster here, as this gateway does not say which motes there are");
    }
    try {
      return mean(
          from, IntStream.rangeClosed(1, interim.motes()).mapToObj(String::valueOf).toList());
    } catch (BadInputException e) {
      throw new BadInputException(e.getMessage() + "; without --roster, ids run from 1", e);
    }
  }

  private double mean(Readings from, List<String> of) {
    double[] values = ReadingsFile.read(from.file(), of, from.columns(), notes);
    return Arrays.stream(values).average().orElse(Double.NaN);
  }

  private static Instant now() {
    return Instant.now().truncatedTo(ChronoUnit.MILLIS);
  }

  private final class Inbox implements GatewayLine.Receiver {
    @Override
    public void packet(int sender, byte[] payload) {
      ReportCodec.packet(sender, payload).forEach(Collector.this::take);
    }

    @Override
    public void frame(byte[] frame) {
      if (ReportCodec.isLater(frame)) {
        ignoring = "ignoring the frames of a gateway from a later release; upgrade motesim";
        if (!heardLaterRelease) {
          notes.accept(ignoring);
        }
        heardLaterRelease = true;
      }
      ReportCodec.frame(frame).forEach(Collector.this::take);
    }

    @Override
    public void lost(String cause) {
      waiting = false;
      monitor().lost(cause, now());
    }

    @Override
    public void back() {
      waiting = true;
      awaited = "";
    }

    @Override
    public void note(String text) {
      notes.accept(text);
    }
  }
}
