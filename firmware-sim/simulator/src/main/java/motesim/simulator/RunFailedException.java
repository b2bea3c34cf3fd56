package motesim.simulator;

/** A run began and cannot go on: a board was lost, or firmware broke the rules. Exit status 1. */
public class RunFailedException extends IllegalStateException {
  private static final long serialVersionUID = 1;

  /** Ends a run with a message for the user. */
  public RunFailedException(String message) {
    super(message);
  }

  /** Ends a run with a message for the user, and a cause for {@code --debug}. */
  public RunFailedException(String message, Throwable cause) {
    super(message, cause);
  }
}
