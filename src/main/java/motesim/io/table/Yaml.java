package motesim.io.table;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.StreamReadFeature;
import com.fasterxml.jackson.core.util.JsonParserDelegate;
import com.fasterxml.jackson.dataformat.yaml.YAMLFactory;
import com.fasterxml.jackson.dataformat.yaml.YAMLParser;
import java.io.IOException;
import motesim.io.Source;
import motesim.simulator.Figures;

/** Reads YAML as JSON's tokens. A tag makes no object and loads nothing, and no alias expands. */
final class Yaml {
  /** Just under the parser's own limit, beyond which it grows slow. */
  private static final int MAX_CHARACTERS = 3_000_000;

  private Yaml() {}

  static JsonParser parser(Source source, String text, StreamReadConstraints limits)
      throws IOException {
    if (text.length() > MAX_CHARACTERS) {
      throw source.error(
          "YAML longer than the limit, "
              + Figures.count(MAX_CHARACTERS, "character")
              + "; save it as JSON or CSV");
    }
    YAMLParser yaml =
        YAMLFactory.builder()
            .enable(StreamReadFeature.STRICT_DUPLICATE_DETECTION)
            .streamReadConstraints(limits)
            .build()
            .createParser(text);
    return new JsonParserDelegate(yaml) {
      @Override
      public JsonToken nextValue() throws IOException {
        JsonToken token = super.nextValue();
        // The parser would hand over the anchor's name as if it were the value.
        if (yaml.isCurrentAlias()) {
          throw source.error(
              yaml.currentTokenLocation().getLineNr(),
              "YAML's aliases are not read; write the value out");
        }
        return token;
      }
    };
  }
}
