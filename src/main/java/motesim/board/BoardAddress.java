package motesim.board;

import java.io.File;
import java.io.IOException;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Locale;
import motesim.simulator.BadInputException;

/** Where a board is. Two values are equal if they name the same place. */
public sealed interface BoardAddress {
  /** A serial port. */
  record Port(String name) implements BoardAddress {}

  /** A raw TCP stream. */
  record Tcp(String host, int port) implements BoardAddress {}

  /** A board that the host starts for itself, a new one each time. */
  enum Started implements BoardAddress {
    SOFT,
    QEMU,
    NRF52840
  }

  /** Reads a port's name, tcp://host:port, soft, qemu or nrf52840-loop. */
  static BoardAddress parse(String text) {
    if (text.isBlank() || text.chars().anyMatch(Character::isISOControl)) {
      throw refusal(text);
    }
    return switch (text) {
      case "soft" -> Started.SOFT;
      case "qemu" -> Started.QEMU;
      case "nrf52840", "nrf52840-loop" -> Started.NRF52840;
      default ->
          text.contains("://") || text.startsWith("tcp:")
              ? tcp(text)
              : port(text, File.separatorChar == '\\');
    };
  }

  /** Returns a port under the one name that all of its names lead to. */
  static Port port(String name, boolean windows) {
    // On Windows a port is no file, and jssc itself puts \\.\ before its name.
    return new Port(
        windows ? name.replace("\\\\.\\", "").toUpperCase(Locale.ROOT) : resolved(name));
  }

  private static Tcp tcp(String text) {
    URI uri;
    try {
      uri = new URI(text);
    } catch (URISyntaxException e) {
      throw refusal(text);
    }
    if (!text.equals("tcp://" + uri.getHost() + ":" + uri.getPort())
        || uri.getHost() == null
        || uri.getPort() < 0
        || uri.getPort() > 0xFFFF) {
      throw refusal(text);
    }
    return new Tcp(uri.getHost(), uri.getPort());
  }

  /** Follows links such as /dev/serial/by-id/..., so that two names for one port are seen. */
  private static String resolved(String name) {
    try {
      return Path.of(name).toRealPath().toString();
    } catch (IOException | InvalidPathException e) {
      return name;
    }
  }

  private static BadInputException refusal(String text) {
    return new BadInputException(
        "a board cannot be at \""
            + BoardText.printable(text)
            + "\"; expected a port's name, tcp://HOST:PORT, soft, qemu or nrf52840-loop");
  }
}
