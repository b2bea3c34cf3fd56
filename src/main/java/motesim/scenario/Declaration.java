package motesim.scenario;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * All that a {@link Setting} says of itself, besides its name and help. It starts from the kind of
 * value, whose label stands for it in help. Each further word holds only for that declaration.
 */
final class Declaration {
  final String label;
  final Syntax syntax;
  @Nullable String fallback;
  @Nullable String choice;
  Set<Part> users = EnumSet.of(Part.RUN, Part.EMULATE, Part.PROVISION);
  String words = "";
  boolean repeatable;
  boolean runOnly;
  boolean fromTable;

  Declaration(String label, Syntax syntax) {
    this.label = label;
    this.syntax = syntax;
  }

  static Declaration whole(String label, long least, long most) {
    return new Declaration(label, new Syntax.Whole(least, most));
  }

  static Declaration real(String label, double least, double most) {
    return new Declaration(label, new Syntax.Real(least, most));
  }

  static Declaration time(String least, String most) {
    return new Declaration("TIME", new Syntax.Time(least, most, false));
  }

  static Declaration timeOrNone(String least, String most) {
    return new Declaration("TIME", new Syntax.Time(least, most, true));
  }

  static Declaration form(String label, String regex, String expected) {
    return new Declaration(label, new Syntax.Form(regex, expected));
  }

  static Declaration text(String label, String expected) {
    return new Declaration(label, new Syntax.Text(expected));
  }

  /** A file that the scenario reads, or with {@link #runOnly} a place that it writes to. */
  static Declaration path(String label) {
    return new Declaration(label, new Syntax.Location());
  }

  static Declaration column() {
    return text("COLUMN", "a column").fromTable();
  }

  /** Gives a default that depends on no other setting. Help states it. */
  Declaration byDefault(String value) {
    fallback = value;
    return this;
  }

  /** Names what uses it, if not every engine does. Given anywhere else, it draws a warning. */
  Declaration usedBy(Part... parts) {
    users = EnumSet.copyOf(List.of(parts));
    return this;
  }

  /** Gives a regular expression for the values of a {@link #path} that name no file. */
  Declaration orWords(String regex) {
    words = regex;
    return this;
  }

  /** Lets it have several values. Help says so. */
  Declaration repeatable() {
    repeatable = true;
    return this;
  }

  /** Says that it is about one run's boards, outputs or checks, so a study has no use for it. */
  Declaration runOnly() {
    runOnly = true;
    return this;
  }

  /** Says that it picks a column or a row, so it needs a table. */
  Declaration fromTable() {
    fromTable = true;
    return this;
  }

  /** Says that only one of the settings that make this choice can hold. */
  Declaration chooses(String what) {
    choice = what;
    return this;
  }
}
