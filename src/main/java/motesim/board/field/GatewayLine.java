package motesim.board.field;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.OptionalInt;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import motesim.board.BoardAddress;
import motesim.boards.serial.Link;
import motesim.boards.serial.SerialLink;
import motesim.boards.serial.TcpLink;
import motesim.boards.xbee.XBee;
import motesim.firmware.field.tree.GatewayFrame;
import motesim.firmware.wire.PacketReader;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/**
 * The line on which reports arrive: a version 2 or 3 gateway mote's own, or that of an XBee module
 * near a version 1 gateway. It finds out which, and opens the line again whenever it is lost.
 */
public final class GatewayLine implements AutoCloseable {
  private static final int WAIT_MILLIS = 200;
  private static final int CONNECT_MILLIS = 3000;
  private static final int LONGEST_FRAME = 2048;

  /** An emulator that was started at the same moment takes a few seconds to listen. */
  private static final long FIRST_CONNECTION_NANOS = TimeUnit.SECONDS.toNanos(10);

  /** Takes what happens on the line. */
  public interface Receiver {
    /** Takes a packet that the XBee module heard. */
    void packet(int sender, byte[] payload);

    /** Takes a {@link GatewayFrame} whose CRC holds, without it. */
    void frame(byte[] frame);

    /** Learns that the line has gone. */
    void lost(String cause);

    /** Learns that it is open again. */
    void back();

    /** Takes news for the user. */
    void note(String text);
  }

  private enum FarEnd {
    UNKNOWN,
    GATEWAY,
    XBEE
  }

  private final String place;
  private final BoardAddress address;
  private final OptionalInt baud;
  private final Receiver receiver;
  private final byte[] buffer = new byte[4096];
  private final byte[] frame = new byte[LONGEST_FRAME];
  private final PacketReader frames = new PacketReader(frame);

  private FarEnd farEnd = FarEnd.UNKNOWN;
  private @Nullable Link link;
  private @Nullable XBee module;
  private boolean heardAnything;
  private String lastRefusal = "";

  /**
   * Prepares a line.
   *
   * @param place a port's name, or tcp://host:port
   * @param baud empty for the usual rate of whatever is there
   */
  public GatewayLine(String place, OptionalInt baud, Receiver receiver) {
    this.place = place;
    this.baud = baud;
    this.receiver = receiver;
    baud.ifPresent(XBeePort::checkBaud);
    address = BoardAddress.parse(place);
    if (address instanceof BoardAddress.Started) {
      throw new BadInputException(
          "cannot listen to " + place + "; expected a port's name or tcp://HOST:PORT");
    }
  }

  /** Opens the line for the first time, which must succeed. */
  public void open() {
    long start = System.nanoTime();
    while (link == null) {
      try {
        connect();
      } catch (IOException e) {
        boolean reached = link != null;
        close();
        if (reached || isSerial() || System.nanoTime() - start > FIRST_CONNECTION_NANOS) {
          throw new RunFailedException(place + ": " + e.getMessage(), e);
        }
        pause();
      }
    }
    if (farEnd == FarEnd.UNKNOWN && isSerial()) {
      receiver.note(
          place
              + ": no XBee module answers, so this is taken for a gateway mote, at "
              + gatewayBaud()
              + " baud. It writes once in each period");
    }
  }

  /** Waits a moment for what arrives, or tries to open a line that was lost. */
  public void poll() {
    Link open = link;
    if (open == null) {
      reopen();
      return;
    }
    try {
      if (module == null) {
        scan(buffer, open.read(buffer, WAIT_MILLIS));
        return;
      }
      for (XBee.Event event : module.listen(WAIT_MILLIS)) {
        if (event instanceof XBee.Heard heard) {
          heardAnything = true;
          receiver.packet(heard.from(), heard.payload());
        }
      }
    } catch (IOException e) {
      close();
      receiver.lost(place + ": " + e.getMessage());
    }
  }

  /** Returns what the line waits for, as a sentence. */
  public String awaited() {
    if (farEnd == FarEnd.XBEE) {
      return "The XBee module on " + place + " listens for the gateway mote's next report.";
    }
    return farEnd == FarEnd.UNKNOWN && heardAnything
        ? "Bytes arrive on "
            + place
            + ", but no frame of a gateway mote. Check the port and --baud."
        : "Listening on " + place + " for the gateway mote's next report.";
  }

