package motesim.report.mqtt;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.stream.Stream;
import motesim.run.gateway.Alert;
import motesim.run.gateway.EstimateTable;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.Sensed;
import motesim.run.gateway.Subscriber;
import motesim.simulator.Figures;
import motesim.simulator.RunFailedException;
import org.eclipse.paho.client.mqttv3.MqttException;
import org.jspecify.annotations.Nullable;

/**
 * Publishes each epoch's answer, in order, from a thread of its own. An answer is kept until the
 * broker has acknowledged it. Of all else, such as the alerts and the motes, only the latest is
 * kept.
 */
public final class MqttFeed implements Subscriber, AutoCloseable {
  /** At one in five minutes, those of 173 days. */
  private static final int MOST_WAITING = 50_000;

  private static final int MOST_BEFORE_ANSWER = 200;
  private static final long RETRY_MILLIS = 1000;

  /** After a broker's restart its subscribers, too, need a moment to come back. */
  private static final long SETTLING_MILLIS = 3000;

  private static final long CLOSING_MILLIS = 10_000;

  private final Broker broker;
  private final MoteTable motes;
  private final int capacity;
  private final Consumer<String> notes;

  /** The same for each connection, so that a new one ends the last and its will comes first. */
  private final String clientId =
      "motesim" + HexFormat.of().toHexDigits(ThreadLocalRandom.current().nextLong());

  // Guarded by this.
  private final Deque<List<Topics.Publication>> waiting = new ArrayDeque<>();
  private final Map<String, Topics.Publication> latest = new LinkedHashMap<>();
  private final Set<Topics.Publication> unsent = new LinkedHashSet<>();
  private long dropped;
  private boolean inGap;
  private boolean afterGap;
  private boolean closing;

  private @Nullable Topics topics;
  private @Nullable Thread sender;

  /** Why the broker was last out of reach, or nothing. A fault that lasts is told once. */
  private String trouble = "";

  MqttFeed(Broker broker, MoteTable motes, int capacity, Consumer<String> notes) {
    this.broker = broker;
    this.motes = motes;
    this.capacity = capacity;
    this.notes = notes;
  }

  /**
   * Tries the broker, and makes a feed. A broker that is not there yet is waited for.
   *
   * @throws RunFailedException if it refuses the login, or its certificate is not trusted
   */
  public static MqttFeed open(Broker broker, MoteTable motes, Consumer<String> notes) {
    var feed = new MqttFeed(broker, motes, MOST_WAITING, notes);
    try (var trial = BrokerConnection.open(broker, feed.clientId, null)) {
      trial.leave();
    } catch (MqttException e) {
      if (Broker.isRefusal(e)) {
        throw new RunFailedException(broker.explain(e), e);
      }
      feed.complain(e);
    }
    return feed;
  }

  @Override
  public void follow(int network) {
    var followed = new Topics(network);
    topics = followed;
    var home = new HomeAssistant(followed);
    home.network().forEach(this::keep);
    motes
        .details()
        .retired()
        .forEach(
            (address, id) -> {
              home.withdrawal(address).forEach(this::keep);
              keep(new Topics.Publication(followed.moteTopic(id), ""));
            });
    sender = new Thread(() -> send(followed), "MQTT");
    sender.setDaemon(true);
    sender.start();
  }

  @Override
  public synchronized void row(Instant time, String id, EstimateTable.Entry entry) {
    if (inGap) {
      inGap = false;
      notifyAll();
    }
  }

  @Override
  public synchronized void answer(Instant time, MoteReport report) {
    if (topics == null) {
      throw new IllegalStateException("no network is followed");
    }
    if (waiting.size() == capacity) {
      waiting.removeFirst();
      if (dropped++ == 0) {
        notes.accept(broker.uri() + ": too many answers wait; dropping the oldest");
      }
    }
    waiting.addLast(
        Stream.concat(
                topics.summary(time, report, motes).stream(),
                Stream.of(topics.mean(time, report, afterGap)))
            .toList());
    afterGap = inGap;
    new HomeAssistant(topics).figures(report.sensed()).forEach(this::keep);
    keepMotes(topics);
    notifyAll();
  }

  /** Reports travel in an epoch, so at its answer all of them have come. */
  private void keepMotes(Topics to) {
    for (MoteTable.Status mote : motes.statuses()) {
      int address = mote.address();
      MoteReport report = mote.report();
      if (!motes.isUnlisted(address) && (report != null || mote.silent())) {
        String id = motes.label(address);
        Sensed sensed = report == null ? Sensed.NOTHING : report.sensed();
        boolean senses = !motes.details().relays().contains(address);
        new HomeAssistant(to).mote(address, id, sensed, senses).forEach(this::keep);
        keep(to.mote(id, mote));
      }
    }
  }

