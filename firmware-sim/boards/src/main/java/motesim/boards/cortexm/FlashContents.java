package motesim.boards.cortexm;

import static java.nio.charset.StandardCharsets.US_ASCII;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;

/** Bytes for a chip's flash from an address on, and the files that carry them there. */
public record FlashContents(int address, byte[] bytes) {
  private static final byte ERASED = (byte) 0xFF;

  // UF2, as github.com/microsoft/uf2 defines it. Adafruit's bootloader takes only whole payloads.
  private static final int BLOCK_BYTES = 512;
  private static final int PAYLOAD_AT = 32;
  static final int PAYLOAD_BYTES = 256;
  private static final long START_MAGIC = 0x9E5D5157_0A324655L;
  private static final int END_MAGIC = 0x0AB16F30;
  private static final int HAS_FAMILY = 0x2000;
  private static final int NRF52840_FAMILY = 0xADA52840;

  // Intel HEX.
  private static final int LINE_BYTES = 16;
  private static final int DATA = 0;
  private static final int END_OF_FILE = 1;
  private static final int UPPER_ADDRESS = 4;

  /** Returns what the program headers of a 32-bit ELF file load, from the first on. */
  static FlashContents ofElf(Path file) throws IOException {
    ByteBuffer elf = littleEndian(Files.readAllBytes(file));
    try {
      int headers = elf.getInt(28);
      FlashContents contents = new FlashContents(elf.getInt(headers + 12), new byte[0]);
      for (int i = 0; i < elf.getShort(44); i++) {
        int header = headers + i * elf.getShort(42);
        byte[] segment = new byte[elf.getInt(header + 16)];
        if (segment.length > 0) {
          elf.get(elf.getInt(header + 4), segment);
          contents = contents.with(elf.getInt(header + 12), segment);
        }
      }
      return contents;
    } catch (IndexOutOfBoundsException | NegativeArraySizeException e) {
      throw new IOException(file + " is damaged; delete it, and it is built again", e);
    }
  }

  /**
   * Reads what {@link #uf2} writes, as a bootloader would.
   *
   * @throws IllegalArgumentException if a block is missing, damaged or for another chip
   */
  public static FlashContents ofUf2(byte[] file) {
    int blocks = file.length / BLOCK_BYTES;
    if (blocks == 0 || file.length % BLOCK_BYTES != 0) {
      throw new IllegalArgumentException("a UF2 file is made of whole blocks");
    }
    ByteBuffer uf2 = littleEndian(file);
    int address = uf2.getInt(12);
    byte[] bytes = new byte[blocks * PAYLOAD_BYTES];
    for (int block = 0; block < blocks; block++) {
      int at = block * BLOCK_BYTES;
      if (!uf2.slice(at, PAYLOAD_AT).equals(header(address, block, blocks))
          || uf2.getInt(at + BLOCK_BYTES - 4) != END_MAGIC) {
        throw new IllegalArgumentException("UF2 block " + block + " is not the one expected");
      }
      uf2.get(at + PAYLOAD_AT, bytes, block * PAYLOAD_BYTES, PAYLOAD_BYTES);
    }
    return new FlashContents(address, bytes);
  }

  /** Returns the address after the last byte. */
  public int end() {
    return address + bytes.length;
  }

  /** Returns these contents with more at or after their end. A gap is left erased. */
  FlashContents with(int at, byte[] more) {
    byte[] all = Arrays.copyOf(bytes, at - address + more.length);
    Arrays.fill(all, bytes.length, all.length, ERASED);
    System.arraycopy(more, 0, all, at - address, more.length);
    return new FlashContents(address, all);
  }

  /** Returns the file to copy to an nRF52840's bootloader. */
  public byte[] uf2() {
    int blocks = (bytes.length + PAYLOAD_BYTES - 1) / PAYLOAD_BYTES;
    byte[] padded = with(address + blocks * PAYLOAD_BYTES, new byte[0]).bytes;
    byte[] file = new byte[blocks * BLOCK_BYTES];
    ByteBuffer uf2 = littleEndian(file);
    for (int block = 0; block < blocks; block++) {
      uf2.put(header(address, block, blocks)).put(padded, block * PAYLOAD_BYTES, PAYLOAD_BYTES);
      uf2.position((block + 1) * BLOCK_BYTES - 4).putInt(END_MAGIC);
    }
    return file;
  }

  private static ByteBuffer header(int address, int block, int blocks) {
    ByteBuffer header = littleEndian(new byte[PAYLOAD_AT]).putLong(START_MAGIC).putInt(HAS_FAMILY);
    header.putInt(address + block * PAYLOAD_BYTES).putInt(PAYLOAD_BYTES);
    return header.putInt(block).putInt(blocks).putInt(NRF52840_FAMILY).flip();
  }

  /** Returns the Intel HEX file, for a debug probe or a micro:bit's drive. */
  public byte[] hex() {
    StringBuilder text = new StringBuilder();
    for (int at = address; at < end(); at += LINE_BYTES) {
      if (at == address || (at & 0xFFFF) == 0) {
        line(text, 0, UPPER_ADDRESS, new byte[] {(byte) (at >>> 24), (byte) (at >>> 16)});
      }
      int from = at - address;
      line(
          text,
          at,
          DATA,
          Arrays.copyOfRange(bytes, from, Math.min(from + LINE_BYTES, bytes.length)));
    }
    line(text, 0, END_OF_FILE, new byte[0]);
    return text.toString().getBytes(US_ASCII);
  }

  private static void line(StringBuilder text, int at, int type, byte[] data) {
    ByteBuffer line = ByteBuffer.allocate(data.length + 5);
    line.put((byte) data.length).putShort((short) at).put((byte) type).put(data);
    int sum = 0;
    for (byte each : line.array()) {
      sum += each;
    }
    line.put((byte) -sum);
    text.append(':').append(HexFormat.of().withUpperCase().formatHex(line.array())).append("\r\n");
  }

  static ByteBuffer littleEndian(byte[] bytes) {
    return ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN);
  }
}
