package motesim.board.chip;

import java.nio.ByteBuffer;
import java.util.List;

/**
 * What the image shows a debugger: {@code struct status} of nrf52840/chip.h.
 *
 * @param missed radio operations that began late, or not at all
 * @param leastSpareTicks the least time that was left when one had been set up
 * @param readings how often the sensor has been read; {@code taken} has what it last gave
 */
record ChipStatus(
    double estimate,
    long epoch,
    int counted,
    boolean finished,
    int missed,
    int leastSpareTicks,
    List<Double> taken,
    int readings) {
  static final ChipStatus BOOTING =
      new ChipStatus(Double.NaN, -1, 0, true, 0, Integer.MAX_VALUE, List.of(), 0);

  static ChipStatus read(ByteBuffer ram, int at) {
    return new ChipStatus(
        ram.getDouble(at),
        ram.getLong(at + 8),
        ram.getInt(at + 16),
        ram.getInt(at + 20) != 0,
        ram.getInt(at + 24),
        ram.getInt(at + 28),
        List.of(ram.getDouble(at + 32), ram.getDouble(at + 48), ram.getDouble(at + 56)),
        ram.getInt(at + 40));
  }
}
