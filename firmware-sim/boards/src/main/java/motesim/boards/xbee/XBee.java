package motesim.boards.xbee;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.TimeUnit;
import motesim.boards.serial.Link;
import motesim.firmware.field.Transceiver;
import org.jspecify.annotations.Nullable;

/**
 * An XBee 802.15.4 module in API mode 1 or 2, through the 16-bit frames that the S1, the S2C and
 * the XBee 3 share. Nothing is written to the module's flash.
 *
 * <p>A module that encrypts ({@code EE=1}) sends from its 64-bit serial number, which tells the
 * receiver nothing. So the driver then puts 0x3F and its 16-bit address before each payload.
 */
public final class XBee implements Transceiver {
  /** The baud rate that the default field plan is made for: {@code ATBD6}. */
  public static final int DEFAULT_BAUD = 57_600;

  /** The highest address. The two above it mean "use 64 bits" and "everyone". */
  public static final int MAX_ADDRESS = 0xFFFD;

  /** The address of a module that answers for nobody, and of a sender that is not known. */
  private static final int NO_ADDRESS = 0xFFFE;

  private static final byte SENDER_FOLLOWS = 0x3F;
  private static final int SENDER_BYTES = 3;

  private static final byte TRANSMIT_REQUEST = 0x01;
  private static final byte AT_COMMAND = 0x08;
  private static final byte RECEIVE_LONG_PACKET = (byte) 0x80;
  private static final byte RECEIVE_PACKET = (byte) 0x81;
  private static final byte AT_RESPONSE = (byte) 0x88;
  private static final byte TRANSMIT_STATUS = (byte) 0x89;
  private static final byte MODEM_STATUS = (byte) 0x8A;

  private static final int SUCCESS = 0;
  private static final int HARDWARE_RESET = 0;
  private static final int WATCHDOG_RESET = 1;
  private static final int NO_RESPONSE = 0;
  private static final int AT_FRAME_ID = 1;

  /** Where a packet's payload, and an AT response's value, start in their frames. */
  private static final int BODY = 5;

  /** Where the payload starts after a 64-bit source address. */
  private static final int LONG_BODY = 11;

  /** Command mode opens after a second's silence on each side of "+++". */
  private static final int COMMAND_GUARD_MILLIS = 1200;

  private static final int REPLY_MILLIS = 2000;
  private static final int MAX_UNANSWERED = 16;

  /** What a module has to tell. */
  public sealed interface Event {}

  /** A packet that was heard. */
  public record Heard(int from, byte[] payload) implements Event {}

  /** How the latest transmission ended. */
  public record Sent(int to, boolean delivered) implements Event {}

  /** Nothing on the line behaves as a module does. */
  public static final class NoModuleException extends IOException {
    private static final long serialVersionUID = 1;

    private NoModuleException() {
      super("no XBee module answers; check its power and that --baud is its rate (9600 when new)");
    }
  }

  private record Setting(String command, boolean required, byte... value) {}

  private final Link link;
  private final int address;
  private final List<Setting> settings;
  private final byte[] buffer = new byte[4096];

  /** Until the mode is known. The question and its answer hold no byte that mode 2 escapes. */
  private ApiFrames frames = new ApiFrames(true);

  /** The end of what the module has said, in case it is text. */
  private String lastWords = "";

  private boolean encrypts;
  private int lastTo;
  private int frameId;
  private int unanswered;

  private XBee(Link link, int address) {
    this.link = link;
    this.address = address;
    settings =
        List.of(
            // Plain 802.15.4 with acknowledgements: no header of Digi's, and none of its retries.
            new Setting("MM", true, (byte) 2),
            // The 16-bit receive frame. Older modules have no other, and lack the command.
            new Setting("AO", false, (byte) 2),
            new Setting("MY", true, (byte) (address >> 8), (byte) address));
  }

  /**
   * Finds a module's mode and gives it an address. The link stays the caller's to close.
   *
   * @throws IOException with the cause and the cure, if no suitable module answers
   */
  public static XBee open(Link link, int address) throws IOException {
    XBee module = new XBee(link, address);
    module.frames = new ApiFrames(module.findMode() == 2);
    for (Setting setting : module.settings) {
      module.apply(setting);
    }
    byte[] encryption = module.ask("EE", REPLY_MILLIS);
    if (encryption == null) {
      throw new IOException("the XBee module did not answer ATEE");
    }
    module.encrypts = encryption.length > BODY && encryption[encryption.length - 1] != 0;
    return module;
  }

  /** Returns the address that the module was given. */
  public int address() {
    return address;
  }

  /** Takes the module's address away, or it would go on acknowledging packets that nobody reads. */
  public void leave() throws IOException {
    command(NO_RESPONSE, "MY", new byte[] {(byte) (NO_ADDRESS >> 8), (byte) NO_ADDRESS});
  }

  /** Returns the time that a packet's frame takes on the serial line, in either direction. */
  static long lineMicros(int payloadBytes, int baud) {
    return (4 + BODY + payloadBytes) * 10_000_000L / baud;
  }

  /** Returns the time that the largest transmit request and its status take on the serial line. */
  public static int serialMillis(int payloadBytes, int baud) {
    int requestBytes = 4 + BODY + payloadBytes;
    int statusBytes = 7;
    return (int) Math.ceil((requestBytes + statusBytes) * 10 * 1000.0 / baud);
  }

