package motesim.cli;

import java.io.OutputStream;
import java.util.List;

/**
 * Runs the commonest commands on a few motes, so that the launcher learns what classes to archive.
 */
public final class Rehearsal {
  /** They write no file. A profile stands for any TOML file. */
  static final List<String> COMMANDS =
      List.of(
          "run --grid 3x3 --trials 4",
          "run --grid 4x4 --json",
          "run --rgg 40 --protocol stream --loss 0.1 --trials 1 --profile sun-spot --json",
          "emulate --grid 2x2 --duration 10m");

  private Rehearsal() {}

  /** Runs them, and prints nothing. */
  public static void main(String[] args) {
    OutputStream nowhere = OutputStream.nullOutputStream();
    for (String command : COMMANDS) {
      Main.run(nowhere, nowhere, command.split(" ", -1));
    }
  }
}
