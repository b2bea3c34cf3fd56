package motesim.cli;

import java.nio.file.Path;
import motesim.firmware.Firmware;
import motesim.firmware.protocol.BuiltIn;
import motesim.io.UserFirmware;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The flag that adds a user's protocols to a board command. */
final class BoardFirmwareOption {
  @Option(names = "--firmware", paramLabel = "JAR", description = "A jar of your own protocols.")
  @Nullable Path jar;

  Firmware load() {
    return jar == null ? new BuiltIn() : UserFirmware.load(jar);
  }
}
