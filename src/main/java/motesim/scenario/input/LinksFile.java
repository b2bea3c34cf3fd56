package motesim.scenario.input;

import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import motesim.simulator.layout.LinkTrace;
import org.jspecify.annotations.Nullable;

/**
 * Who hears whom. Both directions of every link are present once, sorted by sender and receiver.
 *
 * @param from each direction's sender, as an index into the ids
 * @param to its receiver
 * @param delivery the chance, above 0, that a frame arrives; null if the file does not say
 * @param sigma the standard deviation of the noise; null if the file does not say
 * @param trace the rows of a log, of which the delivery is the mean; null if the file is no log
 * @param hasReadings whether the file lists nodes with numbers that may be readings
 */
public record LinksFile(
    List<String> ids,
    int[] from,
    int[] to,
    double @Nullable [] delivery,
    double @Nullable [] sigma,
    @Nullable LinkTrace trace,
    boolean hasReadings) {

  /**
   * Reads the links in a file of any format.
   *
   * @param moteIds the layout's ids, or null to take those in the file, in natural order
   * @param notes takes short lines for the user
   */
  public static LinksFile read(
      Path file, @Nullable List<String> moteIds, Columns flags, Consumer<String> notes) {
    return UserFile.read(
        file,
        flags,
        notes,
        input -> new EdgeList(LinkTable.of(input, moteIds), moteIds, flags).read());
  }
}
