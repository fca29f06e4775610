package dev.glint.execution.text;

import dev.glint.error.FileErrors;
import java.io.Serializable;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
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
      String nearest = null;
      int least = Integer.MAX_VALUE;
      for (String name : known) {
        int distance = distance(key.toLowerCase(Locale.ROOT), name.toLowerCase(Locale.ROOT));
        if (distance < least) {
          least = distance;
          nearest = name;
        }
      }
      if (least > 0) {
        throw FileErrors.unknownOption(format, key, least <= 1 + key.length() / 3 ? nearest : null);
      }
    }
  }

  /** The fewest insertions, deletions and replacements that make one word of the other. */
  private static int distance(String left, String right) {
    int[] costs = new int[right.length() + 1];
    for (int j = 0; j < costs.length; j++) {
      costs[j] = j;
    }
    for (int i = 0; i < left.length(); i++) {
      int diagonal = costs[0]++;
      for (int j = 1; j < costs.length; j++) {
        int replaced = diagonal + (left.charAt(i) == right.charAt(j - 1) ? 0 : 1);
        diagonal = costs[j];
        costs[j] = Math.min(replaced, Math.min(costs[j], costs[j - 1]) + 1);
      }
    }
    return costs[right.length()];
  }
}
