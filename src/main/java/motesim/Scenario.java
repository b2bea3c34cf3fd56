package motesim;

import java.io.IOException;
import java.io.StringWriter;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import motesim.experiment.EmulateJob;
import motesim.experiment.RunJob;
import motesim.firmware.Protocol;
import motesim.io.UserFirmware;
import motesim.report.data.EmulationJson;
import motesim.run.Progress;
import motesim.run.emulation.EmulationOutcome;
import motesim.run.lockstep.FinalMotes;
import motesim.run.lockstep.Outcome;
import motesim.scenario.Messages;
import motesim.scenario.ScenarioFile;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;

/**
 * A network to simulate. It is immutable: each method returns a changed copy.
 *
 * <pre>{@code
 * Result result = Scenario.grid(10, 10).with("sigma", 0.5).with("loss", 0.1).run();
 * assertTrue(result.finalMse() < 0.1);
 * }</pre>
 *
 * <p>Bad input throws {@link IllegalArgumentException}, with the message that the command line
 * would print.
 */
public final class Scenario {
  private final Settings settings;

  private Scenario(Settings settings) {
    this.settings = settings;
  }

  /** Returns a grid of motes, with ids from 1, row by row. */
  public static Scenario grid(int rows, int columns) {
    return new Scenario(Settings.NONE.with(Setting.GRID, rows + "x" + columns));
  }

  /** Returns the scenario that one setting makes, such as {@code of("motes", file)}. */
  public static Scenario of(String key, Object value) {
    return new Scenario(Settings.NONE).with(key, value);
  }

  /** Returns the scenario in a TOML file. */
  public static Scenario read(Path file) {
    return new Scenario(ScenarioFile.read(file));
  }

  /**
   * Returns this scenario with one more setting.
   *
   * @param key a flag of {@code motesim run} or {@code emulate} without its dashes, such as {@code
   *     "sigma"}
   * @param value a number, a path or text. It replaces the earlier one, except that values of
   *     {@code board}, {@code crash} and {@code trace} add up. {@code value} also takes a list of
   *     quantities.
   */
  public Scenario with(String key, Object value) {
    Setting setting =
        Setting.withKey(key).orElseThrow(() -> new BadInputException(Setting.unknownKey(key)));
    List<String> values =
        new ArrayList<>(
            setting.isRepeatable() && setting != Setting.VALUE ? settings.all(setting) : List.of());
    if (setting == Setting.VALUE && value instanceof List<?> several) {
      several.forEach(name -> values.add(name.toString()));
    } else {
      values.add(value.toString());
    }
    return new Scenario(settings.overriddenBy(Settings.NONE.and(setting, values, key)));
  }

  /**
   * Returns this scenario with a protocol of your own, from wherever its class was loaded. It needs
   * no jar.
   */
  public Scenario with(Class<? extends Protocol> protocol) {
    return with("firmware", UserFirmware.placeOf(protocol)).with("protocol", protocol.getName());
  }

  /**
   * Runs the scenario. Notes and warnings are kept in the result.
   *
   * @throws IllegalArgumentException for bad input, before any work starts
   * @throws IllegalStateException if the run fails: a board is lost, firmware throws, the motes
   *     stall, or {@code expect-mse} is missed
   */
  public Result run() {
    List<String> said = Collections.synchronizedList(new ArrayList<>());
    Messages messages = Messages.asLines(said::add);
    Setup setup = Setup.of(settings, messages);
    FinalMotes motes = new FinalMotes(setup.plan());
    Outcome outcome = RunJob.run(setup, messages, Progress.NONE, motes);
    if (outcome.failure().isPresent()) {
      throw outcome.failure().get();
    }
    return new Result(outcome, motes.byId(), List.copyOf(said));
  }

  /**
   * Emulates the scenario's deployment, as {@code motesim emulate} does.
   *
   * @throws IllegalArgumentException for bad input, before any work starts
   * @throws IllegalStateException if a trial fails, or misses a setting such as {@code
   *     expect-exact}
   */
  public EmulationResult emulate() {
    List<String> said = new ArrayList<>();
    Messages messages = Messages.asLines(said::add);
    try (EmulationOutcome emulated =
        EmulateJob.run(
            Setup.of(settings, Setup.Use.EMULATE, messages), List.of(), messages, Progress.NONE)) {
      if (emulated.failure().isPresent()) {
        throw emulated.failure().get();
      }
      StringWriter json = new StringWriter();
      EmulationJson.write(emulated, json);
      return new EmulationResult(emulated, json.toString(), List.copyOf(said));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /**
   * Sets the scenario's deployment up for a test to drive, at second 0. The test decides how long
   * it runs and what is expected. There is one trial, and no file is written.
   *
   * @throws IllegalArgumentException for bad input
   */
  public Emulation start() {
    List<String> said = new ArrayList<>();
    Messages messages = Messages.asLines(said::add);
    for (Setting setting : Setting.values()) {
      if (settings.has(setting) && setting.key().matches("out|pcap|trials|duration|expect-.*")) {
        messages.warnings().accept(setting.key() + " has no effect on start(), only on emulate()");
      }
    }
    return new Emulation(Setup.of(settings, Setup.Use.EMULATE, messages), messages, said);
  }

  /** Returns the flags that give the same results on the command line. */
  @Override
  public String toString() {
    return settings.flags();
  }
}
