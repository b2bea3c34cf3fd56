package motesim.board.chip;

import com.sun.jna.Memory;
import com.sun.jna.Pointer;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A Cortex-M4 under Unicorn, which counts its instructions. It takes no interrupts. */
final class Processor implements AutoCloseable {
  /** What serves the words that are not memory. */
  interface Registers {
    int read(int address);

    void write(int address, int value);
  }

  static final int PAGE_BYTES = 4096;
  static final int READ_WRITE = 3;
  static final int READ_EXECUTE = 5;

  private static final int ARM = 1;
  private static final int THUMB = 16;
  private static final int CORTEX_M4 = 9;
  private static final int LR = 10;
  private static final int PC = 11;
  private static final int SP = 12;
  private static final int R0 = 66;
  private static final int XPSR = 120;
  private static final int PRIMASK = 123;

  /** A page where the chip has nothing. It holds three NOPs and a WFI while the count is found. */
  private static final int PROBE_AT = 0x00100000;

  private static final long PROBE = 0xBF30_BF00_BF00_BF00L;
  private static final long PROBE_LIMIT = 0x5EED_1157_0DD5L;

  private final long engine;
  private final List<Memory> memories = new ArrayList<>();
  private final NavigableMap<Integer, ByteBuffer> mapped = new TreeMap<>();
  private final int[] word = new int[1];

  // Native code calls these, so they must not be collected.
  private final Unicorn.Reader reader;
  private final Unicorn.Writer writer;

  /** The engine's count of instructions in this run, and then its limit. */
  private final ByteBuffer counts;

  private int next;
  private long earlier;
  private @Nullable RuntimeException refusal;
  private DebugUnit.@Nullable Debugger debugger;

  /** Makes one with no memory. {@link Unicorn#load} must have succeeded. */
  Processor(Registers registers) {
    long[] opened = new long[1];
    check(Unicorn.open(ARM, THUMB, opened));
    engine = opened[0];
    check(Unicorn.setModel(engine, CORTEX_M4));
    reader =
        (any, offset, size, base) -> {
          try {
            return registers.read(address(base + offset, size));
          } catch (RuntimeException e) {
            refuse(e);
            return 0;
          }
        };
    writer =
        (any, offset, size, value, base) -> {
          try {
            registers.write(address(base + offset, size), (int) value);
          } catch (RuntimeException e) {
            refuse(e);
          }
        };
    counts = findCounts();
  }

  /**
   * Unicorn counts instructions in C, to stop at a limit, but has no call that returns the count,
   * and a hook in Java is 25 times slower. The count lies just before the limit in its engine, so
   * this runs four instructions with an unusual limit, and looks for that pair.
   */
  private ByteBuffer findCounts() {
    map(PROBE_AT, PAGE_BYTES, READ_EXECUTE).putLong(0, PROBE);
    check(Unicorn.emuStart(engine, PROBE_AT | 1, 0, 0, PROBE_LIMIT));
    check(Unicorn.memUnmap(engine, PROBE_AT, PAGE_BYTES));
    mapped.clear();
    Pointer fields = new Pointer(engine);
    for (int at = 0; at < PAGE_BYTES; at += Long.BYTES) {
      if (fields.getLong(at) == 4 && fields.getLong(at + Long.BYTES) == PROBE_LIMIT) {
        return fields
            .getByteBuffer(at, 2 * Long.BYTES)
            .order(ByteOrder.nativeOrder())
            .putLong(0, 0);
      }
    }
    throw new ChipFault("this version of Unicorn hides its count of instructions; use 2.0 or 2.1");
  }

