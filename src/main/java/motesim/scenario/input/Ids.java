package motesim.scenario.input;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import motesim.io.Source;
import motesim.io.table.Numbers;
import motesim.simulator.Figures;

/** Mote ids, numbered in order of arrival. Spellings of one id count as one. */
public final class Ids {
  static final int MAX_MOTES = 5_000_000;

  private static final Pattern FLOAT = Pattern.compile("\\d+([.,]0+|([.,]\\d+)?[eE]\\+\\d+)");
  private static final Pattern OTHER_WIDTH = Pattern.compile("[\\x{3000}\\x{FF01}-\\x{FFEE}]+");

  private final List<String> ids = new ArrayList<>();

  // Open addressing: a HashMap would take three times the memory for a million motes. A slot holds
  // a key's hash in its upper half and the mote's number plus one in its lower half.
  private long[] slots = new long[64];

  /** Indexes ids that are known to be distinct. */
  public static Ids of(List<String> distinct) {
    Ids ids = new Ids();
    for (String id : distinct) {
      ids.append(id, key(id));
    }
    return ids;
  }

  /** Returns how many ids there are, and the first few. */
  static String summary(List<String> ids) {
    return Figures.count(ids.size()) + ": " + Source.list(ids);
  }

  int size() {
    return ids.size();
  }

  List<String> list() {
    return Collections.unmodifiableList(ids);
  }

  /** Returns an id's number, or -1. */
  public int indexOf(String id) {
    return find(key(id));
  }

  private int find(String key) {
    int hash = hash(key);
    for (int i = home(hash); slots[i] != 0; i = (i + 1) & (slots.length - 1)) {
      int index = (int) slots[i] - 1;
      if ((int) (slots[i] >> 32) == hash && key(ids.get(index)).equals(key)) {
        return index;
      }
    }
    return -1;
  }

  /** Returns an id's number, which is the next one if the id is new. */
  int add(String id, Source source, int line) {
    String key = key(id);
    int index = find(key);
    if (index >= 0) {
      return index;
    }
    if (Numbers.isMissing(id)) {
      throw source.error(line, "the id is " + Source.quote(id) + "; expected a name or a number");
    }
    for (int i = 0; i < id.length(); i++) {
      if (Character.isISOControl(id.charAt(i))) {
        throw source.error(
            line,
            "the id " + Source.quote(id) + " holds a tab, a line break or a control character");
      }
    }
    if (size() == MAX_MOTES) {
      throw source.error(line, "more than the limit, " + Figures.count(MAX_MOTES, "mote"));
    }
    append(plain(id), key);
    return size() - 1;
  }

  /** Warns of two ids that differ only in case, which are likely one mote. */
  void warnOfCase(Source source) {
    Map<String, String> capitalised = new HashMap<>();
    for (String id : ids) {
      String lower = id.toLowerCase(Locale.ROOT);
      if (!lower.equals(id)) {
        int plain = indexOf(lower);
        String other =
            plain >= 0 && plain != indexOf(id) ? ids.get(plain) : capitalised.put(lower, id);
        if (other != null) {
          source.warn(
              "took "
                  + Source.quote(id)
                  + " and "
                  + Source.quote(other)
                  + " as two motes; if they are one, spell them alike");
          return;
        }
      }
    }
  }

  private static boolean isAscii(String id) {
    for (int i = 0; i < id.length(); i++) {
      if (id.charAt(i) > 0x7F) {
        return false;
      }
    }
    return true;
  }

  private void append(String id, String key) {
    ids.add(id);
    if (2 * size() > slots.length) {
      long[] old = slots;
      slots = new long[2 * old.length];
      for (long slot : old) {
        if (slot != 0) {
          insert(slot);
        }
      }
    }
    insert((long) hash(key) << 32 | size());
  }

  private void insert(long slot) {
    int i = home((int) (slot >> 32));
    while (slots[i] != 0) {
      i = (i + 1) & (slots.length - 1);
    }
    slots[i] = slot;
  }

  private int home(int hash) {
    return hash & (slots.length - 1);
  }

  /** String.hashCode gives runs of similar ids the same value, which makes probing quadratic. */
  private static int hash(String key) {
    long hash = 0;
    for (int i = 0; i < key.length(); i++) {
      hash = (hash ^ (hash >>> 29) ^ key.charAt(i)) * 0x9E3779B97F4A7C15L;
    }
    return (int) (hash >>> 32);
  }

  /** Returns whether an id is a whole number, perhaps one that was saved as a float. */
  static boolean isWhole(String id) {
    String plain = plain(id);
    return !plain.isEmpty() && Numbers.afterDigits(plain, 0) == plain.length();
  }

  /** Undoes what pandas and NumPy do to the id 7: 7.0 and 7.000e+00. */
  private static String plain(String id) {
    int digits = Numbers.afterDigits(id, 0);
    if (digits == 0
        || digits == id.length()
        || ".,eE".indexOf(id.charAt(digits)) < 0
        || !FLOAT.matcher(id).matches()) {
      return id;
    }
    double number = Numbers.parse(id);
    return number % 1 == 0 && number < 1e15 ? Long.toString((long) number) : id;
  }

  /** Returns the spelling that 7, 007 and 7.0 share, as do all the forms of one EUI-64. */
  private static String key(String id) {
    // Result files put an apostrophe before what a spreadsheet would take for a formula.
    boolean marked = id.length() > 1 && id.charAt(0) == '\'' && "=+-@".indexOf(id.charAt(1)) >= 0;
    String typed = isAscii(id) ? id : composed(id);
    String key = marked ? typed.substring(1) : plain(typed.length() < 16 ? typed : address(typed));
    if (Numbers.afterDigits(key, 0) < key.length()) {
      return key;
    }
    int start = 0;
    while (start < key.length() - 1 && key.charAt(start) == '0') {
      start++;
    }
    return key.substring(start);
  }

  /** Composes accents, and undoes the widths of East Asian keyboards. Superscripts stay. */
  private static String composed(String id) {
    return Normalizer.normalize(
        OTHER_WIDTH
            .matcher(id)
            .replaceAll(
                run ->
                    Matcher.quoteReplacement(
                        Normalizer.normalize(run.group(), Normalizer.Form.NFKC))),
        Normalizer.Form.NFC);
  }

  private static String address(String id) {
    StringBuilder hex = new StringBuilder(16);
    for (int i = id.regionMatches(true, 0, "0x", 0, 2) ? 2 : 0; i < id.length(); i++) {
      char c = id.charAt(i);
      if (Character.digit(c, 16) >= 0) {
        hex.append(c);
      } else if (":-. _".indexOf(c) < 0 || hex.length() % 2 != 0) {
        return id;
      }
    }
    return hex.length() == 16 ? hex.toString().toLowerCase(Locale.ROOT) : id;
  }

  /** Orders ids as people do: n2 before n10. */
  static int compareNaturally(String a, String b) {
    int i = 0;
    int j = 0;
    while (i < a.length() && j < b.length()) {
      int endA = Numbers.afterDigits(a, i);
      int endB = Numbers.afterDigits(b, j);
      boolean numbers = endA > i && endB > j;
      int order = numbers ? Integer.compare(endA - i, endB - j) : 0;
      for (int left = numbers ? endA - i : 1; order == 0 && left > 0; left--) {
        order = Character.compare(a.charAt(i++), b.charAt(j++));
      }
      if (order != 0) {
        return order;
      }
    }
    return Integer.compare(a.length(), b.length());
  }
}
