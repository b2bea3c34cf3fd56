package motesim.scenario.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import motesim.io.Source;
import motesim.io.table.Units;

/**
 * The mote that a heading or a file's name speaks of, among other words.
 *
 * @param rest the other words, less those in brackets
 */
record MoteInName(String id, String rest) {
  /** Words part at digits and at humps too, as in "T3" and "HallTemp". */
  private static final Pattern WORD =
      Pattern.compile("(?=[\\p{L}\\p{M}])\\p{Lu}*+[\\p{L}\\p{M}&&\\P{Lu}]*+|\\p{N}+");

  private static final int MAX_WORDS = 40;

  /** An EUI-64 may fall into this many. */
  private static final int MAX_WORDS_IN_ID = 16;

  /** A run of words in a name that is a mote's id. */
  private record Match(String name, int start, int end, String id) {
    String before() {
      return name.substring(0, start);
    }

    boolean isBracketed() {
      return Math.max(before().lastIndexOf('('), before().lastIndexOf('['))
          > Math.max(before().lastIndexOf(')'), before().lastIndexOf(']'));
    }

    MoteInName mote() {
      String rest = Units.withoutBrackets(before() + " " + name.substring(end));
      return new MoteInName(
          id,
          rest.replaceAll("^[\\s_.:/#,-]+|[\\s_.:/#,-]+$|(?<= )[\\s_.:/#,-]+|[_.:/#,-]+(?= )", "")
              .replaceFirst("(?i)^(mote|node|sensor)([\\s_.]+|$)", ""));
    }
  }

  /**
   * Returns the mote in each of some names that has one. Where a name fits several, as CO2_1 does,
   * the id is at the place where the names differ most.
   */
  static List<Optional<MoteInName>> of(Source source, List<String> names, Ids motes) {
    List<List<Match>> matches = names.stream().map(name -> matches(name, motes)).toList();
    Map<String, Set<String>> idsAfter = new HashMap<>();
    matches.stream()
        .flatMap(List::stream)
        .forEach(m -> idsAfter.computeIfAbsent(m.before(), start -> new HashSet<>()).add(m.id()));
    Function<Match, Integer> variety = m -> idsAfter.getOrDefault(m.before(), Set.of()).size();
    Comparator<Match> fit =
        Comparator.comparing(variety)
            .thenComparing(m -> !m.isBracketed())
            .thenComparing(m -> !Ids.isWhole(m.id()));
    List<Optional<MoteInName>> found = new ArrayList<>();
    for (List<Match> own : matches) {
      // A number in brackets, as in "Battery (3 V)", is a mote's only if others count on from it.
      List<Match> best =
          own.stream()
              .filter(
                  m ->
                      variety.apply(m) > 1
                          || !m.isBracketed()
                          || !Ids.isWhole(m.id())
                          || m.before().endsWith(": "))
              .sorted(fit.reversed())
              .toList();
      List<String> ids =
          best.stream()
              .filter(m -> fit.compare(m, best.get(0)) == 0)
              .map(Match::id)
              .distinct()
              .toList();
      if (ids.size() > 1 && variety.apply(best.get(0)) > 1) {
        throw source.error(
            "%s may name the motes %s; leave one id in each name"
                .formatted(Source.quote(best.get(0).name()), Source.list(ids)));
      }
      found.add(ids.size() == 1 ? Optional.of(best.get(0).mote()) : Optional.empty());
    }
    return found;
  }

  /** Returns the runs of words that are ids, and not part of a longer one. */
  private static List<Match> matches(String name, Ids motes) {
    for (String whole : List.of(name, Units.withoutBrackets(name))) {
      if (motes.indexOf(whole) >= 0) {
        return List.of(new Match(whole, 0, whole.length(), motes.list().get(motes.indexOf(whole))));
      }
    }
    List<MatchResult> words = WORD.matcher(name).results().limit(MAX_WORDS).toList();
    List<Match> found = new ArrayList<>();
    int covered = 0;
    for (int first = 0; first < words.size(); first++) {
      int start = words.get(first).start();
      for (int last = Math.min(words.size(), first + MAX_WORDS_IN_ID) - 1;
          last >= Math.max(first, covered);
          last--) {
        String text = name.substring(start, words.get(last).end());
        int mote = motes.indexOf(text);
        mote = mote < 0 && text.length() > 2 ? motes.indexOf(text.toLowerCase(Locale.ROOT)) : mote;
        if (mote >= 0) {
          found.add(new Match(name, start, words.get(last).end(), motes.list().get(mote)));
          covered = last + 1;
        }
      }
    }
    return found;
  }

  /**
   * With no layout to go by, returns the last word in which like names differ, or else them all.
   */
  static Ids withoutLayout(List<String> names) {
    Map<String, List<List<String>>> alike = new LinkedHashMap<>();
    for (String name : names) {
      List<String> words =
          WORD.matcher(name).results().limit(MAX_WORDS).map(MatchResult::group).toList();
      if (words.size() > 1) {
        alike.computeIfAbsent(words.get(0) + words.size(), key -> new ArrayList<>()).add(words);
      }
    }
    List<List<String>> most =
        alike.values().stream().max(Comparator.comparingInt(List::size)).orElse(List.of());
    List<String> ids = names.stream().map(Units::withoutBrackets).distinct().toList();
    for (int place = 0; most.size() > 1 && place < most.get(0).size(); place++) {
      int at = place;
      List<String> here = most.stream().map(words -> words.get(at)).distinct().toList();
      ids = here.size() == most.size() ? here : ids;
    }
    return Ids.of(ids);
  }
}
