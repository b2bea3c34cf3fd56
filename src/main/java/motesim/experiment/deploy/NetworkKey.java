package motesim.experiment.deploy;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.security.SecureRandom;
import java.util.HexFormat;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.io.FileSet;
import motesim.io.TextFile;
import motesim.simulator.BadInputException;
import motesim.simulator.schedule.SleepingFieldPlan;

/** The file in a folder of provisions that keeps their key. No message quotes it. */
final class NetworkKey {
  static final String FILE_NAME = "network.key";

  private static final int MOST_BYTES = 4096;
  private static final Pattern FORM =
      Pattern.compile("(?m)^format_version *= *1\\s+key *= *\"(\\p{XDigit}{32})\"\\s*$");

  private NetworkKey() {}

  static byte[] draw() {
    byte[] key = new byte[SleepingFieldPlan.KEY_BYTES];
    new SecureRandom().nextBytes(key);
    return key;
  }

  static byte[] read(Path file) {
    Matcher form = FORM.matcher(TextFile.read(file, MOST_BYTES));
    if (!form.find()) {
      throw new BadInputException(
          file
              + ": damaged, or made by a later release; restore it, or give --new-key and flash every mote again");
    }
    return HexFormat.of().parseHex(form.group(1));
  }

  static void write(byte[] key, FileSet files) {
    String text =
        "# Whoever has this key can join the network. Keep it, to add motes later.\nformat_version = 1\nkey = \""
            + HexFormat.of().formatHex(key)
            + "\"\n";
    files.writePrivate(FILE_NAME, text.getBytes(StandardCharsets.UTF_8));
  }
}