  /**
   * Returns the longest from a transmit request to its status: the serial line, and four attempts
   * that each wait as long as they may for a clear channel. The figures are those for the S1 in
   * Digi's "Sending data through an 802.15.4 network latency timing".
   */
  public static int longestMillis(int payloadBytes, int baud) {
    return serialMillis(payloadBytes, baud) + (int) Math.ceil(40.096 + 0.128 * payloadBytes);
  }

  /**
   * {@inheritDoc}
   *
   * @throws UncheckedIOException if the link is lost or the module has stopped answering
   */
  @Override
  public void transmit(int to, byte[] packet, int length) {
    frameId = frameId % 0xFF + 1;
    lastTo = to;
    ByteBuffer data = ByteBuffer.allocate(BODY + (encrypts ? SENDER_BYTES : 0) + length);
    data.put(TRANSMIT_REQUEST).put((byte) frameId).putShort((short) to).put((byte) 0);
    if (encrypts) {
      data.put(SENDER_FOLLOWS).putShort((short) address);
    }
    try {
      if (++unanswered > MAX_UNANSWERED) {
        throw new IOException("the XBee module has stopped answering; check its power and wiring");
      }
      link.write(frames.encode(data.put(packet, 0, length).array()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Waits at most this long for bytes from the module, and returns what they tell. */
  public List<Event> listen(int timeoutMillis) throws IOException {
    List<Event> events = new ArrayList<>();
    for (byte[] data : frames.decode(buffer, link.read(buffer, timeoutMillis))) {
      if (data[0] == RECEIVE_PACKET && data.length >= BODY) {
        int from = Short.toUnsignedInt(ByteBuffer.wrap(data).getShort(1));
        events.add(new Heard(from, Arrays.copyOfRange(data, BODY, data.length)));
      } else if (data[0] == RECEIVE_LONG_PACKET && data.length >= LONG_BODY) {
        events.add(heardFromLongAddress(data));
      } else if (data[0] == TRANSMIT_STATUS && data.length == 3) {
        unanswered = 0;
        if (data[1] == (byte) frameId) {
          events.add(new Sent(lastTo, data[2] == SUCCESS));
        }
      } else if (data[0] == MODEM_STATUS
          && data.length == 2
          && (data[1] == HARDWARE_RESET || data[1] == WATCHDOG_RESET)) {
        for (Setting setting : settings) {
          command(NO_RESPONSE, setting.command(), setting.value());
        }
      }
    }
    return events;
  }

  private static Heard heardFromLongAddress(byte[] data) {
    boolean named = data.length >= LONG_BODY + SENDER_BYTES && data[LONG_BODY] == SENDER_FOLLOWS;
    return new Heard(
        named ? Short.toUnsignedInt(ByteBuffer.wrap(data).getShort(LONG_BODY + 1)) : NO_ADDRESS,
        Arrays.copyOfRange(data, LONG_BODY + (named ? SENDER_BYTES : 0), data.length));
  }

  private int findMode() throws IOException {
    // The first question may be lost in half a frame that an earlier program left in the module.
    byte[] response = ask("AP", COMMAND_GUARD_MILLIS / 4);
    if (response == null) {
      response = ask("AP", COMMAND_GUARD_MILLIS);
    }
    if (response == null) {
      link.write("+++".getBytes(ISO_8859_1));
      response = await("AP", REPLY_MILLIS);
    }
    if (response != null && response.length > BODY) {
      return response[response.length - 1];
    }
    if (inCommandMode()) {
      link.write("ATCN\r".getBytes(ISO_8859_1));
      throw new IOException(
          "the XBee module is in transparent mode (AP=0) and must be in API mode; in a terminal,"
              + " type +++, wait for OK, then enter ATAP2,WR,CN");
    }
    throw new NoModuleException();
  }

  private void apply(Setting setting) throws IOException {
    byte[] response = ask(setting.command(), REPLY_MILLIS, setting.value());
    if (response == null) {
      throw new IOException("the XBee module did not answer AT" + setting.command());
    }
    if (response[BODY - 1] != SUCCESS && setting.required()) {
      throw new IOException(
          "the XBee module refused AT"
              + setting.command()
              + "; it needs the 802.15.4 firmware, not Zigbee or DigiMesh");
    }
  }

  private byte @Nullable [] ask(String command, int timeoutMillis, byte... value)
      throws IOException {
    command(AT_FRAME_ID, command, value);
    return await(command, timeoutMillis);
  }

  private void command(int id, String command, byte[] value) throws IOException {
    ByteBuffer data = ByteBuffer.allocate(4 + value.length);
    data.put(AT_COMMAND).put((byte) id).put(command.getBytes(ISO_8859_1)).put(value);
    link.write(frames.encode(data.array()));
  }

  private byte @Nullable [] await(String command, int timeoutMillis) throws IOException {
    long deadline = System.nanoTime() + TimeUnit.MILLISECONDS.toNanos(timeoutMillis);
    long left = timeoutMillis;
    while (left > 0) {
      int length = link.read(buffer, (int) left);
      for (byte[] data : frames.decode(buffer, length)) {
        if (data[0] == AT_RESPONSE
            && data.length >= BODY
            && new String(data, 2, 2, ISO_8859_1).equals(command)) {
          return data;
        }
      }
      String words = lastWords + new String(buffer, 0, length, ISO_8859_1);
      lastWords = words.substring(Math.max(0, words.length() - 3));
      left = inCommandMode() ? 0 : TimeUnit.NANOSECONDS.toMillis(deadline - System.nanoTime());
    }
    return null;
  }

  private boolean inCommandMode() {
    return lastWords.equals("OK\r");
  }
}
