package motesim.board;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import motesim.firmware.wire.Wire;

/**
 * The talk with one board: the handshake, its limits, and its return from a reboot. A mote's state
 * is a function of its requests since the start, so sending them again restores it exactly.
 */
final class Session {
  /** The most traffic that is kept to restore a board: about 23 seconds at 115,200 baud. */
  static final int JOURNAL_BYTES = 1 << 18;

  private static final int REBOOTS_IN_ONE_TURN = 3;
  private static final int GREETING_BYTES = 9;

  private final Line line;
  private final Consumer<String> log;
  private final List<Turn> journal = new ArrayList<>();
  private long trafficBytes;
  private long requestLimit;
  private int spoken;

  private record Turn(Message request, Message reply) {}

  Session(Line line, Consumer<String> log) {
    this.line = line;
    this.log = log;
  }

  /** Shakes hands on a version, and returns what the board says of itself. */
  String greet(int wanted) throws IOException {
    spoken = wanted;
    Message greeting = line.exchange(new Message(Wire.HELLO, new byte[] {(byte) wanted}));
    ByteBuffer body = ByteBuffer.wrap(greeting.body());
    int version = body.hasRemaining() ? body.get() & 0xFF : wanted;
    if (greeting.type() == Wire.GREETING && version == Wire.VERSION && wanted > version) {
      throw new IOException(
          "the board's firmware plays only a protocol, as that of releases up to 1.1.0 and of the micro:bit does. Use it in motesim run, or give it the image that motesim board image writes, or this release's board serve");
    }
    if (greeting.type() == Wire.GREETING && version != wanted) {
      throw new IOException(
          "the board speaks version "
              + version
              + " of the serial protocol, and this release speaks version "
              + wanted);
    }
    if (greeting.type() != Wire.GREETING || body.limit() < GREETING_BYTES) {
      throw new IOException("the board's greeting is malformed; see docs/boards.md");
    }
    requestLimit = Integer.toUnsignedLong(body.getInt());
    return greeting.text(GREETING_BYTES)
        + ", with requests up to "
        + requestLimit
        + " bytes and replies up to "
        + Integer.toUnsignedLong(body.getInt());
  }

  /** Returns the board's reply, restoring the board first if it has rebooted. */
  Message exchange(Message request) throws IOException {
    if (request.packetBytes() > requestLimit) {
      throw new IOException(
          "a request needs "
              + request.packetBytes()
              + " bytes, and the board takes "
              + requestLimit
              + "; give it a mote with fewer neighbours");
    }
    if (request.type() == Wire.START || request.type() == Wire.BOOT) {
      journal.clear();
      trafficBytes = 0;
    }
    Message reply = line.exchange(request);
    for (int reboots = 0; reply.isRefusal(Wire.NO_SESSION); reboots++) {
      if (reboots == REBOOTS_IN_ONE_TURN) {
        throw new IOException("the board keeps rebooting; check its power and its watchdog");
      }
      if (restore()) {
        reply = line.exchange(request);
      }
    }
    trafficBytes += request.packetBytes() + reply.packetBytes();
    if (trafficBytes <= JOURNAL_BYTES) {
      journal.add(new Turn(request, reply));
    } else {
      journal.clear();
    }
    return reply;
  }

  /** Returns false if the board rebooted again. */
  private boolean restore() throws IOException {
    if (trafficBytes > JOURNAL_BYTES) {
      throw new IOException("the board rebooted, too far into the trial to be restored");
    }
    log.accept("the board rebooted; restoring it from " + journal.size() + " requests");
    greet(spoken);
    for (Turn turn : journal) {
      Message reply = line.exchange(turn.request());
      if (reply.isRefusal(Wire.NO_SESSION)) {
        return false;
      }
      if (!Arrays.equals(reply.body(), turn.reply().body())) {
        throw new IOException("the board rebooted, and now answers the same requests differently");
      }
    }
    return true;
  }
}
