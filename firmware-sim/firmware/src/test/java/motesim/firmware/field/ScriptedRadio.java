package motesim.firmware.field;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.security.GeneralSecurityException;
import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import javax.crypto.Cipher;
import javax.crypto.spec.SecretKeySpec;

/** A HAL that records what it is asked to do, and packets written out by hand. */
public final class ScriptedRadio implements SleepingTransceiver {
  static final byte[] KEY = HexFormat.of().parseHex("000102030405060708090a0b0c0d0e0f");

  /** What the radio was told to do, on the local clock. */
  public sealed interface Operation {
    long end();
  }

  /** A packet, in hexadecimal. */
  public record Sent(long at, int channel, String payload) implements Operation {
    public int dispatch() {
      return Integer.parseInt(payload.substring(0, 2), 16);
    }

    /** Returns what lies between the counter and the integrity code. */
    public String body() {
      return payload.substring(18, payload.length() - 16);
    }

    @Override
    public long end() {
      return at + airMicros(payload);
    }
  }

  /** A span in which a packet may begin. */
  public record Listening(long from, long end, int channel) implements Operation {}

  public final List<Operation> operations = new ArrayList<>();
  public final List<String> published = new ArrayList<>();
  boolean canSleep = true;

  private final Cipher aes = aes(KEY);

  public Operation last() {
    return operations.get(operations.size() - 1);
  }

  public Sent lastSent() {
    return (Sent) last();
  }

  public List<Sent> sent() {
    return operations.stream().filter(Sent.class::isInstance).map(Sent.class::cast).toList();
  }

  /** Returns hexadecimal digits without the spaces that part their fields. */
  public static String hex(String spaced) {
    return spaced.replace(" ", "");
  }

  /** A byte takes 32 µs, and 17 bytes frame a payload. */
  static long airMicros(String payload) {
    return 32L * (17 + payload.length() / 2);
  }

  /** Returns a payload, with the code of RFC 3610 for 8 bytes of tag and an empty message. */
  public static String packet(
      int from, long counter, int dispatch, String body, long context, int more) {
    String sent = "%02x%016x%s".formatted(dispatch, counter, hex(body));
    String covered = "%08x%016x%08x%s".formatted(ProvisionBytes.NETWORK, context, more, sent);
    String nonce = "%04x%016x000002".formatted(from, counter);
    byte[] blocks =
        HexFormat.of().parseHex("59%s0000%04x%s".formatted(nonce, covered.length() / 2, covered));
    Cipher aes = aes(KEY);
    byte[] chain = new byte[16];
    for (int i = 0; i < blocks.length; i++) {
      chain[i % 16] ^= blocks[i];
      chain = i % 16 == 15 || i == blocks.length - 1 ? aes.update(chain) : chain;
    }
    byte[] pad = aes.update(HexFormat.of().parseHex("01" + nonce + "0000"));
    return sent
        + "%016x".formatted(ByteBuffer.wrap(chain).getLong() ^ ByteBuffer.wrap(pad).getLong());
  }

  private static Cipher aes(byte[] key) {
    try {
      Cipher aes = Cipher.getInstance("AES/ECB/NoPadding");
      aes.init(Cipher.ENCRYPT_MODE, new SecretKeySpec(key, "AES"));
      return aes;
    } catch (GeneralSecurityException e) {
      throw new AssertionError(e);
    }
  }

  @Override
  public void encrypt(byte[] key, byte[] block) {
    assertThat(key).isEqualTo(KEY);
    System.arraycopy(aes.update(block), 0, block, 0, 16);
  }

  @Override
  public void transmitAt(long startMicros, int channel, byte[] bytes, int length) {
    operations.add(new Sent(startMicros, channel, HexFormat.of().formatHex(bytes, 0, length)));
  }

  @Override
  public void listen(long fromMicros, long untilMicros, int channel) {
    operations.add(new Listening(fromMicros, untilMicros, channel));
  }

  @Override
  public void publish(byte[] bytes, int length) {
    published.add(HexFormat.of().formatHex(bytes, 0, length));
  }

  @Override
  public void transmit(int to, byte[] bytes, int length) {
    throw new AssertionError("a mote that sleeps only sends at set times");
  }

  @Override
  public boolean canSleep() {
    return canSleep;
  }

  @Override
  public long random() {
    return 0x1122334455667788L;
  }

  @Override
  public int countBoot() {
    return 3;
  }
}
