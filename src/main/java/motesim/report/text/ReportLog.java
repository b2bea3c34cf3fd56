package motesim.report.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Instant;
import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import motesim.io.Csv;
import motesim.run.gateway.EstimateTable;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.Subscriber;
import motesim.simulator.BadInputException;
import motesim.simulator.RunFailedException;
import motesim.simulator.Wording;
import org.jspecify.annotations.Nullable;

/**
 * A CSV file that grows by whole rows. A collector usually ends by being stopped, so the file
 * cannot wait to be complete, and a restart carries on in it.
 */
public final class ReportLog implements Subscriber, AutoCloseable {
  /** The columns of release 1.0. A log that it began keeps to them. */
  private static final String FIRST_HEADER =
      "time,epoch,round,id,address,estimate,counted,mean,disagreement,mse";

  /** The same for release 1.1. */
  private static final String SECOND_HEADER = FIRST_HEADER + ",covers,duty_cycle,gap";

  private static final String HEADER = SECOND_HEADER + "," + SensedColumns.HEADER;

  private final Path file;
  private final IntFunction<String> ids;
  private final FileChannel channel;
  private final int columns;
  private final boolean resumed;

  /** Opens a log, or starts one. Any other file is refused. The ids go by address. */
  public ReportLog(Path file, IntFunction<String> ids) {
    this.ids = ids;
    this.file = file;
    if (Files.exists(file) && !Files.isRegularFile(file)) {
      throw new BadInputException(file + ": cannot write: it is not an ordinary file");
    }
    try {
      boolean fresh = !Files.exists(file) || Files.size(file) == 0;
      columns = (fresh ? HEADER : header(file)).split(",", -1).length;
      resumed = !fresh && Files.size(file) > 3 + header(file).length() + 2;
      String opening = fresh ? HEADER + "\n" : endsInLineFeed(file) ? "" : "\n";
      channel = FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.APPEND);
      append(opening);
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot write: " + Wording.reason(e), e);
    }
  }

  /** Returns whether it held more than a header, with a byte-order mark and any line end. */
  public boolean isResumed() {
    return resumed;
  }

  @Override
  public void row(Instant time, String id, EstimateTable.Entry entry) {
    MoteReport report = entry.report();
    Stream<@Nullable Object> cells =
        Stream.of(
            time,
            report.epoch(),
            report.round(),
            id,
            report.address(),
            report.estimate(),
            entry.counted(),
            entry.mean(),
            entry.disagreement(),
            entry.mse(),
            report.readings(),
            report.dutyCycle(),
            "");
    add(Stream.concat(cells, SensedColumns.cells(report.sensed(), ids).stream()).toArray());
  }

  @Override
  public void gap(Instant time, String cause) {
    add(time, "", "", "", "", "", "", "", "", "", "", "", cause);
  }

  @Override
  public void close() {
    try {
      channel.close();
    } catch (IOException e) {
      throw failure(e);
    }
  }

  private void add(@Nullable Object... cells) {
    StringBuilder row = new StringBuilder();
    try {
      Csv.row(row, Arrays.copyOf(cells, columns));
      append(row.toString());
    } catch (IOException e) {
      throw failure(e);
    }
  }

  /** A full disk leaves no half row. */
  private void append(String text) throws IOException {
    long whole = channel.size();
    ByteBuffer bytes = UTF_8.encode(text);
    try {
      while (bytes.hasRemaining()) {
        channel.write(bytes);
      }
    } catch (IOException e) {
      channel.truncate(whole);
      throw e;
    }
  }

  private static String header(Path file) throws IOException {
    try (FileChannel old = FileChannel.open(file)) {
      // A spreadsheet may have put a byte-order mark in front.
      ByteBuffer bytes = ByteBuffer.allocate(3 + HEADER.length());
      old.read(bytes);
      String start = UTF_8.decode(bytes.flip()).toString();
      if (!start.contains(FIRST_HEADER)) {
        throw new BadInputException(
            file + ", line 1: not a log of `motesim collect`; give --log another name");
      }
      return start.contains(HEADER)
          ? HEADER
          : start.contains(SECOND_HEADER) ? SECOND_HEADER : FIRST_HEADER;
    }
  }

  private static boolean endsInLineFeed(Path file) throws IOException {
    try (FileChannel old = FileChannel.open(file)) {
      ByteBuffer last = ByteBuffer.allocate(1);
      old.read(last, old.size() - 1);
      return last.get(0) == '\n';
    }
  }

  private RunFailedException failure(IOException e) {
    return new RunFailedException(file + ": cannot write: " + Wording.reason(e), e);
  }
}
