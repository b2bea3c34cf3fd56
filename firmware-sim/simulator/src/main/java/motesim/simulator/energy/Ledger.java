package motesim.simulator.energy;

/**
 * What one mote has done that costs charge. A profile prices it.
 *
 * @param seconds how long it has had power
 * @param crystalSeconds how long its radio's crystal has run, with the radio or without
 * @param readings how often it has read its sensor
 * @param temperatures how often it has read its chip's thermometer besides
 * @param busMicrocoulombs the charge of a sensor on its I2C bus, as that sensor's model counts it
 * @param boots how often it has been switched on
 */
public record Ledger(
    double seconds,
    double sendSeconds,
    double listenSeconds,
    double crystalSeconds,
    double processorSeconds,
    long readings,
    long temperatures,
    double busMicrocoulombs,
    int boots) {
  /** No time at all, whose shares and rates are NaN. */
  public static final Ledger NONE = new Ledger(0, 0, 0, 0, 0, 0, 0, 0, 0);

  private static final double HOUR = 3600;

  /** Returns that of a radio which listens whenever it does not send. */
  public static Ledger alwaysOn(double seconds, double sendSeconds) {
    return new Ledger(seconds, sendSeconds, seconds - sendSeconds, 0, 0, 0, 0, 0, 1);
  }

  /** Returns what has been added since an earlier count. */
  public Ledger since(Ledger earlier) {
    return new Ledger(
        seconds - earlier.seconds,
        sendSeconds - earlier.sendSeconds,
        listenSeconds - earlier.listenSeconds,
        crystalSeconds - earlier.crystalSeconds,
        processorSeconds - earlier.processorSeconds,
        readings - earlier.readings,
        temperatures - earlier.temperatures,
        busMicrocoulombs - earlier.busMicrocoulombs,
        boots - earlier.boots);
  }

  /** Returns the share of the time that the radio was on; NaN for a mote that never had power. */
  public double dutyCycle() {
    return (sendSeconds + listenSeconds) / seconds;
  }

  /** Returns one line. The radio's currents include its crystal and the board's standing load. */
  public double milliampHours(Drain drain, Profile board) {
    double radio = sendSeconds + listenSeconds;
    Loads loads = board.loads();
    double milliampSeconds =
        switch (drain) {
          case SEND -> sendSeconds * board.sendMilliamps();
          case LISTEN -> listenSeconds * board.listenMilliamps();
          case CRYSTAL -> Math.max(0, crystalSeconds - radio) * loads.crystalMilliamps();
          case PROCESSOR -> processorSeconds * loads.processorMilliamps();
          case SENSOR ->
              (readings * loads.sensorMicrocoulombs()
                      + temperatures * loads.thermometerMicrocoulombs()
                      + busMicrocoulombs)
                  / 1000;
          case SLEEP -> Math.max(0, seconds - radio) * board.sleepMilliamps();
          case SELF_DISCHARGE -> seconds * board.cell().selfDischargeMilliamps();
        };
    return milliampSeconds / HOUR;
  }

  /** Returns the sum of its lines. */
  public double milliampHours(Profile board) {
    double sum = 0;
    for (Drain drain : Drain.values()) {
      sum += milliampHours(drain, board);
    }
    return sum;
  }

  /** Returns what the board has spent, which leaves out what the cell lost by itself. */
  public double joules(Profile board) {
    double drawn = milliampHours(board) - milliampHours(Drain.SELF_DISCHARGE, board);
    return board.volts() * drawn * HOUR / 1000;
  }

  /** Returns how long a full cell would last at this rate. */
  public double batteryDays(Profile board) {
    return board.batteryDays(joules(board), seconds);
  }
}
