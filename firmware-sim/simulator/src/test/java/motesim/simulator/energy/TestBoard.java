package motesim.simulator.energy;

import org.jspecify.annotations.Nullable;

/** A board of round figures: 20, 10 and 0.01 mA at 3 V, 250 kbit/s, 40 ppm and 2,000 mAh. */
final class TestBoard {
  static final Profile ROOMY = of(1 << 20, 1 << 20, 116, "Squawk");

  private TestBoard() {}

  static Profile of(long ram, long flash, long payload, @Nullable String runtime) {
    return new Profile(
        "test",
        ram,
        flash,
        runtime,
        250_000,
        payload,
        20,
        10,
        0.01,
        3,
        40,
        new Cell(2000, 1, 0),
        192,
        true,
        Loads.NONE);
  }
}
