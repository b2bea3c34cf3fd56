package motesim.board.chip;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import motesim.simulator.emulator.Node;

/**
 * TEMP, which shows the node's thermometer, and its calibration in the FICR. Where that has no
 * value, or one that the register cannot hold, the measurement never ends.
 */
final class TemperatureSensor extends Peripheral {
  static final int FICR = 0x10000000;

  private static final int MEASURING_MICROS = 36;
  private static final int CALIBRATION_WORDS = 17;

  private final List<Register> calibration = new ArrayList<>();
  private boolean measuring;
  private boolean valid;
  private int quarters;

  TemperatureSensor(SystemBus bus, ClockControl clocks, Node node, DoubleConsumer measured) {
    super(bus, "TEMP", 0x4000C000);
    for (int i = 0; i < CALIBRATION_WORDS; i++) {
      int factory = factoryWord(i);
      bus.readers.put(FICR + 0x404 + 4 * i, () -> factory);
      String name = "ABT".charAt(i / 6) + String.valueOf(i % 6);
      calibration.add(setting(0x520 + 0x20 * (i / 6) + 4 * (i % 6), name, 0, within(-1)));
    }
    Event ready = event(0x100, "DATARDY");
    SystemBus.Deadline end =
        bus.deadline(
            () -> {
              double reading = 4 * node.thermometer();
              quarters = (int) reading;
              valid = quarters == reading;
              if (valid) {
                measured.accept(reading / 4);
                ready.raise();
              }
            });
    task(
        0x000,
        "START",
        () -> {
          require(!measuring, "START with no STOP since the last");
          for (int i = 0; i < CALIBRATION_WORDS; i++) {
            calibration.get(i).require(factoryWord(i), "erratum 66");
          }
          clocks.useCrystal("an exact temperature");
          measuring = true;
          end.after(MEASURING_MICROS);
        });
    task(
        0x004,
        "STOP",
        () -> {
          if (measuring) {
            clocks.releaseCrystal();
          }
          measuring = false;
          valid = false;
          end.cancel();
        });
    readable(
        0x508,
        () -> {
          require(valid, "TEMP read before DATARDY, or after STOP");
          return quarters;
        });
  }

  /** Made up, and different for each register, so that one copied to the wrong place shows. */
  private static int factoryWord(int index) {
    return 0x40 + index;
  }
}
