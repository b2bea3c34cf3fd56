package motesim.board.chip;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;

/**
 * Halts a processor before chosen instructions. It halts within a run of the processor and changes
 * no code, so the chip's time and its steps are those of a chip that nobody watches.
 */
final class DebugUnit {
  /** Who is told of a halt. The processor goes on when the call returns. */
  interface Debugger {
    /** Is called before each run of the processor. */
    void poll();

    void halted();

    /** The image has done what the chip does not allow, and the emulation will end. */
    void faulted();
  }

  private static final int CODE_HOOK = 4;

  /** Stands for every address. No instruction is at an odd one. */
  private static final int ANYWHERE = -1;

  private final long engine;
  private final Map<Integer, Long> hooks = new HashMap<>();

  /** Native code calls it, so it must not be collected. */
  private final Unicorn.CodeHook hook;

  private long haltedAt = -1;

  DebugUnit(long engine, Processor processor, Debugger debugger) {
    this.engine = engine;
    hook =
        (any, address, size, data) -> {
          // Several hooks may cover one instruction.
          if (haltedAt != processor.instructions()) {
            haltedAt = processor.instructions();
            try {
              debugger.halted();
            } catch (RuntimeException e) {
              processor.refuse(e);
            }
          }
        };
    // Unicorn compiles a lone hook, such as its own count, into the code that it translates. With a
    // second one it consults its list at every instruction, so later changes take effect at once.
    add(1);
  }

  /** Halts at these addresses from now on, or before every instruction. */
  void haltAt(Set<Integer> addresses, boolean everywhere) {
    Set<Integer> wanted = everywhere ? Set.of(ANYWHERE) : addresses;
    for (var hook : hooks.entrySet()) {
      if (!wanted.contains(hook.getKey())) {
        Processor.check(Unicorn.hookDel(engine, hook.getValue()));
      }
    }
    hooks.keySet().retainAll(wanted);
    wanted.forEach(address -> hooks.computeIfAbsent(address, this::add));
  }

  private long add(int address) {
    long[] handle = new long[1];
    long last = Integer.toUnsignedLong(address);
    long first = address == ANYWHERE ? 0 : last;
    Processor.check(Unicorn.hookAdd(engine, handle, CODE_HOOK, hook, 0, first, last));
    return handle[0];
  }
}
