package motesim.scenario.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import motesim.simulator.BadInputException;
import motesim.simulator.layout.ReadingLog;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** One random log, written in every shape and with every spelling of time, reads the same. */
class LogShapesTest extends InputTest {
  /** More can be asked for with -Dlogs=N. */
  private static final int LOGS = Integer.getInteger("logs", 3);

  private static final List<String> MOTES = List.of("attic", "hall", "porch");

  enum Shape {
    LONG,
    SEMICOLONS,
    QUANTITIES,
    WIDE,
    LABELLED_CHANNELS,
    FOLDER,
    JSON_LINES,
    YAML,
    INFLUX_CSV,
    INFLUX_ANNOTATED,
    INFLUX_JSON,
    LINE_PROTOCOL
  }

  /** The format is what --time-format says of a spelling that can leave doubt, or else empty. */
  private record Spelling(String format, Function<ZonedDateTime, String> of) {
    Spelling(String format, String pattern) {
      this(format, DateTimeFormatter.ofPattern(pattern, Locale.US)::format);
    }
  }

  private static final List<Spelling> UNIX =
      List.of(
          new Spelling("", time -> Long.toString(time.toEpochSecond())),
          new Spelling("", time -> time.toEpochSecond() + "000"),
          new Spelling("", time -> time.toEpochSecond() + "000000"),
          new Spelling("", time -> time.toEpochSecond() + "000000000"));

  private static final List<Spelling> WRITTEN =
      List.of(
          new Spelling("", "yyyy-MM-dd'T'HH:mm:ssXXX"),
          new Spelling("", "yyyy-MM-dd HH:mm:ss.SSS"),
          new Spelling("", "yyyy/M/d H:mm"),
          new Spelling("", "yyyyMMddHHmmss"),
          new Spelling("", "yyyyMMdd'T'HHmmss"),
          new Spelling("", "yyyy年M月d日 HH:mm"),
          new Spelling("", "dd.MM.yyyy HH:mm"),
          new Spelling("", "d MMM yyyy HH:mm"),
          new Spelling("", "dd-MMM-yy HH:mm"),
          new Spelling("", "MMMM d, yyyy 'at' h:mm a"),
          new Spelling("", "EEE MMM dd yyyy HH:mm:ss 'GMT'xx '(Central European Standard Time)'"),
          new Spelling("", "EEE, dd MMM yyyy HH:mm:ss xx"),
          new Spelling("", "EEE MMM ppd HH:mm:ss 'CET' yyyy"),
          new Spelling("DMY", "dd/MM/yyyy HH:mm"),
          new Spelling("DMY", "dd.MM.yy HH:mm"),
          new Spelling("MDY", "M/d/yyyy h:mm:ss a"),
          new Spelling("MDY", "MM/dd/yy hh:mm:ss a"),
          new Spelling("YMD", "yy.MM.dd HH:mm:ss"),
          new Spelling("YMD", "yy/MM/dd HH:mm"),
          new Spelling("YMD", "yy-MM-dd HH:mm"),
          // A spreadsheet's day 25,569 is 1 January 1970.
          new Spelling(
              "DAYS",
              time ->
                  String.format(Locale.ROOT, "%.6f", 25_569 + time.toEpochSecond() / 86_400.0)));

  /** A log's times, and each mote's value at each of them. */
  private record Log(List<ZonedDateTime> times, double[][] values) {
    static Log draw(Random random) {
      ZonedDateTime start =
          ZonedDateTime.of(2012, 1, 1, 0, 0, 0, 0, ZoneOffset.ofHours(1))
              .plusMinutes(random.nextInt(15 * 365 * 24 * 60));
      long step = List.of(10, 7 * 60, 24 * 60).get(random.nextInt(3));
      int count = 3 + random.nextInt(6);
      List<ZonedDateTime> times =
          IntStream.range(0, count).mapToObj(i -> start.plusMinutes(i * step)).toList();
      double[][] values =
          MOTES.stream()
              .map(mote -> random.ints(count, 150, 250).mapToDouble(v -> v / 10.0).toArray())
              .toArray(double[][]::new);
      return new Log(times, values);
    }
  }

  @ParameterizedTest
  @EnumSource(Shape.class)
  void aLogReadsTheSameOrIsRefusedWithTheFlagThatSettlesIt(Shape shape) throws IOException {
    List<Spelling> spellings = new ArrayList<>(UNIX);
    spellings.addAll(shape == Shape.LINE_PROTOCOL ? List.of() : WRITTEN);
    for (int i = 0; i < LOGS; i++) {
      int seed = 1000 * shape.ordinal() + i;
      Random random = new Random(seed);
      Log log = Log.draw(random);
      boolean newestFirst = random.nextBoolean();
      for (Spelling spelling : spellings) {
        List<String> times = log.times().stream().map(spelling.of()).toList();
        Path file = write(shape, log, times, newestFirst);
        String what = "seed " + seed + ", times " + times;
        try {
          check(what, log, file, "value=temperature");
        } catch (BadInputException refusal) {
          assertThat(spelling.format()).as(what + ": " + refusal.getMessage()).isNotEmpty();
          assertThat(refusal.getMessage())
              .contains("--time-format", spelling.format().toLowerCase(Locale.ROOT));
          check(what, log, file, "value=temperature", "format=" + spelling.format());
        }
      }
    }
  }

