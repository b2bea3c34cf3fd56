package motesim.report.html;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Comparator;
import java.util.Deque;
import java.util.HexFormat;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import motesim.report.data.AlertJson;
import motesim.run.gateway.Alert;
import motesim.run.gateway.EstimateTable;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.QuantityFigures;
import motesim.run.gateway.RosterDetails;
import motesim.run.gateway.Sensed;
import motesim.run.gateway.Subscriber;
import org.jspecify.annotations.Nullable;

/** What the live page shows of a network: its latest epochs and its motes. Any thread may read. */
public final class LiveState implements Subscriber {
  /** At one in five minutes, those of a week. */
  static final int MOST_EPOCHS = 2016;

  static final int MOST_MOTES = 500;

  private static final int FORMAT_VERSION = 1;

  private static final class Sighting {
    final Instant time;
    final MoteReport answer;
    final boolean afterGap;
    double disagreement = Double.NaN;

    Sighting(Instant time, MoteReport answer, boolean afterGap) {
      this.time = time;
      this.answer = answer;
      this.afterGap = afterGap;
    }

    /** One estimate cannot disagree, so it says nothing. */
    void update(EstimateTable.Entry entry) {
      disagreement = entry.counted() > 1 ? entry.disagreement() : Double.NaN;
    }
  }

  private final MoteTable motes;
  private final Deque<Sighting> epochs = new ArrayDeque<>();
  private @Nullable String network;
  private EstimateTable.@Nullable Entry lastEntry;
  private @Nullable String gap;
  private @Nullable String waiting;
  private List<Alert> alerts = List.of();
  private boolean inGap;
  private boolean afterGap;

  /** Starts with nothing heard. */
  public LiveState(MoteTable motes) {
    this.motes = motes;
  }

  @Override
  public synchronized void follow(int number) {
    network = HexFormat.of().toHexDigits(number);
  }

  @Override
  public synchronized void row(Instant time, String id, EstimateTable.Entry entry) {
    gap = null;
    waiting = null;
    inGap = false;
    lastEntry = entry;
    // A report may be of an epoch that ended a while ago, but of none from before a renumbering.
    long later = Long.MAX_VALUE;
    Iterator<Sighting> latestFirst = epochs.descendingIterator();
    for (int i = 0; i < EstimateTable.LATE_EPOCHS && latestFirst.hasNext(); i++) {
      Sighting epoch = latestFirst.next();
      if (entry.report().byGateway() || epoch.answer.epoch() >= later) {
        return;
      }
      later = epoch.answer.epoch();
      if (later == entry.report().epoch()) {
        epoch.update(entry);
      }
    }
  }

  @Override
  public synchronized void answer(Instant time, MoteReport report) {
    var epoch = new Sighting(time, report, afterGap);
    if (lastEntry != null && lastEntry.report().epoch() == report.epoch()) {
      epoch.update(lastEntry);
    }
    afterGap = inGap;
    epochs.addLast(epoch);
    if (epochs.size() > MOST_EPOCHS) {
      epochs.removeFirst();
    }
  }

  @Override
  public synchronized void gap(Instant time, String cause) {
    inGap = true;
    afterGap = true;
  }

  @Override
  public synchronized void outage(String cause) {
    gap = cause;
    waiting = null;
  }

  @Override
  public synchronized void waiting(String text) {
    gap = null;
    waiting = text;
  }

  @Override
  public synchronized void alerts(Instant time, List<Alert> present) {
    alerts = present;
  }

  /** Returns what live.js draws. Times are milliseconds since 1970. */
  ObjectNode json(Instant now) {
    ObjectNode json = JsonNodeFactory.instance.objectNode();
    json.put("format_version", FORMAT_VERSION).put("now", now.toEpochMilli());
    putEpochs(json);
    Set<String> alerted = putAlerts(json);
    Comparator<MoteTable.Status> troubleFirst =
        Comparator.comparing((MoteTable.Status mote) -> !mote.duplicate())
            .thenComparing(mote -> !mote.silent())
            .thenComparing(mote -> !alerted.contains(motes.label(mote.address())))
            .thenComparing(MoteTable.Status::address);
    List<MoteTable.Status> all = motes.statuses();
    json.put("known", all.size());
    json.put("silent", all.stream().filter(MoteTable.Status::silent).count());
    ArrayNode shown = json.putArray("motes");
    all.stream()
        .sorted(troubleFirst)
        .limit(MOST_MOTES)
        .forEach(mote -> putMote(shown.addObject(), mote));
    return json;
  }

  /** Returns the motes that the alerts are about. */
  private synchronized Set<String> putAlerts(ObjectNode json) {
    AlertJson.put(json.put("waiting", waiting), alerts);
    return alerts.stream().flatMap(alert -> alert.motes().stream()).collect(Collectors.toSet());
  }

  private synchronized void putEpochs(ObjectNode json) {
    ArrayNode list = json.put("network", network).put("gap", gap).putArray("epochs");
    for (Sighting epoch : epochs) {
      ObjectNode one = list.addObject();
      one.put("time", epoch.time.toEpochMilli())
          .put("epoch", epoch.answer.epoch())
          .put("mean", finite(epoch.answer.estimate()))
          .put("counted", epoch.answer.readings())
          .put("disagreement", finite(epoch.disagreement))
          .put("after_gap", epoch.afterGap);
      if (!epoch.answer.sensed().quantities().isEmpty()) {
        putBands(one.putObject("bands"), epoch.answer.sensed().quantities());
      }
    }
  }

  /** A week of these is sent every few seconds, so they are rows and not objects. */
  private void putBands(ObjectNode json, Map<String, QuantityFigures> quantities) {
    quantities.forEach(
        (name, one) -> {
          if (one.counted() > 0) {
            json.putArray(name)
                .add((float) one.mean())
                .add(one.min())
                .add(one.max())
                .add(motes.label(one.minAddress()))
                .add(motes.label(one.maxAddress()));
          }
        });
  }

  private void putMote(ObjectNode json, MoteTable.Status mote) {
    MoteReport report = mote.report();
    json.put("name", motes.label(mote.address()));
    json.put("silent", mote.silent()).put("duplicate", mote.duplicate());
    json.put("heard", mote.heard() == null ? null : mote.heard().toEpochMilli());
    json.put("gateway", report != null && report.byGateway());
    json.put("estimate", report == null ? null : finite(report.estimate()));
    json.put("duty_cycle", report == null ? null : finite(report.dutyCycle()));
    Sensed sensed = report == null ? Sensed.NOTHING : report.sensed();
    ArrayNode readings = json.put("volts", finite(sensed.volts())).putArray("readings");
    for (Sensed.Reading reading : sensed.readings()) {
      readings
          .addObject()
          .put("quantity", reading.quantity())
          .put("value", finite(reading.value()))
          .put("left_out", reading.leftOut());
    }
    RosterDetails.Position position = motes.details().positions().get(mote.address());
    if (position != null) {
      json.put("x", position.x()).put("y", position.y());
    }
    ArrayNode links = json.putArray("links");
    if (report != null && report.detail() instanceof MoteReport.Closing closing) {
      for (MoteReport.NeighbourLink link : closing.links()) {
        links
            .addObject()
            .put("name", motes.label(link.address()))
            .put("percent", link.percent())
            .put("delivery", link.measured() ? link.percent() / 100.0 : null);
      }
    }
  }

  private static @Nullable Double finite(double value) {
    return Double.isFinite(value) ? value : null;
  }
}
