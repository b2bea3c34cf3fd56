package motesim.boards.jvm;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.function.Consumer;
import motesim.boards.serial.Link;
import motesim.boards.serial.TcpLink;
import motesim.firmware.Firmware;
import motesim.firmware.wire.FieldBoardEnd;

/** A board made of a JVM: it carries bytes between a line and the firmware. */
public final class JvmBoard {
  /** The longest packet in either direction, which holds 16,382 frames. */
  public static final int LIMIT_BYTES = 1 << 18;

  private static final int IDLE_MILLIS = 1000;

  private final StreamPort port = new StreamPort();
  private final FieldBoardEnd end;

  /** Makes a board that carries this firmware. */
  public JvmBoard(Firmware firmware) {
    String name = "JVM " + Runtime.version().feature() + " on " + System.getProperty("os.arch");
    end = new FieldBoardEnd(firmware, name, LIMIT_BYTES, LIMIT_BYTES, port);
  }

  /** Serves a link until it is lost, which is the only way out. */
  public void serve(Link link) throws IOException {
    port.serve(end, buffer -> link.read(buffer, IDLE_MILLIS), link::write);
  }

  /** Serves a pair of streams until the input ends. */
  public void serve(InputStream input, OutputStream output) throws IOException {
    port.serve(
        end,
        input::read,
        bytes -> {
          output.write(bytes);
          output.flush();
        });
  }

  /** Serves one host after another until the server is closed. */
  public void serve(ServerSocket server, Consumer<String> log) throws IOException {
    while (true) {
      Socket socket = server.accept();
      String host = socket.getInetAddress().getHostAddress();
      log.accept(host + " connected");
      try (socket) {
        serve(new TcpLink(socket));
      } catch (IOException e) {
        log.accept(host + " left");
      }
    }
  }

  /**
   * Takes bytes from the line, and returns those to put on it. Only a protocol can be played so.
   */
  public byte[] answer(byte[] bytes, int count) throws IOException {
    ByteArrayOutputStream answer = new ByteArrayOutputStream();
    serve(new ByteArrayInputStream(bytes, 0, count), answer);
    return answer.toByteArray();
  }
}
