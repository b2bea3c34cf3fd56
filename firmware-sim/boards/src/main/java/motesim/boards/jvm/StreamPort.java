package motesim.boards.jvm;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import motesim.firmware.wire.FieldBoardEnd;
import motesim.firmware.wire.LoopPort;
import org.jspecify.annotations.Nullable;

/** Gives a board's end single bytes, from a line that carries them in batches. */
final class StreamPort implements LoopPort {
  interface Source {
    /** Returns how many bytes it has put in the buffer, which may be none; -1 at its end. */
    int read(byte[] buffer) throws IOException;
  }

  interface Sink {
    void write(byte[] bytes) throws IOException;
  }

  private final JvmAes aes = new JvmAes();
  private final byte[] buffer = new byte[4096];
  private final ByteArrayOutputStream waiting = new ByteArrayOutputStream();
  private Source source = any -> -1;
  private Sink sink = any -> {};
  private @Nullable IOException failure;
  private int at;
  private int count;

  /** Has the end that was made with this port serve a line, until that ends or fails. */
  void serve(FieldBoardEnd end, Source from, Sink to) throws IOException {
    source = from;
    sink = to;
    failure = null;
    at = 0;
    count = 0;
    waiting.reset();
    end.serve();
    if (failure != null) {
      throw failure;
    }
  }

  @Override
  public int read() {
    try {
      while (at == count) {
        if (waiting.size() > 0) {
          sink.write(waiting.toByteArray());
          waiting.reset();
        }
        at = 0;
        count = source.read(buffer);
      }
    } catch (IOException e) {
      failure = e;
      count = -1;
    }
    return count < 0 ? -1 : buffer[at++] & 0xFF;
  }

  @Override
  public void write(int octet) {
    waiting.write(octet);
  }

  @Override
  public void encrypt(byte[] key, byte[] block) {
    aes.encrypt(key, block);
  }
}
