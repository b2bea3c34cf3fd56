package motesim.boards.cortexm;

import com.sun.management.ThreadMXBean;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.reflect.Constructor;
import java.lang.reflect.InvocationTargetException;
import java.net.URL;
import java.net.URLClassLoader;
import java.util.List;
import java.util.Locale;
import motesim.firmware.Protocol;
import motesim.firmware.Provision;

/**
 * Finds how much RAM a user's class takes at boot, by building it on this JVM. Garbage counts, as
 * an image collects none. A JVM's objects are a few bytes larger than the image's, so the figure
 * errs on the safe side.
 */
final class OwnHeap {
  /** What an image adds to its heap for a user's class. */
  static final int BYTES = 96 * 1024;

  private static final ThreadMXBean THREADS = (ThreadMXBean) ManagementFactory.getThreadMXBean();

  private OwnHeap() {}

  /** Refuses firmware that one mote has no room for, or that would reset it at boot. */
  static void check(OwnFirmware own, String id, Provision provision) throws IOException {
    String constructor = own.className() + ".<init>";
    String fault;
    // A loader of its own, so that the static initialisers run again and are counted.
    try (Loader loader = new Loader(own.jar().toUri().toURL())) {
      long bytes = loader.bytesToBuild(own.className(), provision);
      if (bytes <= BYTES) {
        return;
      }
      fault =
          String.format(
              Locale.ROOT,
              "%s takes too much RAM on mote %s: %,d bytes with its static fields, and the limit is %,d",
              constructor,
              id,
              bytes,
              BYTES);
    } catch (InvocationTargetException | ExceptionInInitializerError e) {
      fault = constructor + " fails on mote " + id + ": " + e.getCause();
    } catch (ReflectiveOperationException | OutOfMemoryError e) {
      fault = constructor + " fails on mote " + id + ": " + e;
    }
    throw new UnfitFirmwareException(own, List.of(fault));
  }

  /** Leaves what it takes to load classes out of the count. */
  private static final class Loader extends URLClassLoader {
    private long loadingBytes;

    Loader(URL jar) {
      super(new URL[] {jar}, Provision.class.getClassLoader());
    }

    long bytesToBuild(String className, Provision provision) throws ReflectiveOperationException {
      Class<?> type = loadClass(className);
      boolean protocol = Protocol.class.isAssignableFrom(type);
      Constructor<?> constructor =
          protocol ? type.getConstructor(Provision.class) : type.getConstructor();
      long before = counted();
      constructor.newInstance(protocol ? new Object[] {provision} : new Object[0]);
      return counted() - before;
    }

    private long counted() {
      return THREADS.getCurrentThreadAllocatedBytes() - loadingBytes;
    }

    @Override
    protected Class<?> loadClass(String name, boolean resolve) throws ClassNotFoundException {
      long before = counted();
      Class<?> type = super.loadClass(name, resolve);
      long taken = counted() - before;
      loadingBytes += taken;
      return type;
    }
  }
}
