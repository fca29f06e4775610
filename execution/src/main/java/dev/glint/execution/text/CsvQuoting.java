package dev.glint.execution.text;

import dev.glint.error.FileErrors;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * How CSV quotes a field, and how Spark reads one whose quotes do not pair up. Each character may
 * be {@link #NONE}.
 *
 * @param escape what puts a quote inside quotes
 * @param escapeEscape what puts that escape inside quotes
 */
public record CsvQuoting(int quote, int escape, int escapeEscape, Unescaped unescaped)
    implements Serializable {
  /** Equal to no byte and no character. */
  public static final int NONE = 1 << 16;

  /** What a quote does that is inside quotes, is not escaped, and does not end the field. */
  public enum Unescaped {
    /** It is text, and the field goes on to a quote that does end it. */
    STOP_AT_CLOSING_QUOTE,
    /** The field is read again as one without quotes. */
    BACK_TO_DELIMITER,
    /** The field, with its quotes, ends at the next separator. */
    STOP_AT_DELIMITER,
    /** The field ends at the next separator, and is NULL. */
    SKIP_VALUE,
    RAISE_ERROR
  }

  /**
   * The text of a field, and the index of the separator or line end after it.
   *
   * @param refused whether it is an error by {@link Unescaped#RAISE_ERROR}
   */
  public record Field(@Nullable String text, int end, boolean refused) {}

  /** Text in which fields end at separators and line ends. */
  public interface Input {
    int charAt(int at);

    /** Whether an open quote goes no further. */
    boolean endsQuotes(int at);

    boolean endsField(int at);
  }

  public static CsvQuoting of(Options options) {
    int quote = character(options, "quote", '"');
    int escape = character(options, "escape", '\\');
    String handling =
        options.choice(
            "unescapedQuoteHandling",
            Unescaped.STOP_AT_DELIMITER.name(),
            Arrays.stream(Unescaped.values()).map(Enum::name).toList());
    return new CsvQuoting(
        quote,
        escape,
        character(options, "charToEscapeQuoteEscaping", escape),
        Unescaped.valueOf(handling));
  }

  /** An option of one character; empty text is {@link #NONE}. */
  public static int character(Options options, String key, int otherwise) {
    String value = options.get(key);
    if (value != null && value.length() > 1) {
      throw FileErrors.invalidOption(key, value, "one character");
    }
    return value == null
        ? otherwise
        : value.isEmpty() || value.equals("\0") ? NONE : value.charAt(0);
  }

  /** What is written before a character inside quotes, or {@link #NONE}. */
  public int escapeOf(int character) {
    return character == quote ? escape : character == escape ? escapeEscape : NONE;
  }

  /**
   * Reads the field whose opening quote is at an index. One that is never closed takes the rest.
   */
  public Field read(Input in, int open) {
    StringBuilder text = new StringBuilder();
    int at = open + 1;
    for (; !in.endsQuotes(at); at++) {
      int next = in.charAt(at);
      if (!in.endsQuotes(at + 1) && escapeOf(in.charAt(at + 1)) == next) {
        text.append((char) in.charAt(++at));
        continue;
      }
      if (next == quote) {
        int end = at + 1;
        while (!in.endsField(end) && in.charAt(end) <= ' ') {
          end++;
        }
        if (in.endsField(end)) {
          return new Field(text.toString(), end, false);
        } else if (unescaped != Unescaped.STOP_AT_CLOSING_QUOTE) {
          return unescaped == Unescaped.BACK_TO_DELIMITER
              ? unquoted(in, open, new StringBuilder())
              : unquoted(in, at, text.insert(0, (char) quote));
        }
      }
      text.append((char) next);
    }
    return new Field(at == open + 1 ? Character.toString(quote) : text.toString(), at, false);
  }

  private Field unquoted(Input in, int from, StringBuilder text) {
    int at = from;
    for (; !in.endsField(at); at++) {
      text.append((char) in.charAt(at));
    }
    return new Field(
        unescaped == Unescaped.SKIP_VALUE ? null : text.toString(),
        at,
        unescaped == Unescaped.RAISE_ERROR);
  }
}
