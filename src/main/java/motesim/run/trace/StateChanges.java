package motesim.run.trace;

import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.util.HashMap;
import java.util.Map;
import java.util.StringJoiner;
import motesim.firmware.Protocol;

/** Collects the values of one mote that differ from when they were last seen. */
public final class StateChanges {
  private final Map<String, String> last = new HashMap<>();
  private StringJoiner changes = new StringJoiner(" ");

  /** Sees one value. */
  public void see(String name, Object value) {
    see("", name, value);
  }

  private void see(String owner, String name, Object value) {
    String text = String.valueOf(value);
    if (!text.equals(last.put(owner + name, text))) {
      changes.add(name + "=" + text);
    }
  }

  /**
   * Sees the primitive fields that can change, so a protocol needs no code to be traced.
   *
   * @param owner keeps them apart from other values of the same name, unless it is empty
   */
  public void seeFields(Protocol protocol, String owner) {
    for (Class<?> type = protocol.getClass(); type != Object.class; type = type.getSuperclass()) {
      Field[] fields = type.getDeclaredFields();
      Field.setAccessible(fields, true);
      for (Field field : fields) {
        boolean fixed = (field.getModifiers() & (Modifier.STATIC | Modifier.FINAL)) != 0;
        if (!fixed && field.getType().isPrimitive()) {
          Object value = read(field, protocol);
          boolean named = field.getName().equals("state") && value instanceof Byte;
          see(
              type == protocol.getClass() ? owner : type.getName(),
              field.getName(),
              named ? nameOf(value, fields, protocol) : value);
        }
      }
    }
  }

  /** Returns the changes since the last call, as {@code name=value}; empty if there are none. */
  public String take() {
    String taken = changes.toString();
    changes = new StringJoiner(" ");
    return taken;
  }

  /** Forgets every value, as the mote starts afresh. */
  public void clear() {
    last.clear();
  }

  /** Returns the name of the class's byte constant that has this value, or else the value. */
  private static String nameOf(Object value, Field[] fields, Protocol protocol) {
    for (Field field : fields) {
      if (Modifier.isStatic(field.getModifiers()) && value.equals(read(field, protocol))) {
        return field.getName();
      }
    }
    return value.toString();
  }

  /** Reads a private field, which keeps getters out of the firmware and the promised API. */
  static Object read(Object owner, String name) {
    try {
      Field field = owner.getClass().getDeclaredField(name);
      field.setAccessible(true);
      return read(field, owner);
    } catch (NoSuchFieldException e) {
      throw new IllegalStateException(e);
    }
  }

  private static Object read(Field field, Object owner) {
    try {
      return field.get(owner);
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
