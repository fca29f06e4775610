package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.type.CaseMapping;
import dev.glint.execution.vector.BytesVector;
import java.util.Locale;
import java.util.StringJoiner;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Changes the case of letters: eight at a time in ASCII, and by Unicode's rules elsewhere. */
final class LetterCase {
  private LetterCase() {}

  static Evaluator evaluator(Call call, ExpressionBinder binder, CaseMapping mapping) {
    Evaluator input = binder.evaluator(call.arguments().get(0));
    BytesVector out = new BytesVector(StringType, binder.arena());
    return batch -> {
      BytesVector values = (BytesVector) input.evaluate(batch).flat();
      out.reset();
      if (Utf8.isAscii(values.dataAddress(), values.dataLength())) {
        out.appendAll(values);
        flip(out.dataAddress(), out.dataLength(), mapping == CaseMapping.UPPER);
        return out;
      }
      for (int row = 0; row < values.size(); row++) {
        int length = values.length(row);
        if (mapping.convert(values.address(row), length, out.room(length))) {
          out.wrote(length);
          out.endValue();
        } else {
          out.appendString(mapping.convert(values.getString(row)));
        }
      }
      out.addNulls(values);
      return out;
    };
  }

  /** Converts, in place, ASCII text that ends a buffer's contents. */
  static void flip(long address, int length, boolean upper) {
    for (int i = 0; i < length; i += 8) {
      Memory.putLong(address + i, ByteWords.flipCase(Memory.getLong(address + i), upper));
    }
  }

  /** The first letter after each space in title case, and the others in lower case. */
  static void capitalize(TextRow row) {
    long address = row.address(0);
    int length = row.length(0);
    if (!Utf8.isAscii(address, length)) {
      row.give(capitalize(row.string(0)));
      return;
    }
    long to = row.text().room(length);
    CaseMapping.LOWER.convert(address, length, to);
    for (int at = 0; at < length; at++) {
      if (at == 0 || Memory.getByte(to + at - 1) == ' ') {
        Memory.putByte(to + at, (byte) ByteWords.flipCase(Memory.getByte(to + at), true));
      }
    }
    row.text().wrote(length);
    row.text().endValue();
  }

  /**
   * As {@link #capitalize}, but punctuation parts words too, unless it is an apostrophe or a stop
   * between letters.
   */
  static String capitalizeWords(String text) {
    return Words.PATTERN
        .matcher(text)
        .replaceAll(word -> Matcher.quoteReplacement(capitalize(word.group())));
  }

  /** Compiled at first use. */
  private static final class Words {
    static final Pattern PATTERN =
        Pattern.compile("[\\p{L}\\p{N}](?:[\\p{L}\\p{N}\\p{M}_]|(?<=\\p{L})['.’·](?=\\p{L}))*+");

    private Words() {}
  }

  private static String capitalize(String text) {
    StringJoiner words = new StringJoiner(" ");
    for (String word : text.split(" ", -1)) {
      if (word.isEmpty()) {
        words.add(word);
        continue;
      }
      String first = word.substring(0, word.offsetByCodePoints(0, 1));
      String rest =
          word.toLowerCase(Locale.ROOT).substring(first.toLowerCase(Locale.ROOT).length());
      words.add(title(first) + rest);
    }
    return words.toString();
  }

  private static String title(String letter) {
    String upper = letter.toUpperCase(Locale.ROOT);
    int title = Character.toTitleCase(letter.codePointAt(0));
    if (upper.length() == letter.length() || Character.isTitleCase(title)) {
      return Character.toString(title);
    }
    // A ligature or sharp s: only its first letter becomes a capital.
    return upper.charAt(0) + upper.substring(1).toLowerCase(Locale.ROOT);
  }
}
