package dev.glint.functions.string;

import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.type.CaseMapping;
import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Collations;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;

/** The string functions that work otherwise under a collation, apart from those that search. */
final class CollatedStrings {
  private CollatedStrings() {}

  /** Characters by their first place in a string, found by a collation's equality. */
  private static final class Places {
    private static final int UNKNOWN = -2;

    private final Map<String, Integer> places;
    private final int[] ascii = new int[0x80];

    Places(Collation collation, String characters) {
      // A space in the list is a character like any other.
      TypeOperators operators =
          operators(
              new Collation(
                  collation.base(), collation.ignoresCase(), collation.ignoresAccents(), false));
      this.places = new TreeMap<>(operators::compareBoxed);
      int[] all = characters.codePoints().toArray();
      for (int i = 0; i < all.length; i++) {
        places.putIfAbsent(Character.toString(all[i]), i);
      }
      Arrays.fill(ascii, UNKNOWN);
    }

    /** The place of the text between two indexes, or -1. */
    int of(String text, int from, int to) {
      char first = text.charAt(from);
      if (to - from > 1 || first >= ascii.length) {
        return places.getOrDefault(text.substring(from, to), -1);
      } else if (ascii[first] == UNKNOWN) {
        ascii[first] = places.getOrDefault(String.valueOf(first), -1);
      }
      return ascii[first];
    }

    /**
     * The end of the unit at an index: a character, with the mark after it if the two are listed as
     * one.
     */
    int next(String text, int from) {
      int end = text.offsetByCodePoints(from, 1);
      return end < text.length() && isMark(text.charAt(end)) && of(text, from, end + 1) >= 0
          ? end + 1
          : end;
    }

    /** The start of the unit that ends at an index. */
    int previous(String text, int to) {
      int start = text.offsetByCodePoints(to, -1);
      int before =
          start > 0 && isMark(text.charAt(start)) ? text.offsetByCodePoints(start, -1) : start;
      return of(text, before, to) >= 0 ? before : start;
    }

    private static boolean isMark(char character) {
      return Character.getType(character) == Character.NON_SPACING_MARK;
    }
  }

  private static TypeOperators operators(Collation collation) {
    return TypeOperators.of(StringTypes.collated(collation, Derivation.IMPLICIT));
  }

  /**
   * Trims the characters of the second argument. Spaces that the collation ignores stay, unless
   * they are listed.
   */
  static ScalarFunction.Implementation trim(
      Collation collation, boolean leading, boolean trailing) {
    return TextRow.loopWith(
        arena -> {
          ArgumentCache<Places> lists =
              new ArgumentCache<>(arena, characters -> new Places(collation, characters));
          return row -> {
            Places listed = lists.of(row, 1);
            String text = row.string(0);
            int from = 0;
            while (leading
                && from < text.length()
                && listed.of(text, from, listed.next(text, from)) >= 0) {
              from = listed.next(text, from);
            }
            int end = text.length();
            while (collation.trims()
                && end > from
                && text.charAt(end - 1) == ' '
                && listed.of(" ", 0, 1) < 0) {
              end--;
            }
            int to = end;
            while (trailing && to > from && listed.of(text, listed.previous(text, to), to) >= 0) {
              to = Math.max(from, listed.previous(text, to));
            }
            row.give(text.substring(from, to) + text.substring(end));
          };
        });
  }

  static ScalarFunction.Implementation translate(Collation collation) {
    return TextRow.loopWith(
        arena -> {
          ArgumentCache<Places> sources =
              new ArgumentCache<>(arena, characters -> new Places(collation, characters));
          ArgumentCache<int[]> targets =
              new ArgumentCache<>(arena, characters -> characters.codePoints().toArray());
          return row -> {
            Places listed = sources.of(row, 1);
            int[] replacements = targets.of(row, 2);
            String text = row.string(0);
            StringBuilder out = new StringBuilder(text.length());
            for (int at = 0, next; at < text.length(); at = next) {
              next = listed.next(text, at);
              int place = listed.of(text, at, next);
              if (place < 0) {
                out.append(text, at, next);
              } else if (place < replacements.length) {
                out.appendCodePoint(replacements[place]);
              }
            }
            row.give(out.toString());
          };
        });
  }

  static ScalarFunction.Implementation findInSet(Collation collation) {
    return TextRow.loopWith(
        arena -> {
          TypeOperators operators = operators(collation);
          return row -> {
            String sought = row.string(0);
            String[] items = row.string(1).split(",", -1);
            int place = 0;
            while (place < items.length && operators.compareBoxed(items[place], sought) != 0) {
              place++;
            }
            row.give(place == items.length ? 0 : place + 1);
          };
        });
  }

  /** {@code initcap}, for which punctuation parts words too. */
  static ScalarFunction.Implementation capitalize(Collation collation) {
    return TextRow.loopWith(
        arena -> {
          UnaryOperator<String> rule =
              collation.isLocale()
                  ? Collations.rules(collation)::toTitleCase
                  : LetterCase::capitalizeWords;
          return row -> row.give(rule.apply(row.string(0)));
        });
  }

  /**
   * Text in which the characters that a pattern takes as equal under {@code UTF8_LCASE} are the
   * same.
   */
  static Expression foldForPattern(Expression text) {
    return new CallBuilder("fold_case", "", DataTypes.StringType, List.of(text))
        .infallible()
        .bound(
            (call, binder) -> LetterCase.evaluator(call, binder, CaseMapping.FOLDED_FOR_PATTERN));
  }

  /**
   * Whether a pattern finds a part just where {@code UTF8_LCASE} does. Only patterns take ı and İ
   * for i, and ſ for s.
   */
  static boolean foldsAsPattern(String part) {
    return part.chars().allMatch(character -> character < 0x80 && "iIsS".indexOf(character) < 0);
  }

  static int foldForPattern(int character) {
    return CaseMapping.FOLDED_FOR_PATTERN.convert(Character.toString(character)).codePointAt(0);
  }
}
