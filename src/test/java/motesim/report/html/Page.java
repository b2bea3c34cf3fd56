package motesim.report.html;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import motesim.testing.Cli;

/** A written report, read without a browser. */
record Page(Path file) {
  /** Runs a scenario into a folder of its own, and checks the exit status. */
  static Page ofRun(Path parent, int status, String flags, Object... more) throws IOException {
    return of(parent, status, "run " + flags, more);
  }

  /** Does so for any command. */
  static Page of(Path parent, int status, String command, Object... more) throws IOException {
    Path folder = Files.createTempDirectory(parent, "out");
    Object[] rest = Stream.concat(Stream.of(more), Stream.of("--out", folder)).toArray();
    Cli cli = Cli.run(command, rest);
    assertThat(cli.status()).as(cli.err()).isEqualTo(status);
    return new Page(folder.resolve("report.html"));
  }

  /** Returns the markup that a reader sees, without the data and the library. */
  String prose() throws IOException {
    String html = Files.readString(file);
    return html.substring(html.indexOf("<header>"), html.indexOf("<footer>"))
        .replaceAll("<script[^<]*</script>", "");
  }

  JsonNode data(String title) throws IOException {
    Matcher section =
        Pattern.compile(Pattern.quote(title) + "</h2><script[^>]*>([^<]*)")
            .matcher(Files.readString(file));
    assertThat(section.find()).as(title).isTrue();
    return new ObjectMapper().readTree(section.group(1));
  }

  JsonNode map() throws IOException {
    return data("The motes");
  }

  static List<Float> floats(JsonNode base64) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(base64.binaryValue());
    List<Float> values = new ArrayList<>();
    while (bytes.hasRemaining()) {
      values.add(bytes.getFloat());
    }
    return values;
  }

  static int[] shorts(JsonNode base64) throws IOException {
    ByteBuffer bytes = ByteBuffer.wrap(base64.binaryValue());
    return IntStream.range(0, bytes.limit() / 2).map(i -> bytes.getShort(2 * i)).toArray();
  }
}
