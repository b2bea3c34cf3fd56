package motesim.board;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.List;
import motesim.firmware.Finishing;
import motesim.firmware.wire.Wire;
import motesim.simulator.bus.Board.Frame;
import motesim.simulator.bus.Board.Reply;

/** A packet without its sequence number and CRC: what is said, not how it got across. */
record Message(int type, byte[] body) {
  /** The board is there and answers, but would not do this. */
  static final class Refusal extends IOException {
    private static final long serialVersionUID = 1;

    Refusal(String message) {
      super(message);
    }
  }

  /** Returns the packet's length, which is what a board's limits count. */
  int packetBytes() {
    return Wire.BODY + body.length + Wire.CRC_BYTES;
  }

  boolean isRefusal(int reason) {
    return type == Wire.REFUSED && body.length > 0 && body[0] == reason;
  }

  /** Reads a DONE reply. Any other is a failure, which the exception puts in a user's words. */
  Reply reply() throws IOException {
    boolean labelled = type == Wire.LABELLED_DONE;
    require((type == Wire.DONE || labelled) && holdsFramesAfter(labelled ? 20 : 16));
    ByteBuffer bytes = ByteBuffer.wrap(body);
    int wakeRound = bytes.getInt();
    double estimate = bytes.getDouble();
    int dropped = bytes.getInt();
    int counted = labelled ? bytes.getInt() : Finishing.UNKNOWN;
    return new Reply(frames(bytes), wakeRound, estimate, dropped, counted);
  }

  /** Returns the body of a CALLS reply, and fails likewise on any other. */
  byte[] calls() throws IOException {
    require(type == Wire.CALLS);
    return body;
  }

  private void require(boolean expected) throws IOException {
    if (type == Wire.REFUSED && body.length > 0) {
      throw new Refusal(refusal());
    }
    if (!expected) {
      throw new IOException("the board's reply is malformed; see docs/boards.md");
    }
  }

  /** Reads the text from here to the end of the body. */
  String text(int at) {
    return BoardText.printable(new String(body, at, body.length - at, ISO_8859_1));
  }

  /** Returns the size of a frame in a message of this type. */
  static int frameBytes(int type) {
    boolean labelled = type == Wire.LABELLED_POLL || type == Wire.LABELLED_DONE;
    return labelled ? Wire.LABELLED_FRAME_BYTES : Wire.FRAME_BYTES;
  }

  /** Returns whether the body is so many bytes, and then whole frames. */
  boolean holdsFramesAfter(int bytes) {
    return body.length >= bytes && (body.length - bytes) % frameBytes(type) == 0;
  }

  /** Reads all the frames that remain. */
  List<Frame> frames(ByteBuffer bytes) {
    List<Frame> frames = new ArrayList<>();
    boolean labelled = frameBytes(type) > Wire.FRAME_BYTES;
    while (bytes.hasRemaining()) {
      frames.add(
          new Frame(
              bytes.getInt(), bytes.getInt(), bytes.getDouble(), labelled ? bytes.getLong() : 0));
    }
    return frames;
  }

  private String refusal() {
    String reason =
        switch (body[0]) {
          case Wire.NO_SESSION -> "the board has rebooted";
          case Wire.MALFORMED -> "the board did not understand a request";
          case Wire.BAD_PROVISION -> "the board cannot run this protocol";
          case Wire.REPLY_TOO_LONG ->
              "the mote sent more frames in one round than the board's reply buffer holds";
          case Wire.FAULT -> "the board's firmware failed";
          default -> "the board refused a request for reason " + (body[0] & 0xFF);
        };
    return body.length > 1 ? reason + ": " + text(1) : reason;
  }
}
