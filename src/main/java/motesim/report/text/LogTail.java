package motesim.report.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.TreeMap;
import java.util.function.Consumer;
import motesim.run.gateway.EstimateTable;
import motesim.run.gateway.MoteReport;
import motesim.run.gateway.MoteTable;
import motesim.run.gateway.Subscriber;
import motesim.simulator.BadInputException;
import motesim.simulator.Figures;
import motesim.simulator.Wording;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.jspecify.annotations.Nullable;

/**
 * The last rows of a {@link ReportLog}, read back so that a restart need not start from nothing.
 */
public final class LogTail {
  /**
   * A row takes about 220 bytes, so these are twice the 2,016 epochs of the page, at seven each.
   */
  private static final int MOST_BYTES = 8 << 20;

  private static final int FIRST_COLUMNS = 10;
  private static final int SENSED_AT = 13;
  private static final int COLUMNS = SENSED_AT + SensedColumns.COUNT;

  /** A row, which is a gap if it has no epoch. Its cells are those that the log names. */
  private record LogRow(Instant time, long epoch, int address, String[] cells) {
    boolean isGap() {
      return cells[1].isEmpty();
    }

    boolean isInterim() {
      return !cells[2].isEmpty();
    }

    EstimateTable.Entry entry(int gateway) {
      var detail =
          new MoteReport.Logged(
              cells[10].isEmpty() ? null : Integer.valueOf(cells[10]), number(11));
      return new EstimateTable.Entry(
          new MoteReport(
              0,
              epoch,
              address,
              address == gateway,
              number(5),
              detail,
              SensedColumns.read(cells, SENSED_AT)),
          Integer.parseInt(cells[6]),
          number(7),
          number(8),
          number(9));
    }

    private double number(int column) {
      return SensedColumns.number(cells[column]);
    }
  }

  private final List<LogRow> rows;

  private LogTail(List<LogRow> rows) {
    this.rows = rows;
  }

  /** Reads a log's end. A row that a power cut or an editor has spoilt is passed over. */
  public static LogTail read(Path file, Consumer<String> notes) {
    List<String> lines;
    try (InputStream in = Files.newInputStream(file)) {
      in.skipNBytes(Math.max(0, Files.size(file) - MOST_BYTES));
      // The first line is the header, or else cut.
      lines = new String(in.readNBytes(MOST_BYTES), UTF_8).lines().skip(1).toList();
    } catch (IOException e) {
      throw new BadInputException(file + ": cannot read: " + Wording.reason(e), e);
    }
    List<LogRow> rows = new ArrayList<>();
    int spoilt = 0;
    for (String line : lines) {
      LogRow row = line.isBlank() ? null : parse(line);
      if (row != null) {
        rows.add(row);
      } else if (!line.isBlank()) {
        spoilt++;
      }
    }
    if (spoilt > 0) {
      notes.accept(
          file + ": the page leaves out " + Figures.count(spoilt, "row") + " that cannot be read");
    }
    return new LogTail(rows);
  }

  private static @Nullable LogRow parse(String line) {
    try (CSVParser parser = CSVParser.parse(line, CSVFormat.RFC4180)) {
      String[] found = parser.getRecords().get(0).values();
      if (found.length < FIRST_COLUMNS) {
        return null;
      }
      String[] cells = Arrays.copyOf(found, Math.max(COLUMNS, found.length));
      Arrays.fill(cells, found.length, cells.length, "");
      Instant time = Instant.parse(cells[0]);
      if (cells[1].isEmpty()) {
        return new LogRow(time, 0, 0, cells);
      }
      var row = new LogRow(time, Long.parseLong(cells[1]), Integer.parseInt(cells[4]), cells);
      return row.entry(0).report().address() < 0 ? null : row;
    } catch (IOException | UncheckedIOException | DateTimeException | NumberFormatException e) {
      return null;
    }
  }

  /**
   * Tells the rows again, as they were heard.
   *
   * @param gateway its address. If that is not known, it is taken to be who has the most rows
   */
  public void replay(OptionalInt gateway, MoteTable motes, List<Subscriber> subscribers) {
    int answerer = gateway.orElseGet(this::mostHeard);
    MoteReport interim = null;
    for (LogRow row : rows) {
      if (row.isGap()) {
        subscribers.forEach(subscriber -> subscriber.gap(row.time(), row.cells()[12]));
        continue;
      }
      EstimateTable.Entry entry = row.entry(answerer);
      if (interim != null && interim.epoch() != row.epoch()) {
        answer(row.time(), interim, motes, subscribers);
        interim = null;
      }
      subscribers.forEach(subscriber -> subscriber.row(row.time(), row.cells()[3], entry));
      if (entry.report().byGateway() && row.isInterim()) {
        interim = entry.report();
      } else if (entry.report().byGateway()) {
        answer(row.time(), entry.report(), motes, subscribers);
      }
      // Under another roster the address may have been another mote's.
      String id = motes.id(row.address());
      if (id.isEmpty()
          || row.cells()[3].isEmpty()
          || List.of(id, "'" + id).contains(row.cells()[3])) {
        motes.recall(entry.report(), row.time());
      }
    }
  }

  private static void answer(
      Instant time, MoteReport report, MoteTable motes, List<Subscriber> subscribers) {
    motes.epochEnded();
    subscribers.forEach(subscriber -> subscriber.answer(time, report));
  }

  private int mostHeard() {
    Map<Integer, Integer> counts = new TreeMap<>();
    rows.stream()
        .filter(row -> !row.isGap())
        .forEach(row -> counts.merge(row.address(), 1, Integer::sum));
    return counts.keySet().stream()
        .max(Comparator.comparing(address -> counts.getOrDefault(address, 0)))
        .orElse(0);
  }
}
