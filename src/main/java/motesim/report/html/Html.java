package motesim.report.html;

import com.fasterxml.jackson.databind.JsonNode;
import org.apache.commons.text.StringEscapeUtils;

/** The only ways by which text and data get into a page. */
final class Html {
  private static final int LONGEST_NAME = 64;

  private Html() {}

  /** Returns a mote's id as a page shows it. */
  static String name(String id) {
    return name(id, LONGEST_NAME);
  }

  /** Cuts it to so many characters in the middle, as long ids mostly differ at one end. */
  static String name(String id, int most) {
    return id.codePointCount(0, id.length()) <= most
        ? id
        : id.substring(0, id.offsetByCodePoints(0, (most - 1) / 2))
            + "…"
            + id.substring(id.offsetByCodePoints(id.length(), -(most / 2)));
  }

  /** Returns an element that holds text. */
  static String text(String tag, String text) {
    return "<" + tag + ">" + StringEscapeUtils.escapeHtml4(text) + "</" + tag + ">";
  }

  /** Returns a table's cell that knows its column's name. */
  static String cell(String name, String text) {
    return "<td data-name=\"%s\">%s</td>"
        .formatted(StringEscapeUtils.escapeHtml4(name), StringEscapeUtils.escapeHtml4(text));
  }

  /** Returns a section of some kind around markup, with a caption unless that is empty. */
  static String section(String kind, String title, String markup, String caption) {
    return "<section class=\"%s\">%s%s%s</section>\n"
        .formatted(kind, text("h2", title), markup, caption.isBlank() ? "" : text("p", caption));
  }

  /** Returns data for a script. Without a less-than sign, nothing in it can end its element. */
  static String data(JsonNode data) {
    return "<script type=\"application/json\">"
        + data.toString().replace("<", "\\u003c")
        + "</script>";
  }
}
