package motesim.board.chip;

/** The processor's own registers: the NVIC, for interrupts that are masked and only end a sleep. */
final class SystemControl extends Peripheral {
  static final int BASE = 0xE000E000;

  /** So many writes are a mark in GPREGRET2 and the request, which leave nothing else to reset. */
  private static final int WRITES_TO_RESET = 2;

  private static final int SYSTEM_RESET = 0x05FA0004;

  /** Whether the image has asked for a reset as its first act, which alone is modelled. */
  boolean resetIsDue;

  private long enabled;

  SystemControl(SystemBus bus, int vectorTable) {
    super(bus, "the processor", BASE);
    for (int word = 0; word < 2; word++) {
      int shift = 32 * word;
      writable(
          0x100 + 4 * word,
          "ISER",
          within(-1),
          value -> {
            require(
                bus.processor.masksInterrupts(), "an interrupt that is not masked is not modelled");
            enabled |= Integer.toUnsignedLong(value) << shift;
          });
      writable(
          0x180 + 4 * word,
          "ICER",
          within(-1),
          value -> enabled &= ~(Integer.toUnsignedLong(value) << shift));
      // An interrupt whose line is still high stays pending.
      writable(
          0x280 + 4 * word,
          "ICPR",
          within(-1),
          value ->
              bus.pending = (bus.pending & ~(Integer.toUnsignedLong(value) << shift)) | bus.lines);
    }
    writable(0xD08, "VTOR", oneOf(vectorTable), value -> {});
    writable(
        0xD0C,
        "AIRCR",
        oneOf(SYSTEM_RESET),
        value -> {
          require(
              bus.writes <= WRITES_TO_RESET,
              "the image reset itself, as it does on an uncaught exception or a full heap");
          resetIsDue = true;
        });
  }

  /** Returns whether a WFI would end. */
  boolean isInterrupted() {
    return (bus.pending & enabled) != 0;
  }
}
