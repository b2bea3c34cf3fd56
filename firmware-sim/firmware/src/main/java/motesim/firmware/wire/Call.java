package motesim.firmware.wire;

/**
 * The codes of what a CALLS reply lists. Each is followed by its arguments, as a {@link CallBuffer}
 * writes them. A time is given as the microseconds after that of the request.
 */
public final class Call {
  /** What the poll returned, unless that was never: a time. */
  public static final int WAKE = 0;

  /** After a change: the epoch, whether it has finished, the estimate, the count, the result. */
  public static final int STATUS = 1;

  /** How many blocks the board has encrypted, for the host to charge it with. */
  public static final int ENCRYPTED = 2;

  // The HAL's calls that return nothing.
  public static final int TRANSMIT = 3;
  public static final int TRANSMIT_AT = 4;
  public static final int LISTEN = 5;
  public static final int PUBLISH = 6;
  public static final int MEASURE = 7;
  public static final int TOOK = 8;

  // Those that return a value. Each ends its reply, and the board waits for a RESULT.
  public static final int TAKE = 32;
  public static final int CAN_SLEEP = 33;
  public static final int RANDOM = 34;
  public static final int COUNT_BOOT = 35;
  public static final int CELSIUS = 36;
  public static final int TAKE_ALL = 37;
  public static final int VOLTS = 38;
  public static final int TRANSFER = 39;

  private Call() {}
}
