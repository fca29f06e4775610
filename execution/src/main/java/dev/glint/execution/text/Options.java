package dev.glint.execution.text;

import dev.glint.error.FileErrors;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The options of a reader or writer. Keys match in any letter case. */
public final class Options implements Serializable {
  public static final Options NONE = new Options(Map.of());

  private static final long serialVersionUID = 1;

  private final TreeMap<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

  /** Of keys that differ only in case, the last wins. */
  public Options(Map<String, String> given) {
    values.putAll(given);
  }

  public Map<String, String> asMap() {
    return Collections.unmodifiableMap(values);
  }

  public Options with(String key, String value) {
    Options more = new Options(values);
    more.values.put(key, value);
    return more;
  }

  public @Nullable String get(String key) {
    return values.get(key);
  }

  public String text(String key, String otherwise) {
    return values.getOrDefault(key, otherwise);
  }

  public boolean flag(String key, boolean otherwise) {
    return choice(key, String.valueOf(otherwise), List.of("true", "false")).equals("true");
  }

  /** A whole number from {@code least} to {@code most}. */
  public long number(String key, long otherwise, long least, long most) {
    String value = values.get(key);
    if (value == null) {
      return otherwise;
    }
    String expected = "a whole number from " + least + " to " + most;
    long number;
    try {
      number = Long.parseLong(value.trim());
    } catch (NumberFormatException e) {
      throw FileErrors.invalidOption(key, value, expected).causedBy(e);
    }
    if (number < least || number > most) {
      throw FileErrors.invalidOption(key, value, expected);
    }
    return number;
  }

  /** One of the choices, given in any letter case, as the list spells it. */
  public String choice(String key, String otherwise, List<String> choices) {
    String value = text(key, otherwise);
    for (String choice : choices) {
      if (choice.equalsIgnoreCase(value.trim())) {
        return choice;
      }
    }
    throw FileErrors.invalidOption(key, value, "one of " + String.join(", ", choices));
  }

  /** Fails on a key that is not known, and names the nearest one that is. */
  public void checkKnown(String format, Collection<String> known) {
    for (String key : values.keySet()) {
      if (known.stream().noneMatch(key::equalsIgnoreCase)) {
        throw FileErrors.unknownOption(format, key, known);
      }
    }
  }

  /** What parts the fields of CSV, from {@code sep} or {@code delimiter}, with its escapes read. */
  public String separator() {
    String written = text("sep", text("delimiter", ","));
    String separator =
        written
            .replace("\\t", "\t")
            .replace("\\u0000", "\0")
            .replace("\\u0001", "\1")
            .replace("\\\\", "\\");
    if (separator.isEmpty()) {
      throw FileErrors.invalidOption("sep", written, "at least one character");
    }
    return separator;
  }
}