  /** Adds memory of whole pages, and returns it. */
  ByteBuffer map(int address, int bytes, int access) {
    Memory memory = new Memory(bytes + PAGE_BYTES);
    memories.add(memory);
    Pointer pages = memory.align(PAGE_BYTES);
    check(Unicorn.memMapPtr(engine, address, bytes, access, pages));
    ByteBuffer buffer = pages.getByteBuffer(0, bytes);
    mapped.put(address, access == READ_WRITE ? buffer.duplicate() : buffer.asReadOnlyBuffer());
    return buffer.order(ByteOrder.LITTLE_ENDIAN);
  }

  /** Returns the memory from an address on. Registers have none, as a read could change them. */
  ByteBuffer memoryAt(int address) {
    Map.Entry<Integer, ByteBuffer> below = mapped.floorEntry(address);
    return below == null || address - below.getKey() >= below.getValue().capacity()
        ? ByteBuffer.allocate(0)
        : below.getValue().duplicate().position(address - below.getKey());
  }

  /** Gives it a debugger, before its first run. */
  DebugUnit debug(DebugUnit.Debugger watcher) {
    debugger = watcher;
    return new DebugUnit(engine, this, watcher);
  }

  /** Returns r0 to r12, sp, lr, pc and xpsr. */
  int[] coreRegisters() {
    return IntStream.concat(IntStream.rangeClosed(R0, R0 + 12), IntStream.of(SP, LR, PC, XPSR))
        .map(this::register)
        .toArray();
  }

  /** Hands whole pages to the registers. */
  void mapRegisters(int address, int bytes) {
    long base = Integer.toUnsignedLong(address);
    check(Unicorn.mmioMap(engine, base, bytes, reader, base, writer, base));
  }

  /** Takes the first two words of a vector table. */
  void reset(int stack, int entry) {
    ChipFault.require((entry & 1) != 0, "the reset vector is not Thumb code");
    word[0] = stack;
    check(Unicorn.regWrite(engine, SP, word));
    next = entry;
  }

  /** Runs up to so many instructions, and returns whether a WFI ended them. */
  boolean run(long most) {
    if (debugger != null) {
      debugger.poll();
    }
    int error = Unicorn.emuStart(engine, next | 1, 0, 0, most);
    next = register(PC);
    // The instruction at which the limit stopped it has been counted, but has not run.
    boolean stopped = counts.getLong(0) > counts.getLong(Long.BYTES);
    earlier += counts.getLong(0) - (stopped ? 1 : 0);
    counts.putLong(0, 0);
    if (debugger != null && (refusal != null || error != 0)) {
      debugger.faulted();
    }
    if (refusal != null) {
      throw refusal;
    }
    if (error != 0) {
      throw new ChipFault(Unicorn.strerror(error) + where());
    }
    return !stopped;
  }

  /** Ends the present run within so many instructions. */
  void shorten(long most) {
    counts.putLong(Long.BYTES, Math.min(counts.getLong(Long.BYTES), counts.getLong(0) + most));
  }

  /** Returns how many instructions it has run, also during a run. */
  long instructions() {
    return earlier + counts.getLong(0);
  }

  boolean masksInterrupts() {
    return register(PRIMASK) != 0;
  }

  private static int address(long address, int size) {
    if (size != Integer.BYTES || address % Integer.BYTES != 0) {
      throw new ChipFault(ChipFault.hex((int) address) + " takes only whole words");
    }
    return (int) address;
  }

  /** An exception cannot pass through native code, so it waits until the run has stopped. */
  void refuse(RuntimeException cause) {
    if (refusal == null) {
      refusal = cause instanceof ChipFault ? new ChipFault(cause.getMessage() + where()) : cause;
    }
    shorten(0);
  }

  private String where() {
    return ", at PC " + ChipFault.hex(register(PC));
  }

  private int register(int number) {
    check(Unicorn.regRead(engine, number, word));
    return word[0];
  }

  static void check(int error) {
    if (error != 0) {
      throw new IllegalStateException("Unicorn: " + Unicorn.strerror(error));
    }
  }

  @Override
  public void close() {
    check(Unicorn.close(engine));
    memories.forEach(Memory::close);
  }
}
