package motesim.scenario.input;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import motesim.io.table.TimeFormat;
import motesim.simulator.BadInputException;
import org.assertj.core.api.ThrowableAssert.ThrowingCallable;
import org.junit.jupiter.api.io.TempDir;

/** What the tests of input files share. */
abstract class InputTest {
  final List<String> notes = new ArrayList<>();

  @TempDir Path folder;

  Path file(String text) {
    return file(text.getBytes(UTF_8));
  }

  Path file(byte[] bytes) {
    try {
      return Files.write(folder.resolve("in.csv"), bytes);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  MoteFile motes(String text, String... picks) {
    return MoteFile.read(file(text), columns(picks), true, true, notes::add);
  }

  LinksFile links(String text, String... picks) {
    return LinksFile.read(file(text), null, columns(picks), notes::add);
  }

  void assertWarned(String... parts) {
    assertThat(notes).anySatisfy(note -> assertThat(note).startsWith("warning: ").contains(parts));
  }

  /** Returns a zip archive of names and contents. */
  static byte[] zip(String... entries) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (int i = 0; i < entries.length; i += 2) {
        zip.putNextEntry(new ZipEntry(entries[i]));
        zip.write(entries[i + 1].getBytes(UTF_8));
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  static byte[] gzip(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (OutputStream gzip = new GZIPOutputStream(bytes)) {
      gzip.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  /** Returns the columns for picks such as "value=day01". */
  static Columns columns(String... picks) {
    Map<String, String> map = new HashMap<>();
    for (String pick : picks) {
      map.put(pick.substring(0, pick.indexOf('=')), pick.substring(pick.indexOf('=') + 1));
    }
    return new Columns(
        map.get("id"),
        map.get("x"),
        map.get("y"),
        map.get("z"),
        map.get("lon"),
        map.get("lat"),
        map.get("value"),
        map.get("time"),
        map.get("at"),
        map.get("quality"),
        Stream.ofNullable(map.get("sheet")).toList(),
        Stream.ofNullable(map.get("missing")).toList(),
        map.containsKey("encoding") ? Charset.forName(map.get("encoding")) : null,
        map.containsKey("pattern"),
        false,
        map.get("from"),
        map.get("to"),
        Stream.ofNullable(map.get("column")).toList(),
        map.get("unlisted"),
        map.containsKey("format") ? TimeFormat.valueOf(map.get("format")) : null,
        false);
  }

  static void assertRefused(ThrowingCallable reading, String... parts) {
    assertThatThrownBy(reading)
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(parts);
  }

  static double distance(MoteFile motes, int a, int b) {
    return Math.hypot(
        Math.hypot(motes.x()[a] - motes.x()[b], motes.y()[a] - motes.y()[b]),
        motes.z()[a] - motes.z()[b]);
  }
}
