package motesim.run.lockstep;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import motesim.firmware.Header;
import motesim.firmware.Logging;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;
import motesim.run.trace.StateChanges;
import motesim.simulator.bus.Board;
import motesim.simulator.bus.LocalBoard;
import motesim.simulator.bus.World;
import org.jspecify.annotations.Nullable;

/**
 * Runs one mote as a board, so as to tell of each frame that it gets or sends, and of its state.
 */
final class Trace implements Board {
  private final World world;
  private final Board board;
  private final Consumer<String> log;
  private final StateChanges state = new StateChanges();
  private final List<String> logged = new ArrayList<>();
  private @Nullable Protocol protocol;
  private int address;

  /** Traces a real board, whose state cannot be seen, or else firmware in this process. */
  Trace(World world, @Nullable Board real, Consumer<String> log) {
    this.world = world;
    this.log = log;
    board = real != null ? real : new LocalBoard(this::load);
  }

  private Protocol load(Provision provision) {
    protocol = world.firmware().load(provision);
    if (protocol instanceof Logging logging) {
      logging.logTo((name, value) -> logged.add("logs " + name + " " + value));
    }
    return protocol;
  }

  @Override
  public CompletableFuture<Reply> start(Provision provision, double reading, long seed) {
    address = provision.address();
    state.clear();
    String prefix = "mote " + world.plan().id(address) + " starts: ";
    return board.start(provision, reading, seed).thenApply(reply -> tell(prefix, reply));
  }

  @Override
  public CompletableFuture<Reply> poll(int round, List<Frame> arrived) {
    String prefix = prefix(round);
    arrived.forEach(frame -> log.accept(prefix + "gets " + describe(frame, "from")));
    return board.poll(round, arrived).thenApply(reply -> tell(prefix, reply));
  }

  @Override
  public CompletableFuture<Reply> retry(int round, List<Frame> unacknowledged) {
    String prefix = prefix(round);
    unacknowledged.forEach(frame -> log.accept(prefix + "no answer to " + describe(frame, "for")));
    return board.retry(round, unacknowledged).thenApply(reply -> tell(prefix, reply));
  }

  private String prefix(int round) {
    return "mote " + world.plan().id(address) + " round " + (long) round * world.attempts() + ": ";
  }

  private Reply tell(String prefix, Reply reply) {
    logged.forEach(line -> log.accept(prefix + line));
    logged.clear();
    reply.sent().forEach(frame -> log.accept(prefix + "sends " + describe(frame, "to")));
    if (protocol != null) {
      state.seeFields(protocol, "");
    }
    state.see("estimate", reply.estimate());
    state.see("dropped", reply.dropped());
    String changes = state.take();
    if (!changes.isEmpty()) {
      log.accept(prefix + changes);
    }
    return reply;
  }

  private String describe(Frame frame, String preposition) {
    int peer = frame.peer();
    String who = peer >= 0 && peer < world.plan().size() ? world.plan().id(peer) : "nobody";
    String symbol = Header.isSignal(frame.header()) ? "" : " " + frame.symbol();
    return world.plan().kindName(Header.kind(frame.header()))
        + symbol
        + (world.plan().hasLabels() ? " [" + HexFormat.of().toHexDigits(frame.label()) + "]" : "")
        + " "
        + preposition
        + " "
        + who;
  }
}
