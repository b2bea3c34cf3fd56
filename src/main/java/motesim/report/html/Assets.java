package motesim.report.html;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Base64;
import java.util.Properties;

/** The styles and scripts that every page carries, and a policy that lets nothing else run. */
record Assets(String style, String library, String script, String licences) {
  /** Loads what every page has, and these scripts. */
  static Assets load(String... scripts) {
    try {
      var script = new StringBuilder(read("page.js") + read("axes.js") + read("chart.js"));
      for (String name : scripts) {
        script.append(read(name));
      }
      Properties webJar = new Properties();
      webJar.load(new StringReader(read("/META-INF/maven/org.webjars.npm/echarts/pom.properties")));
      String echarts = "/META-INF/resources/webjars/echarts/" + webJar.getProperty("version");
      return new Assets(
          read("report.css"),
          read(echarts + "/dist/echarts.min.js"),
          script.toString(),
          String.join(
              "\n",
              read(echarts + "/NOTICE"),
              read(echarts + "/LICENSE"),
              read(echarts + "/licenses/LICENSE-d3")));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Returns the Content-Security-Policy. */
  String policy() {
    return "default-src 'none'; base-uri 'none'; form-action 'none'; style-src %s; script-src %s %s"
        .formatted(hash(style), hash(library), hash(script));
  }

  /** Returns a page up to the start of its body. */
  String opening(String title, String policy) {
    return """
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta http-equiv="Content-Security-Policy" content="%s">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        %s
        <style>%s</style>
        </head>
        <body>
        """
        .formatted(policy, Html.text("title", title), style);
  }

  /** Returns a page from its footer on. */
  String ending() {
    return """
        <footer><details><summary>Drawn with Apache ECharts: its licences</summary>%s</details></footer>
        <script>%s</script>
        <script>%s</script>
        </body>
        </html>
        """
        .formatted(Html.text("pre", licences), library, script);
  }

  /** A browser turns every line end into a line feed before it takes the hash. */
  private static String read(String name) throws IOException {
    try (InputStream in = requireNonNull(Assets.class.getResourceAsStream(name), name)) {
      return new String(in.readAllBytes(), UTF_8).replace("\r\n", "\n").replace('\r', '\n');
    }
  }

  private static String hash(String source) {
    try {
      byte[] digest = MessageDigest.getInstance("SHA-256").digest(source.getBytes(UTF_8));
      return "'sha256-" + Base64.getEncoder().encodeToString(digest) + "'";
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException(e);
    }
  }
}
