package motesim.board.chip;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.MoteImage;
import motesim.run.lockstep.FieldPlanner;
import motesim.scenario.Messages;
import motesim.scenario.Setting;
import motesim.scenario.Settings;
import motesim.scenario.Setup;
import motesim.simulator.emulator.Deployment;
import motesim.simulator.emulator.Device;
import motesim.simulator.emulator.Emulator;
import motesim.simulator.emulator.EpochAnswers;
import motesim.simulator.emulator.Observer;
import motesim.simulator.layout.ReadingLog;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.schedule.SleepingFieldPlan;
import motesim.testing.Needs;

/** An emulation of a grid with the command line's defaults, in which a test flashes the boards. */
public final class ChipNetwork implements Observer {
  final List<EpochAnswers> epochs = new ArrayList<>();
  final List<Deployment.PowerCut> cuts = new ArrayList<>();
  final List<Observer> observers = new ArrayList<>(List.of(this));
  final Map<Integer, Device.Factory> devices = new HashMap<>();

  /** The mote at index i reads 20 + i squared / 4, which its thermometer can tell exactly. */
  final double[] readings;

  private final Setup setup;
  private final FieldPlan fieldPlan;

  ChipNetwork(String grid, String period) {
    Settings settings = Settings.NONE.with(Setting.GRID, grid).with(Setting.PERIOD, period);
    setup = Setup.of(settings, Setup.Use.EMULATE, Messages.SILENT);
    fieldPlan = FieldPlanner.of(setup, SleepingFieldPlan.keyOf(1), Messages.SILENT);
    readings = IntStream.range(0, setup.plan().size()).mapToDouble(i -> 20 + i * i / 4.0).toArray();
  }

  /** Skips the test unless the image can be built and run here. */
  public static void needTools() {
    Needs.tool("arm-none-eabi-gcc");
    try {
      Unicorn.load();
    } catch (IOException e) {
      Needs.missing(e.getMessage());
    }
  }

  EmulatedBoard flash(int address, BoardModel model) throws IOException {
    return flash(address, MoteImage.of(model, line -> {}));
  }

  EmulatedBoard flash(int address, MoteImage image) throws IOException {
    return flash(address, image.with(fieldPlan.file(address)).uf2());
  }

  EmulatedBoard flash(int address, byte[] uf2) throws IOException {
    EmulatedBoard board = EmulatedBoard.flash(uf2);
    devices.put(address, board);
    return board;
  }

  Emulator start() {
    var world = setup.world();
    var deployment =
        new Deployment(
            world.plan(),
            fieldPlan,
            world.firmware(),
            setup.profile().orElseThrow(),
            setup.field().links().get(),
            world.conditions(),
            List.of(ReadingLog.steady(readings)),
            Optional.empty(),
            cuts,
            1);
    return new Emulator(deployment, devices, observers);
  }

  void run(double seconds) {
    try (Emulator emulator = start()) {
      emulator.runUntil(seconds);
      emulator.finish();
    }
  }

  EpochAnswers last() {
    return epochs.get(epochs.size() - 1);
  }

  @Override
  public void ended(EpochAnswers epoch) {
    epochs.add(epoch);
  }
}
