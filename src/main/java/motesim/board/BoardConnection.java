package motesim.board;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.Objects;
import motesim.board.chip.LoopChip;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.LoopImage;
import motesim.boards.cortexm.Qemu;
import motesim.boards.cortexm.UnfitFirmwareException;
import motesim.boards.serial.Link;
import motesim.boards.serial.SerialLink;
import motesim.boards.serial.TcpLink;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/** The connection to one board: all that is started or opened for it, until it is released. */
final class BoardConnection {
  private final String label;
  private final String recordingName;
  private final BoardAddress where;
  private final BoardPool.Options options;

  /** How to undo each step of opening, the latest first. */
  private final Deque<Runnable> releases = new ArrayDeque<>();

  private boolean closed;
  private volatile @Nullable RemoteBoard board;
  private volatile String description = "";

  BoardConnection(
      String label, String recordingName, BoardAddress where, BoardPool.Options options) {
    this.label = label;
    this.recordingName = recordingName;
    this.where = where;
    this.options = options;
  }

  /** Opens it, and refuses a board that does not speak this version of the serial protocol. */
  void open(int version) {
    try {
      Link link = connect();
      hold(link::close);
      Path folder = options.recordFolder();
      Recorder recorder = folder == null ? null : new Recorder(folder.resolve(recordingName));
      if (recorder != null) {
        hold(recorder::close);
      }
      RemoteBoard opened = new RemoteBoard(label, link, options, recorder);
      hold(opened::close);
      board = opened;
      description = Daemon.await(opened.greet(version));
    } catch (UnfitFirmwareException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new RunFailedException(label + ": " + e.getMessage(), e);
    }
  }

  RemoteBoard board() {
    return Objects.requireNonNull(board);
  }

  String description() {
    return description;
  }

  void failIfBlocked() {
    if (board != null) {
      board.failIfBlocked();
    }
  }

  /** Releases everything, even if one step fails. It may come while it is still opening. */
  synchronized void close() {
    closed = true;
    Runnable release = releases.poll();
    if (release != null) {
      try {
        release.run();
      } finally {
        close();
      }
    }
  }

  private synchronized void hold(Runnable release) throws IOException {
    if (closed) {
      release.run();
      throw new IOException("the port was closed");
    }
    releases.push(release);
  }

  private Link connect() throws IOException {
    if (where instanceof BoardAddress.Port port) {
      return SerialLink.open(port.name(), options.baud());
    }
    if (where instanceof BoardAddress.Tcp tcp) {
      return TcpLink.connect(tcp.host(), tcp.port(), timeoutMillis());
    }
    if (where == BoardAddress.Started.QEMU) {
      Qemu qemu = Qemu.start(this::log);
      hold(qemu::close);
      return TcpLink.connect("127.0.0.1", qemu.port(), timeoutMillis());
    }
    if (where == BoardAddress.Started.NRF52840) {
      BoardModel model = BoardModel.FEATHER;
      return LoopChip.flash(LoopImage.of(model, model.softDevice, options.own(), this::log));
    }
    SoftBoard soft = new SoftBoard(options.firmwareJar(), this::log);
    hold(soft::close);
    return SerialLink.open(soft.awaitPort(), options.baud());
  }

  private int timeoutMillis() {
    return (int) options.timeout().toMillis();
  }

  private void log(String text) {
    options.log().accept(label + ": " + text);
  }
}
