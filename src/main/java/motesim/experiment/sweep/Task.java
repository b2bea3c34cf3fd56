package motesim.experiment.sweep;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import motesim.experiment.EmulateJob;
import motesim.run.Progress;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.lockstep.Runner;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;

/**
 * One point of a sweep, in a form that can be sent to another machine.
 *
 * @param index its row, from 0
 * @param identity all that decides its result, in one spelling
 */
public record Task(
    int index, String identity, Map<Setting, List<String>> words, Map<Setting, InputFile> inputs)
    implements Serializable {
  /**
   * Runs the point. Whatever goes wrong with it is told in the finding.
   *
   * @param cores how many threads to use, unless the scenario says
   * @param copies where each input file is on this machine
   */
  public PointResult run(int cores, Function<InputFile, Path> copies, Progress progress) {
    Settings settings = Settings.NONE.withDefault(Setting.THREADS, Integer.toString(cores));
    for (var entry : words.entrySet()) {
      Setting setting = entry.getKey();
      settings = settings.without(setting).and(setting, entry.getValue(), setting.flag());
    }
    for (var input : inputs.entrySet()) {
      settings = settings.with(input.getKey(), copies.apply(input.getValue()));
    }
    UnaryOperator<String> restore = text -> withUsersPaths(text, copies);
    List<String> said = Collections.synchronizedList(new ArrayList<>());
    Messages messages =
        new Messages(
            note -> said.add(restore.apply(note)),
            warning -> said.add("warning: " + restore.apply(warning)));
    try {
      if (Sweep.engine(settings) == Setup.Use.EMULATE) {
        try (EmulationOutcome emulated =
            EmulateJob.run(
                Setup.of(settings, Setup.Use.EMULATE, messages), List.of(), messages, progress)) {
          return PointResult.of(emulated, said);
        }
      }
      return PointResult.of(
          Runner.run(Setup.of(settings, messages), messages, progress, List.of()), said);
    } catch (BadInputException e) {
      return PointResult.refused(restore.apply(String.valueOf(e.getMessage())));
    } catch (RunFailedException e) {
      return PointResult.failed(restore.apply(String.valueOf(e.getMessage())));
    } catch (OutOfMemoryError e) {
      // All that the point held is garbage by now, so the others can go on.
      return PointResult.failed("Java's heap is too small; allow more, as in MOTESIM_OPTS=-Xmx8g");
    } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
      return PointResult.failed(restore.apply(e.toString()));
    }
  }

  private String withUsersPaths(String message, Function<InputFile, Path> copies) {
    String text = message;
    for (InputFile input : inputs.values()) {
      text = text.replace(copies.apply(input).toString(), input.path());
    }
    return text;
  }
}
