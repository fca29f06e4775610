package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.core.files.ByteWords;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import java.util.Locale;
import java.util.StringJoiner;

/** Changes the case of letters: eight at a time in ASCII, and by Unicode's rules elsewhere. */
final class LetterCase {
  private LetterCase() {}

  static Evaluator evaluator(Call call, ExpressionBinder binder, boolean upper) {
    Evaluator input = binder.evaluator(call.arguments().get(0));
    BytesVector out = new BytesVector(StringType, binder.arena());
    return batch -> {
      BytesVector values = (BytesVector) input.evaluate(batch).flat();
      out.reset();
      if (Utf8.isAscii(values.dataAddress(), values.dataLength())) {
        out.appendAll(values);
        flip(out.dataAddress(), out.dataLength(), upper);
        return out;
      }
      for (int row = 0; row < values.size(); row++) {
        if (Utf8.isAscii(values.address(row), values.length(row))) {
          out.append(values, row);
          flip(out.address(row), out.length(row), upper);
        } else {
          String text = values.getString(row);
          out.appendString(upper ? text.toUpperCase(Locale.ROOT) : text.toLowerCase(Locale.ROOT));
        }
      }
      return out;
    };
  }

  /** Converts, in place, ASCII text that ends a buffer's contents. */
  private static void flip(long address, int length, boolean upper) {
    // Adding these sets a byte's high bit if it is at least the first letter, or past the last.
    long fromFirst = ByteWords.repeat(0x80 - (upper ? 'a' : 'A'));
    long pastLast = ByteWords.repeat(0x7F - (upper ? 'z' : 'Z'));
    for (int i = 0; i < length; i += 8) {
      long word = Memory.getLong(address + i);
      long letters = (word + fromFirst) & ~(word + pastLast) & ByteWords.HIGH_BITS;
      Memory.putLong(address + i, word ^ letters >>> 2);
    }
  }

  /** The first letter after each space in title case, and the others in lower case. */
  static String capitalize(String text) {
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
