package dev.glint.delta.log;

import static java.util.Objects.requireNonNull;

import dev.glint.error.DeltaErrors;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A JSON object of the log, such as the body of an action. Members that Glint does not know are
 * kept. Numbers are longs or exact decimals, and objects within are maps.
 */
public record LogObject(Map<String, @Nullable Object> members) {
  public static final LogObject EMPTY = new LogObject(Map.of());

  /** From names and values in turn. A null value is left out. */
  public static LogObject of(@Nullable Object... pairs) {
    return EMPTY.with(pairs);
  }

  /** With more members, by names and values in turn. A null value removes one. */
  public LogObject with(@Nullable Object... pairs) {
    Map<String, @Nullable Object> all = new LinkedHashMap<>(members);
    for (int i = 0; i < pairs.length; i += 2) {
      if (pairs[i + 1] == null) {
        all.remove(pairs[i]);
      } else {
        all.put(
            (String) requireNonNull(pairs[i]),
            pairs[i + 1] instanceof LogObject inner ? inner.members : pairs[i + 1]);
      }
    }
    return new LogObject(all);
  }

  public @Nullable Object get(String name) {
    return members.get(name);
  }

  public boolean has(String name) {
    return get(name) != null;
  }

  public @Nullable String textOrNull(String name) {
    return get(name) instanceof String text ? text : null;
  }

  public String text(String name) {
    String text = textOrNull(name);
    if (text == null) {
      throw DeltaErrors.damaged("an action", "lacks `" + name + "`");
    }
    return text;
  }

  public long number(String name, long otherwise) {
    return get(name) instanceof Number number ? number.longValue() : otherwise;
  }

  public boolean flag(String name) {
    return Objects.equals(get(name), true);
  }

  /** Empty if there is none. */
  @SuppressWarnings("unchecked") // The names in JSON are strings.
  public LogObject object(String name) {
    return get(name) instanceof Map<?, ?> inner
        ? new LogObject((Map<String, @Nullable Object>) inner)
        : EMPTY;
  }

  /** Empty if there is none. */
  public List<String> texts(String name) {
    return get(name) instanceof List<?> list
        ? list.stream().map(String::valueOf).toList()
        : List.of();
  }

  /** The members that are not null: strings as they are, and other values as JSON. */
  public Map<String, String> asTexts() {
    Map<String, String> texts = new LinkedHashMap<>();
    members.forEach(
        (name, value) -> {
          if (value != null) {
            texts.put(name, value instanceof String text ? text : LogJson.print(value));
          }
        });
    return texts;
  }
}
