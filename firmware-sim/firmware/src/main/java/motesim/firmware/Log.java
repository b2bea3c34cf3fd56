package motesim.firmware;

/**
 * Where a {@link Logging} protocol shows numbers to whoever watches its mote. A port offers one by
 * implementing it in its {@code SleepingTransceiver}.
 */
public interface Log {
  /** The log of a mote that nobody watches. It does nothing. */
  Log NONE =
      new Log() {
        public void number(String name, double value) {}
      };

  /**
   * Shows a number in the trace and on the timeline. It allocates nothing in the mote, and sends
   * nothing.
   *
   * @param name a string literal
   * @param value any number
   */
  void number(String name, double value);
}