  /** Makes a message its topic's latest, to be sent unless it says nothing new. */
  private synchronized void keep(Topics.Publication message) {
    Topics.Publication before = latest.put(message.topic(), message);
    if (!message.equals(before)) {
      unsent.remove(before);
      unsent.add(message);
    }
  }

  @Override
  public synchronized void gap(Instant time, String cause) {
    inGap = true;
    afterGap = true;
    notifyAll();
  }

  @Override
  public synchronized void alerts(Instant time, List<Alert> present) {
    keep(Objects.requireNonNull(topics).alerts(time, present));
    notifyAll();
  }

  /**
   * Sends what still waits, if that takes no more than a few seconds.
   *
   * @throws RunFailedException if the broker has not had every answer
   */
  @Override
  public void close() {
    synchronized (this) {
      closing = true;
      notifyAll();
    }
    try {
      if (sender != null) {
        sender.join(CLOSING_MILLIS);
        sender.interrupt();
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
    synchronized (this) {
      long lost = dropped + waiting.size();
      if (lost > 0) {
        throw new RunFailedException(
            broker.uri() + ": " + Figures.count(lost, "answer") + " did not reach the broker");
      }
    }
  }

  private void send(Topics to) {
    while (!Thread.currentThread().isInterrupted()) {
      try (var connection = BrokerConnection.open(broker, clientId, to.status(false))) {
        resendAll();
        if (!trouble.isEmpty()) {
          trouble = "";
          notes.accept(broker.uri() + ": connected");
          await(() -> closing, SETTLING_MILLIS);
        }
        feed(connection, to);
        connection.publish(to.status(false));
        connection.leave();
        return;
      } catch (MqttException e) {
        complain(e);
      }
      await(this::isDone, RETRY_MILLIS);
      if (isDone()) {
        return;
      }
    }
  }

  /** Publishes until the feed is closed and nothing waits. */
  private void feed(BrokerConnection connection, Topics to) throws MqttException {
    boolean online = isOnline();
    connection.publish(to.status(online));
    while ((!isDone() || !unsent().isEmpty()) && !Thread.currentThread().isInterrupted()) {
      connection.requireOpen();
      for (Topics.Publication message : unsent()) {
        connection.publish(message);
        sent(message);
      }
      List<Topics.Publication> next = oldest();
      // It is said before each answer, as the will of a collector that died may come late.
      if (next != null || online != isOnline()) {
        online = next != null || !online;
        connection.publish(to.status(online));
      }
      if (next != null) {
        for (Topics.Publication message : next) {
          connection.publish(message);
        }
        forget(next);
      }
      boolean told = online;
      await(
          () -> closing || !waiting.isEmpty() || told != isOnline() || !unsent.isEmpty(),
          RETRY_MILLIS);
    }
  }

  /** A broker that restarts may have lost what it retained. */
  private synchronized void resendAll() {
    unsent.addAll(latest.values());
  }

  /** Returns only some, so that a large network's motes do not hold up its answers. */
  private synchronized List<Topics.Publication> unsent() {
    return unsent.stream().limit(MOST_BEFORE_ANSWER).toList();
  }

  private synchronized void sent(Topics.Publication message) {
    unsent.remove(message);
  }

  private synchronized boolean isOnline() {
    return !inGap;
  }

  private synchronized boolean isDone() {
    return closing && waiting.isEmpty();
  }

  private synchronized @Nullable List<Topics.Publication> oldest() {
    return waiting.peekFirst();
  }

  private synchronized void forget(List<Topics.Publication> sent) {
    if (sent.equals(waiting.peekFirst())) {
      waiting.removeFirst();
    } else {
      dropped--; // It was pushed out while on its way.
    }
  }

  private synchronized void await(BooleanSupplier condition, long millis) {
    long end = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(millis);
    try {
      while (!condition.getAsBoolean() && end - System.nanoTime() > 0) {
        TimeUnit.NANOSECONDS.timedWait(this, end - System.nanoTime());
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  private void complain(MqttException e) {
    String cause = broker.explain(e);
    if (!cause.equals(trouble)) {
      notes.accept(cause + "; keeping the answers until the broker is back");
    }
    trouble = cause;
  }
}
