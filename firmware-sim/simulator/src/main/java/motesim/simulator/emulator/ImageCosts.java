package motesim.simulator.emulator;

/**
 * The processor and crystal time that the nRF52840's image would need for what a mote on the JVM
 * does in one boot. The crystal follows {@code clock_rest} in that image's clock.c. The processor's
 * times are fitted to the image under the emulator, and ImageChargeTest holds them to it. Times are
 * true nanoseconds.
 */
final class ImageCosts {
  /** One poll of the mote, with the radio operation or the sleep that it asks for. */
  private static final long POLL_NANOS = 160_000;

  /** One block of AES, with its share of building or parsing the packet. */
  private static final long BLOCK_NANOS = 21_000;

  /** The wait for the 32,768 Hz crystal, and the erasure of a page for the count of boots. */
  private static final long BOOT_NANOS = 340_000_000;

  /** The crystal's start, with its debounce and the driver's margin. */
  private static final long CRYSTAL_START_NANOS = 1_550_000;

  /** The driver leaves the crystal on rather than stop it for less. */
  private static final long LEAST_STOP_NANOS = 3_000_000;

  private final long bootedAt;
  private long processorNanos = BOOT_NANOS;

  /** The computing since the last rest, during which the crystal still runs. */
  private long pendingNanos;

  /** The crystal's latest stop, which may not have ended yet, and the sum of those before. */
  private long stopsAt;

  private long stopNanos;
  private long earlierStopsNanos;
  private boolean serialIsOpen;

  ImageCosts(long bootedAt) {
    this.bootedAt = bootedAt;
  }

  void poll() {
    compute(POLL_NANOS);
  }

  void encrypt() {
    compute(BLOCK_NANOS);
  }

  private void compute(long nanos) {
    processorNanos += nanos;
    pendingNanos += nanos;
  }

  /** The baud rate needs the crystal, so a gateway never stops it again. */
  void openSerial() {
    serialIsOpen = true;
  }

  /** Notes that the mote has nothing to do from now until a time. */
  void rest(long now, long until) {
    earlierStopsNanos = stoppedNanos(now);
    stopsAt = now + pendingNanos;
    pendingNanos = 0;
    long nanos = until - stopsAt - CRYSTAL_START_NANOS;
    stopNanos = nanos > LEAST_STOP_NANOS && !serialIsOpen ? nanos : 0;
  }

  private long stoppedNanos(long now) {
    return earlierStopsNanos + Math.max(0, Math.min(now - stopsAt, stopNanos));
  }

  long processorNanos() {
    return processorNanos;
  }

  long crystalNanos(long now) {
    return now - bootedAt - stoppedNanos(now);
  }
}
