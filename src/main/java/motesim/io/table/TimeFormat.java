package motesim.io.table;

/** The ways to read times that a log may leave open, of which --time-format picks one. */
public enum TimeFormat {
  DMY,
  MDY,
  YMD,
  /** Numbers are a spreadsheet's days since 30 December 1899. */
  DAYS,
  SECONDS
}
