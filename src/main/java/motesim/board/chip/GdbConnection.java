package motesim.board.chip;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.Closeable;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.SocketTimeoutException;
import java.util.HexFormat;
import motesim.io.CtrlC;

/** The packets of GDB's remote serial protocol over TCP: $, a body, #, and the body's sum. */
final class GdbConnection implements Closeable {
  static final int LONGEST_PACKET = 4096;

  private static final int INTERRUPT = 3;

  /** How often a wait looks for Ctrl-C. */
  private static final int GLANCE_MILLIS = 200;

  private final Socket socket;
  private final InputStream in;

  private GdbConnection(Socket socket) throws IOException {
    this.socket = socket;
    in = new BufferedInputStream(socket.getInputStream());
  }

  /** Waits for GDB. This and every other wait ends in an IOException at Ctrl-C. */
  static GdbConnection accept(ServerSocket server) throws IOException {
    server.setSoTimeout(GLANCE_MILLIS);
    Socket socket = await(server::accept);
    socket.setSoTimeout(GLANCE_MILLIS);
    socket.setTcpNoDelay(true);
    return new GdbConnection(socket);
  }

  /** Returns the body of the next sound packet. */
  String receive() throws IOException {
    while (true) {
      if (next() != '$') {
        continue;
      }
      StringBuilder body = new StringBuilder();
      for (char each = next(); each != '#'; each = next()) {
        if (body.append(each).length() > LONGEST_PACKET) {
          throw new IOException("a packet is over " + LONGEST_PACKET + " bytes");
        }
      }
      boolean sound = sum(body).equalsIgnoreCase("" + next() + next());
      socket.getOutputStream().write(sound ? '+' : '-');
      if (sound) {
        return body.toString();
      }
    }
  }

  /** TCP loses nothing, so the acknowledgement is not awaited. */
  void send(String body) throws IOException {
    socket.getOutputStream().write(("$" + body + "#" + sum(body)).getBytes(ISO_8859_1));
  }

  /** Returns, without waiting, whether GDB has asked the running target to halt. */
  boolean isInterrupted() throws IOException {
    while (in.available() > 0) {
      if (next() == INTERRUPT) {
        return true;
      }
    }
    return false;
  }

  private static String sum(CharSequence body) {
    return HexFormat.of().toHexDigits((byte) body.chars().sum());
  }

  private char next() throws IOException {
    int octet = await(in::read);
    if (octet < 0) {
      throw new EOFException("the connection was closed");
    }
    return (char) octet;
  }

  private interface Wait<T> {
    T get() throws IOException;
  }

  private static <T> T await(Wait<T> wait) throws IOException {
    while (true) {
      try {
        return wait.get();
      } catch (SocketTimeoutException e) {
        if (CtrlC.isPressed()) {
          throw new IOException("interrupted", e);
        }
      }
    }
  }

  @Override
  public void close() throws IOException {
    socket.close();
  }
}
