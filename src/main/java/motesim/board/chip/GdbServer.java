package motesim.board.chip;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.simulator.RunFailedException;
import org.jspecify.annotations.Nullable;

/**
 * Lets GDB debug one emulated board, over all its boots. It answers on the emulation's own thread,
 * so the whole network stands still while the board is halted.
 */
public final class GdbServer implements AutoCloseable, DebugUnit.Debugger {
  // Why the board has halted, as GDB numbers signals.
  private static final String INTERRUPTED = "S02";
  private static final String TRAPPED = "S05";
  private static final String FAULTED = "S0b";

  private static final String OK = "OK";
  private static final String REFUSED = "E01";
  private static final String UNKNOWN = "";
  private static final String DESCRIBE = "qXfer:features:read:target.xml:";
  private static final HexFormat HEX = HexFormat.of();

  /** The registers in the order of {@link Processor#coreRegisters}. */
  private static final String DESCRIPTION =
      "<target><architecture>arm</architecture><osabi>none</osabi>"
          + "<feature name='org.gnu.gdb.arm.m-profile'>"
          + Stream.of("r0 r1 r2 r3 r4 r5 r6 r7 r8 r9 r10 r11 r12 sp lr pc xpsr".split(" ", -1))
              .map(name -> "<reg name='" + name + "' bitsize='32'/>")
              .collect(Collectors.joining())
          + "</feature></target>";

  private final ServerSocket server;
  private final IntConsumer onHold;
  private final Consumer<String> notes;
  private final Set<Integer> breakpoints = new HashSet<>();

  private @Nullable GdbConnection gdb;
  private @Nullable Processor processor;
  private @Nullable DebugUnit unit;
  private boolean stepping = true;
  private String reason = TRAPPED;

  private GdbServer(ServerSocket server, IntConsumer onHold, Consumer<String> notes) {
    this.server = server;
    this.onHold = onHold;
    this.notes = notes;
  }

  /**
   * Opens a port on loopback.
   *
   * @param port 0 for any that is free
   * @param onHold is told the port, once the board is held at reset
   */
  public static GdbServer open(int port, IntConsumer onHold, Consumer<String> notes)
      throws IOException {
    return new GdbServer(
        new ServerSocket(port, 1, InetAddress.getLoopbackAddress()), onHold, notes);
  }

  /** Follows the processor of a new boot. */
  void follow(Processor booting) {
    processor = booting;
    unit = booting.debug(this);
    arm();
  }

  private void arm() {
    Objects.requireNonNull(unit).haltAt(breakpoints, stepping);
  }

  @Override
  public void poll() {
    try {
      if (gdb != null && gdb.isInterrupted()) {
        reason = INTERRUPTED;
        stepping = true;
        arm();
      }
    } catch (IOException e) {
      lose(e);
    }
  }

  @Override
  public void halted() {
    try {
      if (gdb != null) {
        gdb.send(reason);
      } else if (!server.isClosed()) {
        onHold.accept(server.getLocalPort());
        gdb = GdbConnection.accept(server);
        server.close();
      }
      while (gdb != null && serve(gdb)) {
        // It stays halted.
      }
    } catch (IOException e) {
      lose(e);
    }
    reason = TRAPPED;
    arm();
  }

  @Override
  public void faulted() {
    reason = FAULTED;
    halted();
  }

  /** Answers one packet, and returns whether the board stays halted. */
  private boolean serve(GdbConnection connection) throws IOException {
    String packet = connection.receive();
    switch (packet.isEmpty() ? ' ' : packet.charAt(0)) {
      case 'c', 'C' -> stepping = false;
      case 's', 'S' -> stepping = true;
      case 'D' -> {
        connection.send(OK);
        release();
      }
      case 'k' -> {
        release();
        throw new RunFailedException("GDB has ended the emulation");
      }
      default -> {
        connection.send(answer(packet));
        return true;
      }
    }
    return false;
  }

  private String answer(String packet) {
    Processor halted = Objects.requireNonNull(processor);
    try {
      if (packet.startsWith(DESCRIBE)) {
        String[] span = packet.substring(DESCRIBE.length()).split(",", -1);
        String rest = DESCRIPTION.substring(number(span[0]));
        int most = number(span[1]);
        return rest.length() > most ? "m" + rest.substring(0, most) : "l" + rest;
      } else if (packet.startsWith("qSupported")) {
        return "qXfer:features:read+;PacketSize="
            + Integer.toHexString(GdbConnection.LONGEST_PACKET);
      } else if (packet.startsWith("qAttached")) {
        // So that GDB detaches when it quits, and the emulation runs to its end.
        return "1";
      } else if (packet.isEmpty()) {
        return UNKNOWN;
      }
      String[] words = packet.substring(1).split("[,:;]", -1);
      return switch (packet.charAt(0)) {
        case '?' -> reason;
        case 'H' -> OK;
        case 'g' ->
            IntStream.of(halted.coreRegisters())
                .mapToObj(value -> HEX.toHexDigits(Integer.reverseBytes(value)))
                .collect(Collectors.joining());
        case 'G', 'P' -> REFUSED;
        case 'm' -> read(halted.memoryAt(number(words[0])), number(words[1]));
        case 'M' -> write(halted.memoryAt(number(words[0])), HEX.parseHex(words[2]));
        case 'Z', 'z' -> breakpoint(packet.charAt(0) == 'Z', words);
        default -> UNKNOWN;
      };
    } catch (IllegalArgumentException | IndexOutOfBoundsException e) {
      return REFUSED;
    }
  }

  private static String read(ByteBuffer memory, int length) {
    if (length <= 0 || !memory.hasRemaining()) {
      return REFUSED;
    }
    byte[] bytes = new byte[Math.min(length, memory.remaining())];
    memory.get(bytes);
    return HEX.formatHex(bytes);
  }

  private static String write(ByteBuffer memory, byte[] bytes) {
    if (memory.isReadOnly() || memory.remaining() < bytes.length) {
      return REFUSED;
    }
    memory.put(bytes);
    return OK;
  }

  /** Kinds 0 and 1 are breakpoints in software and in hardware. The others are watchpoints. */
  private String breakpoint(boolean set, String[] words) {
    if (number(words[0]) > 1) {
      return UNKNOWN;
    }
    if (set) {
      breakpoints.add(number(words[1]));
    } else {
      breakpoints.remove(number(words[1]));
    }
    return OK;
  }

  private static int number(String hex) {
    return Integer.parseUnsignedInt(hex, 16);
  }

  private void lose(IOException cause) {
    notes.accept("the emulation goes on without GDB: " + cause.getMessage());
    release();
  }

  /** Lets the board run free for good. */
  private void release() {
    breakpoints.clear();
    stepping = false;
    GdbConnection connection = gdb;
    gdb = null;
    try (server;
        connection) {
      // Both are closed, whatever becomes of either.
    } catch (IOException e) {
      notes.accept("cannot close GDB's port: " + e.getMessage());
    }
  }

  /** Tells GDB that the emulation has ended. */
  @Override
  public void close() {
    try {
      if (gdb != null) {
        gdb.send("W00");
      }
    } catch (IOException e) {
      // It has gone already.
    }
    release();
  }
}
