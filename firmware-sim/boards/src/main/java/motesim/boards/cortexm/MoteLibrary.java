package motesim.boards.cortexm;

import java.util.Arrays;
import java.util.Set;
import org.teavm.model.MethodReference;
import org.teavm.model.ValueType;

/** The part of Java's library that a user's firmware may call in an image. */
final class MoteLibrary {
  /** Their methods that take and return only primitives need no memory. */
  private static final Set<String> NUMERIC =
      Set.of(
          "Math", "StrictMath", "Double", "Float", "Long", "Integer", "Short", "Byte", "Boolean");

  private static final Set<String> AT_ANY_TIME =
      Set.of(
          "System.arraycopy",
          "Arrays.fill",
          "Objects.requireNonNull",
          "String.equals",
          "String.length",
          "String.charAt",
          "Object.<init>",
          "Record.<init>",
          "Enum.<init>",
          "Enum.ordinal",
          "Class.desiredAssertionStatus");

  private static final Set<String> MAKE_ARRAYS = Set.of("Arrays.copyOf", "Arrays.copyOfRange");

  private MoteLibrary() {}

  static boolean has(String className) {
    return className.startsWith("java.");
  }

  /** Returns whether a mote has a method, and it takes no memory. */
  static boolean isFree(MethodReference method) {
    return AT_ANY_TIME.contains(name(method))
        || (NUMERIC.contains(owner(method))
            && !method.getName().equals("random")
            && Arrays.stream(method.getSignature())
                .allMatch(ValueType.Primitive.class::isInstance));
  }

  static boolean makesArray(MethodReference method) {
    return MAKE_ARRAYS.contains(name(method));
  }

  /** Returns whether a method is one of those with which an exception and its message are made. */
  static boolean makesException(MethodReference method) {
    return owner(method).matches("\\w*(Exception|Error)|String(Builder|Buffer)")
        || name(method).equals("String.valueOf");
  }

  /** Says what is wrong with a call of any other method, and what to do. */
  static String rule(MethodReference method) {
    String name = name(method);
    if (method.getClassName().matches("java\\.util\\..*(List|Map|Set|Queue|Deque|Collection.*)")) {
      return "uses the collection " + owner(method) + "; a mote has none, so use an array";
    }
    if (name.equals("Math.random") || owner(method).endsWith("Random")) {
      return "calls " + name + "; take randomness from Draw and the seed";
    }
    return (method.getName().equals("<init>") ? "makes a new " + owner(method) : "calls " + name)
        + ", which a mote's library lacks";
  }

  private static String name(MethodReference method) {
    return owner(method) + "." + method.getName();
  }

  private static String owner(MethodReference method) {
    return method.getClassName().replaceFirst("^java\\.(lang|util)\\.", "");
  }
}
