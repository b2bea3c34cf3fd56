package motesim.run.emulation;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import motesim.board.BoardPool;
import motesim.board.chip.EmulatedBoard;
import motesim.board.chip.GdbServer;
import motesim.board.chip.ImageFile;
import motesim.boards.cortexm.BoardModel;
import motesim.boards.cortexm.MoteImage;
import motesim.boards.cortexm.UnfitFirmwareException;
import motesim.firmware.sensor.Sht4xDriver;
import motesim.run.LoopBoards;
import motesim.scenario.ImageRules;
import motesim.scenario.Messages;
import motesim.scenario.Setup;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import motesim.simulator.emulator.ChipUsage;
import motesim.simulator.emulator.Device;
import motesim.simulator.schedule.FieldPlan;
import motesim.simulator.sensor.SensorChoice;
import org.jspecify.annotations.Nullable;

/**
 * The motes of one emulation that do not run on this JVM: deployed images on emulated chips, and
 * boards in the loop, which closing releases.
 */
public final class BoardMotes implements AutoCloseable {
  static final BoardMotes NONE = new BoardMotes(Map.of(), Map.of(), Map.of(), null);

  private static final BoardModel MODEL = BoardModel.FEATHER;

  private final Map<Integer, EmulatedBoard> chips;
  private final Map<Integer, Device.Factory> devices;

  /** The program with its symbols, for each chip that was not given a user's file. */
  private final Map<Integer, Path> programs;

  private final @Nullable BoardPool pool;

  private BoardMotes(
      Map<Integer, EmulatedBoard> chips,
      Map<Integer, Device.Factory> devices,
      Map<Integer, Path> programs,
      @Nullable BoardPool pool) {
    this.programs = programs;
    this.chips = chips;
    this.devices = devices;
    this.pool = pool;
  }

  /** Flashes the chips and greets the boards, or says which tool or board is missing. */
  public static BoardMotes open(Setup setup, FieldPlan fieldPlan, Messages messages) {
    Map<Integer, String> images = new TreeMap<>(setup.options().boards().places());
    Map<Integer, String> loop = new TreeMap<>(images);
    images.values().removeIf(place -> !ImageRules.isDeployed(place));
    loop.values().removeIf(ImageRules::isDeployed);
    for (int address : loop.keySet()) {
      SensorChoice sensor = SensorChoice.in(fieldPlan.file(address));
      if (sensor.isOnBus() && !sensor.name().equals(Sht4xDriver.NAME)) {
        throw new BadInputException(
            "--board: a mote in the loop cannot have a driver of your own; use nrf52840");
      }
    }
    Map<Integer, EmulatedBoard> chips;
    Map<Integer, Path> programs = new HashMap<>();
    try {
      chips = flash(images, programs, setup, fieldPlan, messages);
    } catch (UnfitFirmwareException e) {
      throw new BadInputException(String.valueOf(e.getMessage()), e);
    } catch (IOException e) {
      throw new RunFailedException(String.valueOf(e.getMessage()), e);
    }
    Map<Integer, Device.Factory> devices = new HashMap<>(chips);
    BoardPool pool = LoopBoards.open(setup, loop, messages);
    if (pool != null) {
      loop.keySet().forEach(at -> devices.put(at, pool.mote(setup.plan().id(at)).onPort()));
    }
    return new BoardMotes(chips, devices, programs, pool);
  }

  private static Map<Integer, EmulatedBoard> flash(
      Map<Integer, String> places,
      Map<Integer, Path> programs,
      Setup setup,
      FieldPlan fieldPlan,
      Messages messages)
      throws IOException {
    Map<Integer, EmulatedBoard> chips = new HashMap<>();
    MoteImage image = null;
    for (Map.Entry<Integer, String> place : places.entrySet()) {
      String id = setup.plan().id(place.getKey());
      byte[] provision = fieldPlan.file(place.getKey());
      if (ImageRules.isFile(place.getValue())) {
        chips.put(place.getKey(), flashFile(Path.of(place.getValue()), id, provision, messages));
        continue;
      }
      if (image == null) {
        image =
            MoteImage.of(MODEL, MODEL.softDevice, ImageRules.own(setup), messages.notes())
                .sendingAt((int) setup.field().signal().powerDbm());
      }
      Optional<String> obstacle = image.obstacle(id, provision);
      if (obstacle.isPresent()) {
        throw new BadInputException(obstacle.get());
      }
      programs.put(place.getKey(), image.elf());
      chips.put(place.getKey(), EmulatedBoard.flash(image.with(provision).uf2()));
    }
    return chips;
  }

  private static EmulatedBoard flashFile(Path path, String id, byte[] provision, Messages messages)
      throws IOException {
    ImageFile file = ImageFile.read(path);
    if (!Arrays.equals(file.provision(), provision)) {
      messages
          .warnings()
          .accept(
              path
                  + " holds another provision than the folder has for mote "
                  + Wording.quoted(id)
                  + "; it boots as it is");
    }
    return EmulatedBoard.flash(file.uf2());
  }

  /** Returns a mote's program with its symbols, if motesim flashed its deployed image. */
  public Optional<Path> elf(int address) {
    return Optional.ofNullable(programs.get(address));
  }

  /** Gives such a mote a debugger. */
  public void debug(int address, GdbServer server) {
    Objects.requireNonNull(chips.get(address)).debugWith(server);
  }

  Map<Integer, Device.Factory> devices() {
    return devices;
  }

  Map<Integer, ChipUsage> usage() {
    Map<Integer, ChipUsage> usage = new HashMap<>();
    chips.forEach((address, board) -> usage.put(address, board.usage()));
    return usage;
  }

  @Override
  public void close() {
    release();
  }

  /** Lets go of the boards in the loop. It may be called again. */
  public void release() {
    if (pool != null) {
      pool.close();
    }
  }
}
