package dev.glint.core.settings;

import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * One {@code glint.} setting.
 *
 * @param parser turns text into a value, or throws an {@link IllegalArgumentException} that says
 *     what it expected
 */
public record Setting<T>(
    String key, String description, Function<String, T> parser, Supplier<T> fallback) {

  /** The value that {@code settings} give this key, or its default. */
  public T read(Map<String, String> settings) {
    String text = settings.get(key);
    return text == null ? fallback.get() : parse(text);
  }

  /** The value that {@code text} stands for. */
  public T parse(String text) {
    try {
      return parser.apply(text.strip());
    } catch (IllegalArgumentException e) {
      throw new IllegalArgumentException(
          "The setting " + key + " cannot be '" + text + "': " + e.getMessage() + ".", e);
    }
  }
}
