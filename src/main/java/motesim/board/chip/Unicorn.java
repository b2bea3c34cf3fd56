package motesim.board.chip;

import com.sun.jna.Callback;
import com.sun.jna.FunctionMapper;
import com.sun.jna.Library;
import com.sun.jna.Native;
import com.sun.jna.NativeLibrary;
import com.sun.jna.Pointer;
import java.io.IOException;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The functions of unicorn/unicorn.h that {@link Processor} calls: emuStart is uc_emu_start. */
final class Unicorn {
  private static final String INSTALL =
      "install the package libunicorn2 (Debian, Ubuntu) or unicorn (Homebrew, Fedora), or name its"
          + " folder with MOTESIM_OPTS=-Djna.library.path=FOLDER";

  private static final int WRITE_CPU_MODEL = 0x44000007;

  /** How JNA is told where the variable arguments begin. */
  private static final int TWO_FIXED_ARGUMENTS = 2 << 7;

  private static @Nullable NativeLibrary library;

  private Unicorn() {}

  /** Serves a read of a peripheral. */
  public interface Reader extends Callback {
    long invoke(long engine, long offset, int size, long base);
  }

  /** Serves a write to a peripheral. */
  public interface Writer extends Callback {
    void invoke(long engine, long offset, int size, long value, long base);
  }

  /** Is called before an instruction. */
  public interface CodeHook extends Callback {
    void invoke(long engine, long address, int size, long data);
  }

  /** Loads the library, or says how to install it. */
  static synchronized void load() throws IOException {
    if (library == null) {
      NativeLibrary found = find("unicorn");
      Native.register(Unicorn.class, found);
      library = found;
    }
  }

  /** Chooses the processor. It is apart from the others because uc_ctl is variadic. */
  static int setModel(long engine, int model) {
    return Objects.requireNonNull(library)
        .getFunction("uc_ctl", TWO_FIXED_ARGUMENTS)
        .invokeInt(new Object[] {engine, WRITE_CPU_MODEL, model});
  }

  static NativeLibrary find(String name) throws IOException {
    try {
      FunctionMapper names =
          (any, method) ->
              "uc_" + method.getName().replaceAll("[A-Z]", "_$0").toLowerCase(Locale.ROOT);
      NativeLibrary found =
          NativeLibrary.getInstance(name, Map.of(Library.OPTION_FUNCTION_MAPPER, names));
      // Version 1 lacks this function.
      found.getFunction("uc_mmio_map");
      if (Native.POINTER_SIZE != Long.BYTES) {
        throw new IOException("an emulated nRF52840 needs a 64-bit Java");
      }
      return found;
    } catch (UnsatisfiedLinkError e) {
      throw new IOException("an emulated nRF52840 needs the library Unicorn 2; " + INSTALL, e);
    }
  }

  static native int open(int architecture, int mode, long[] engine);

  static native int close(long engine);

  static native String strerror(int error);

  static native int memMapPtr(long engine, long address, long size, int access, Pointer bytes);

  static native int mmioMap(
      long engine,
      long address,
      long size,
      Reader reader,
      long readBase,
      Writer writer,
      long writeBase);

  static native int memUnmap(long engine, long address, long size);

  static native int regRead(long engine, int register, int[] value);

  static native int regWrite(long engine, int register, int[] value);

  /** It is variadic too, but a hook on code takes none of those arguments. */
  static native int hookAdd(
      long engine, long[] handle, int type, CodeHook hook, long data, long first, long last);

  static native int hookDel(long engine, long handle);

  static native int emuStart(long engine, long begin, long until, long timeout, long count);
}
