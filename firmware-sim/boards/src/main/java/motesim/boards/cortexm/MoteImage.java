package motesim.boards.cortexm;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import motesim.firmware.codec.Bytes;
import motesim.firmware.field.FieldProvision;

/**
 * The deployed mote's program for one model of board, which lacks only a provision.
 *
 * @param elf the same program with its symbols, for a debugger
 * @param own what it carries of a user's jar
 */
public record MoteImage(
    BoardModel model, FlashContents program, Path elf, Optional<OwnFirmware> own, int powerDbm) {
  /** The powers that the chip's radio can send with, in dBm. */
  public static final List<Integer> POWERS =
      List.of(-40, -20, -16, -12, -8, -4, 0, 2, 3, 4, 5, 6, 7, 8);

  /** Where the two pages that count boots begin, as in nrf52840/memory.ld. */
  public static final int BOOT_PAGES = 0xE8000;

  /** The largest provision for which the heap has room, with all that the mote makes of it. */
  public static final int MOST_PROVISION_BYTES = 4096;

  /**
   * Returns the program, which is compiled if need be.
   *
   * @param log takes a line about a build
   * @throws IOException with a message for the user, such as which package to install
   */
  public static MoteImage of(
      BoardModel model, SoftDevice softDevice, Optional<OwnFirmware> own, Consumer<String> log)
      throws IOException {
    Path elf = Image.nrf52840(softDevice.end).carrying(own).file(log);
    return new MoteImage(model, FlashContents.ofElf(elf), elf, own, 0);
  }

  /** Returns that for a board with its usual SoftDevice, and the built-in firmware. */
  public static MoteImage of(BoardModel model, Consumer<String> log) throws IOException {
    return of(model, model.softDevice, Optional.empty(), log);
  }

  /** Returns the SoftDevice that it starts after. */
  public SoftDevice softDevice() {
    return Arrays.stream(SoftDevice.values())
        .filter(known -> known.end == program.address())
        .findFirst()
        .orElseThrow();
  }

  /** Returns the same program, set to send with one of {@link #POWERS}. */
  public MoteImage sendingAt(int dbm) {
    return new MoteImage(model, program, elf, own, dbm);
  }

  /** Says why a mote could not boot from a provision, and what to do, if it could not. */
  public Optional<String> obstacle(String id, byte[] provision) {
    if (provision.length > MOST_PROVISION_BYTES) {
      return Optional.of(
          "mote "
              + id
              + " has too many neighbours for the nRF52840's image: its provision has "
              + provision.length
              + " bytes, and the limit is "
              + MOST_PROVISION_BYTES
              + "; lower --range, or use --protocol mesh");
    }
    try {
      if (own.isPresent()) {
        OwnHeap.check(own.get(), id, new FieldProvision(provision).provision);
      }
      return Optional.empty();
    } catch (IOException e) {
      return Optional.of(String.valueOf(e.getMessage()));
    }
  }

  /**
   * Returns the provision that {@link #with} put into an image, in this or an earlier release.
   *
   * @throws IllegalArgumentException if it has none
   */
  public static byte[] provisionIn(FlashContents flash) {
    int at = provisionAt(flash);
    if (at < 0) {
      throw new IllegalArgumentException("it holds no provision");
    }
    int length = FlashContents.littleEndian(flash.bytes()).getInt(at - Integer.BYTES);
    return Arrays.copyOfRange(flash.bytes(), at, at + length);
  }

  /** Returns whether an image is of release 1.1.0, whose settings were three pins and a zero. */
  public static boolean isOfFirstRelease(FlashContents flash) {
    int at = provisionAt(flash) - 2 * Integer.BYTES;
    return at >= 0
        && Arrays.stream(BoardModel.values())
            .map(model -> model.ledPin | (model.litHigh ? 1 : 0) << 8 | model.serialPin << 16)
            .toList()
            .contains(FlashContents.littleEndian(flash.bytes()).getInt(at));
  }

  /** A provision starts with its magic number, follows its length, and ends in the last block. */
  private static int provisionAt(FlashContents flash) {
    byte[] bytes = flash.bytes();
    ByteBuffer words = FlashContents.littleEndian(bytes);
    for (int at = bytes.length - Integer.BYTES; at >= Integer.BYTES; at--) {
      long spare = bytes.length - at - Integer.toUnsignedLong(words.getInt(at - Integer.BYTES));
      if (Bytes.getInt(bytes, at) == FieldProvision.MAGIC
          && spare >= 0
          && spare < FlashContents.PAYLOAD_BYTES) {
        return at;
      }
    }
    return -1;
  }

  /** Returns what one mote is flashed with: the program, then the settings of nrf52840/chip.h. */
  public FlashContents with(byte[] provision) {
    byte[] bytes = new byte[20 + provision.length];
    ByteBuffer settings = FlashContents.littleEndian(bytes);
    settings.put((byte) model.ledPin).put((byte) (model.litHigh ? 1 : 0));
    settings.put((byte) model.serialPin).put((byte) powerDbm);
    model.flashPins.forEach(pin -> settings.put(pin.byteValue()));
    BoardModel.SensorPins pins = model.sensorPins;
    settings.put((byte) model.neoPixelPin).put((byte) pins.clock()).put((byte) pins.data());
    settings
        .put((byte) pins.cellInput())
        .put((byte) pins.dividerFoot())
        .putShort((short) pins.fullMillivolts());
    settings.putInt(provision.length).put(provision);
    FlashContents all = program.with(program.end(), bytes);
    if (all.end() > BOOT_PAGES) {
      throw new IllegalArgumentException("the image would leave the application's flash");
    }
    return all;
  }
}
