package motesim.board;

import static java.util.concurrent.TimeUnit.MILLISECONDS;

import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import motesim.boards.cortexm.OwnFirmware;
import motesim.firmware.wire.Wire;
import motesim.io.FileNames;
import motesim.io.WholeFile;
import motesim.simulator.BadInputException;
import motesim.simulator.bus.Board;
import motesim.simulator.emulator.RunningMote;
import org.jspecify.annotations.Nullable;

/** The boards of one run, open and greeted. Closing it, or Ctrl-C, releases all of them. */
public final class BoardPool implements AutoCloseable {
  private static final long WATCH_NANOS = MILLISECONDS.toNanos(100);
  private static final FileNames RECORDINGS = new FileNames("mote-", ".rec");

  private final Map<String, BoardConnection> connections;
  private final Thread onExit = new Thread(this::release, "close boards");
  private volatile boolean closed;

  /**
   * How to reach boards.
   *
   * @param timeout how long a board may take to answer one request
   * @param baud the rate of serial ports, and of the line behind a TCP stream
   * @param recordFolder where to write each board's traffic, if anywhere
   * @param firmwareJar the user's protocols, for soft boards
   * @param own what an emulated chip's image carries of that jar
   * @param log takes what boards print, from several threads
   */
  public record Options(
      Duration timeout,
      int baud,
      @Nullable Path recordFolder,
      @Nullable Path firmwareJar,
      Optional<OwnFirmware> own,
      Consumer<String> log) {
    /** Makes those under which an emulated chip has the built-in firmware. */
    public Options(
        Duration timeout,
        int baud,
        @Nullable Path recordFolder,
        @Nullable Path firmwareJar,
        Consumer<String> log) {
      this(timeout, baud, recordFolder, firmwareJar, Optional.empty(), log);
    }

    /** Refuses a timeout or a baud rate that no line could work with. */
    public Options {
      if (timeout.compareTo(Duration.ofMillis(1)) < 0
          || timeout.compareTo(Duration.ofDays(1)) > 0) {
        throw new BadInputException("--board-timeout must be from 0.001 to 86400 seconds");
      }
      checkBaud(baud);
    }
  }

  private BoardPool(Map<String, BoardConnection> connections) {
    this.connections = connections;
  }

  /** Opens all boards side by side. If one fails, all are closed. */
  public static BoardPool open(Map<String, String> whereByMoteId, Options options) {
    return open(whereByMoteId, options, Wire.VERSION);
  }

  /** Does the same with boards that must speak a version of the serial protocol. */
  public static BoardPool open(Map<String, String> whereByMoteId, Options options, int version) {
    Map<BoardAddress, String> taken = new HashMap<>();
    Map<String, BoardConnection> connections = new LinkedHashMap<>();
    Map<String, String> recordings = RECORDINGS.of(whereByMoteId.keySet());
    whereByMoteId.forEach(
        (id, text) -> {
          BoardAddress where = BoardAddress.parse(text);
          String other = where instanceof BoardAddress.Started ? null : taken.put(where, id);
          if (other != null) {
            throw new BadInputException(
                "motes " + other + " and " + id + " are both on " + text + "; a board is one mote");
          }
          String recording = Objects.requireNonNull(recordings.get(id));
          connections.put(
              id, new BoardConnection("mote " + id + " on " + text, recording, where, options));
        });
    return new BoardPool(connections).openAll(options, version);
  }

  /** Opens one board that stands for no mote in particular. Its id is its place. */
  static BoardPool openOne(String where, Options options) {
    BoardConnection connection =
        new BoardConnection(where, "check.rec", BoardAddress.parse(where), options);
    return new BoardPool(Map.of(where, connection)).openAll(options, Wire.VERSION);
  }

  /** Refuses a baud rate that no port has. */
  public static void checkBaud(int baud) {
    if (baud < 50) {
      throw new BadInputException("--baud is " + baud + "; expected 50 or more, such as 115200");
    }
  }

  /** Returns a mote's board. Its failures name the port and the mote. */
  public Board board(String moteId) {
    return connection(moteId).board();
  }

  /** Returns what boots a whole deployed mote on its board. */
  public RunningMote.Loader mote(String moteId) {
    return RemoteMote.on(connection(moteId).board());
  }

  /** Returns what a mote's board said of itself. */
  String description(String moteId) {
    return connection(moteId).description();
  }

  @Override
  public void close() {
    try {
      release();
    } finally {
      try {
        Runtime.getRuntime().removeShutdownHook(onExit);
      } catch (IllegalStateException e) {
        // The process is already ending.
      }
    }
  }

  private BoardConnection connection(String moteId) {
    return Objects.requireNonNull(
        connections.get(moteId), () -> "mote " + moteId + " has no board");
  }

  private BoardPool openAll(Options options, int version) {
    if (options.recordFolder() != null) {
      WholeFile.prepareFolder(options.recordFolder());
    }
    Runtime.getRuntime().addShutdownHook(onExit);
    Daemon.thread("watch boards", this::watch).start();
    try {
      Daemon.forEach(connections.values(), connection -> connection.open(version));
    } catch (RuntimeException e) {
      close();
      throw e;
    }
    return this;
  }

  private void watch() {
    while (!closed) {
      connections.values().forEach(BoardConnection::failIfBlocked);
      LockSupport.parkNanos(WATCH_NANOS);
    }
  }

  private void release() {
    closed = true;
    Daemon.forEach(connections.values(), BoardConnection::close);
  }
}