  /** Returns the likely reason why no report has come. */
  public String whyNoReport() {
    return place
        + switch (farEnd) {
          case GATEWAY -> ": the gateway mote wrote no report that could be used";
          case XBEE ->
              heardAnything
                  ? ": heard packets, but no report; listen longer, or nearer the gateway mote"
                  : ": heard nothing; the module needs the motes' channel (ATCH) and PAN (ATID)";
          case UNKNOWN ->
              heardAnything
                  ? ": heard bytes, but no XBee module and no gateway mote; check --baud"
                  : ": no XBee module answers, and no gateway mote wrote; check its power and"
                      + " --baud, and listen for longer than a period";
        };
  }

  @Override
  public void close() {
    if (link != null) {
      link.close();
    }
    link = null;
    module = null;
  }

  private void reopen() {
    pause();
    try {
      connect();
      lastRefusal = "";
      receiver.note(place + ": open again");
      receiver.back();
    } catch (IOException e) {
      close();
      String refusal = place + ": " + e.getMessage() + "; trying until it is back";
      if (!refusal.equals(lastRefusal)) {
        receiver.note(refusal);
      }
      lastRefusal = refusal;
    }
  }

  private void connect() throws IOException {
    int rate = farEnd == FarEnd.GATEWAY ? gatewayBaud() : baud.orElse(XBee.DEFAULT_BAUD);
    // The name is read anew, as a link in /dev/serial may now lead to another port.
    BoardAddress now = BoardAddress.parse(place);
    Link opened =
        now instanceof BoardAddress.Tcp tcp
            ? TcpLink.connect(tcp.host(), tcp.port(), CONNECT_MILLIS)
            : SerialLink.open(((BoardAddress.Port) now).name(), rate);
    link = opened;
    if (farEnd == FarEnd.XBEE) {
      module = XBee.open(opened, XBee.MAX_ADDRESS);
    } else if (farEnd == FarEnd.UNKNOWN) {
      identify(opened);
    }
  }

  /** A gateway mote can be silent for a period, so the line is first asked if it is a module. */
  private void identify(Link opened) throws IOException {
    try {
      module = XBee.open(new Probe(opened), XBee.MAX_ADDRESS);
      farEnd = FarEnd.XBEE;
      heardAnything = false;
    } catch (XBee.NoModuleException e) {
      if (opened instanceof SerialLink serial) {
        serial.setBaud(gatewayBaud());
      }
    } catch (IOException e) {
      if (farEnd != FarEnd.GATEWAY) {
        throw e;
      }
    }
  }

  private void scan(byte[] bytes, int count) {
    heardAnything |= count > 0;
    for (int i = 0; i < count; i++) {
      int length = frames.accept(Byte.toUnsignedInt(bytes[i]));
      if (length > 0 && ByteBuffer.wrap(frame).getChar() == GatewayFrame.MAGIC) {
        farEnd = FarEnd.GATEWAY;
        receiver.frame(Arrays.copyOf(frame, length));
      }
    }
  }

  private boolean isSerial() {
    return address instanceof BoardAddress.Port;
  }

  private int gatewayBaud() {
    return baud.orElse(SerialLink.DEFAULT_BAUD);
  }

  private static void pause() {
    LockSupport.parkNanos(TimeUnit.MILLISECONDS.toNanos(WAIT_MILLIS));
  }

  /** The line as the XBee driver sees it. A gateway's frame is not lost, and ends the questions. */
  private final class Probe implements Link {
    private final Link line;

    Probe(Link line) {
      this.line = line;
    }

    @Override
    public int read(byte[] into, int timeoutMillis) throws IOException {
      int count = line.read(into, timeoutMillis);
      if (farEnd == FarEnd.UNKNOWN) {
        scan(into, count);
      }
      if (farEnd == FarEnd.GATEWAY) {
        throw new IOException("this is a gateway mote");
      }
      return count;
    }

    @Override
    public void write(byte[] bytes) throws IOException {
      line.write(bytes);
    }

    @Override
    public void close() {
      line.close();
    }
  }
}