  private void check(String what, Log log, Path file, String... picks) {
    ReadingLog read = ReadingsFile.readAll(file, MOTES, columns(picks), notes::add).log().get();
    long start = log.times().get(0).toEpochSecond();
    double[] seconds = log.times().stream().mapToDouble(t -> t.toEpochSecond() - start).toArray();
    assertThat(read.values()).as(what).isDeepEqualTo(log.values());
    for (double[] own : read.seconds()) {
      assertThat(own).as(what).containsExactly(seconds, within(1e-3));
    }
  }

  private Path write(Shape shape, Log log, List<String> times, boolean newestFirst)
      throws IOException {
    List<Integer> order = new ArrayList<>(IntStream.range(0, times.size()).boxed().toList());
    if (newestFirst) {
      Collections.reverse(order);
    }
    // In a form, argument 1 is the time, 2 the mote, 3 its value, and 4 to 6 all motes' values.
    Function<String, List<String>> byMote =
        form ->
            IntStream.range(0, MOTES.size())
                .mapToObj(m -> rows(form, m, log, times, order))
                .toList();
    Function<String, String> all = form -> String.join("", byMote.apply(form));
    Function<String, String> wide = form -> byMote.apply(form).get(0);
    if (shape == Shape.FOLDER) {
      Path logs = Files.createDirectories(folder.resolve("logs"));
      for (int m = 0; m < MOTES.size(); m++) {
        Files.writeString(
            logs.resolve("logger_" + MOTES.get(m) + "_2024-03-01.csv"),
            "Serial,1234\nno,time,Temperature (°C),Humidity (%)\n"
                + byMote.apply("7,\"%1$s\",%3$s,50\n").get(m));
      }
      return logs;
    }
    return file(
        switch (shape) {
          case SEMICOLONS -> "id;temperature;time\n" + all.apply("%2$s;%3$.1f;%1$s\n");
          case QUANTITIES ->
              "time,id,quantity,value\n"
                  + all.apply("\"%1$s\",%2$s,temperature,%3$s\n\"%1$s\",%2$s,light,600\n");
          case WIDE ->
              "time,attic temperature,hall temperature,porch temperature,battery\n"
                  + wide.apply("\"%1$s\",%4$s,%5$s,%6$s,3.1\n");
          case LABELLED_CHANNELS ->
              MOTES.stream()
                      .map("\"Temperature, °C (S/N: 77, LBL: %s)\""::formatted)
                      .collect(Collectors.joining(",", "\"#\",Date Time,", "\n"))
                  + wide.apply("1,\"%1$s\",%4$s,%5$s,%6$s\n");
          case JSON_LINES ->
              all.apply("{\"time\": \"%1$s\", \"id\": \"%2$s\", \"temperature\": %3$s}\n");
          case YAML -> all.apply("- time: \"%1$s\"\n  id: %2$s\n  temperature: %3$s\n");
          case INFLUX_CSV ->
              "name,tags,time,temperature\n"
                  + all.apply("air,\"host=a,room=%2$s\",\"%1$s\",%3$s\n");
          case INFLUX_ANNOTATED ->
              "#group,false,false,false,false,true,true,true\n#default,_result,,,,,,\n"
                  + ",result,table,_time,_value,_field,_measurement,room\n"
                  + all.apply(",,0,\"%1$s\",%3$s,temperature,air,%2$s\n");
          case INFLUX_JSON ->
              "{\"results\": [{\"series\": ["
                  + all.apply(
                      "{\"name\": \"air\", \"tags\": {\"room\": \"%2$s\"}, \"columns\": [\"time\", \"temperature\"], \"values\": [[\"%1$s\", %3$s]]},\n")
                  + "]}]}";
          case LINE_PROTOCOL -> all.apply("air,room=%2$s temperature=%3$s,light=600i %1$s\n");
          default -> "time,id,temperature\n" + all.apply("\"%1$s\",%2$s,%3$s\n");
        });
  }

  private static String rows(
      String form, int mote, Log log, List<String> times, List<Integer> order) {
    double[][] v = log.values();
    return order.stream()
        .map(
            i ->
                String.format(
                    Locale.GERMANY,
                    form,
                    times.get(i),
                    MOTES.get(mote),
                    v[mote][i],
                    v[0][i],
                    v[1][i],
                    v[2][i]))
        .collect(Collectors.joining());
  }
}
