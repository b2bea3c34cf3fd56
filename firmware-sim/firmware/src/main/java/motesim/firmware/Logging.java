package motesim.firmware;

/** What a {@link Protocol} may implement as well, to be given a {@link Log}. */
public interface Logging {
  /**
   * Takes the log, before the first start. A mote that nobody watches may never be given one, so
   * begin with {@link Log#NONE}.
   */
  void logTo(Log log);
}
