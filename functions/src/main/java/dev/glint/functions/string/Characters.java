package dev.glint.functions.string;

import static dev.glint.functions.declare.SqlType.BIGINT;
import static dev.glint.functions.declare.SqlType.BOOLEAN;
import static dev.glint.functions.declare.SqlType.STRING;
import static dev.glint.sql.types.DataTypes.DoubleType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.memory.Memory;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.types.collation.Collation;
import java.util.List;
import java.util.stream.IntStream;

/** Functions that go through a string character by character. */
public final class Characters extends Family {
  public Characters() {
    super(BasicStrings.TITLE);
    scalar("ascii", "The code point of the first character, or 0.")
        .parameters("str")
        .example("ascii('Abc')", "65")
        .resolvedBy(
            1, 1, TextArguments.ofStrings(IntegerType, TextRow.loop(Characters::firstCodePoint)));
    scalar("chr", "The character whose code is the number modulo 256; empty for a negative number.")
        .alias("char")
        .parameters("n")
        .example("chr(65)", "A")
        .infallible()
        .of(BIGINT, STRING, code -> code < 0 ? "" : Character.toString((int) (code & 0xFF)));
    scalar("initcap", "The string with a capital after each space, and small letters elsewhere.")
        .parameters("str")
        .example("initcap('new YORK')", "New York")
        .resolvedBy(1, 1, Characters::capitalize);
    scalar(
            "translate",
            "Replaces each character of `from` with the one at the same place in `to`, or removes it if there is none.")
        .parameters("input", "from", "to")
        .example("translate('banana', 'abn', 'oB')", "Booo")
        .resolvedBy(3, 3, Characters::translate);
    scalar("quote", "The string in single quotes, with a backslash before each one inside.")
        .parameters("str")
        .example("quote('it''s')", "'it\\'s'")
        .infallible()
        .of(STRING, STRING, text -> "'" + text.replace("'", "\\'") + "'");
    scalar(
            "mask",
            "Replaces capitals, small letters, digits and other characters each with a constant character; NULL leaves them.")
        .parameters("str", "upperChar", "lowerChar", "digitChar", "otherChar")
        .defaults(Literal.of("X"), Literal.of("x"), Literal.of("n"), Literal.ofNull(StringType))
        .example("mask('Ab-12')", "Xx-nn")
        .resolvedBy(1, 5, Characters::mask);
    scalar("luhn_check", "Whether a string of digits passes the Luhn checksum.")
        .parameters("str")
        .example("luhn_check('18')", "true")
        .infallible()
        .of(STRING, BOOLEAN, Characters::passesLuhn);
    scalar("soundex", "The American Soundex code of a name.")
        .parameters("str")
        .example("soundex('Robert')", "R163")
        .infallible()
        .of(STRING, STRING, Similarity::soundex);
    scalar("levenshtein", "The edit distance between two strings; -1 if it is above `threshold`.")
        .parameters("left", "right", "threshold")
        .example("levenshtein('flaw', 'lawn')", "2")
        .resolvedBy(
            2,
            3,
            call -> {
              Expression threshold =
                  call.count() > 2 ? TextArguments.integer(call, 2) : Literal.of(Integer.MAX_VALUE);
              return call.returning(
                      IntegerType,
                      TextArguments.text(call, 0),
                      TextArguments.text(call, 1),
                      threshold)
                  .infallible()
                  .bound(TextRow.loopWith(arena -> new Similarity(arena)::levenshtein));
            });
    scalar("jaro_winkler_similarity", "How alike two strings are, from 0 to 1.")
        .parameters("left", "right")
        .example("jaro_winkler_similarity('abc', 'xyz')", "0.0")
        .resolvedBy(
            2,
            2,
            TextArguments.ofStrings(
                DoubleType, TextRow.loopWith(arena -> new Similarity(arena)::jaroWinkler)));
    scalar(
            "sentences",
            "The words of each sentence of a text, by the rules of a language and country.")
        .parameters("str", "lang", "country")
        .defaults(Literal.of(""), Literal.of(""))
        .example("sentences('It rains. Stay in!')", "[[It, rains], [Stay, in]]")
        .resolvedBy(
            1,
            3,
            call ->
                call.returning(
                        new ArrayType(new ArrayType(StringType, false), false),
                        call.argument(0, StringType),
                        call.argument(1, StringType),
                        call.argument(2, StringType))
                    .nulls(ScalarFunction.Nulls.CUSTOM)
                    .infallible()
                    .bound(TextRow.loopWith(arena -> new Sentences()::apply)));
  }

  private static void firstCodePoint(TextRow row) {
    int first = row.length(0) == 0 ? 0 : Memory.getByte(row.address(0));
    row.give(first >= 0 ? first : row.string(0).codePointAt(0));
  }

  private static Expression mask(Invocation call) {
    int[] masks = new int[call.count()];
    List<Expression> arguments = IntStream.range(0, call.count()).mapToObj(call::string).toList();
    for (int i = 1; i < masks.length; i++) {
      String mask = (String) call.constant(i, StringType);
      if (mask != null && mask.codePointCount(0, mask.length()) != 1) {
        throw CallErrors.mismatch(
            "INPUT_SIZE_NOT_ONE",
            "Argument " + (i + 1) + " of `mask` must be one character, not '" + mask + "'.");
      }
      masks[i] = mask == null ? -1 : mask.codePointAt(0);
    }
    return call.returning(StringType, arguments)
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .infallible()
        .bound(TextRow.loop(masking(masks)));
  }

  private static TextRow.Body masking(int[] masks) {
    // The mask of each byte; negative if the byte or its mask is not ASCII.
    byte[] ascii = new byte[256];
    for (int character = 0; character < ascii.length; character++) {
      int masked = masked(character, masks);
      ascii[character] = (byte) (character < 128 && masked < 128 ? masked : -1);
    }
    return row -> {
      if (row.isNull(0)) {
        row.giveNull();
        return;
      }
      long from = row.address(0);
      int length = row.length(0);
      long to = row.text().room(length);
      int all = 0;
      for (int at = 0; at < length; at++) {
        byte masked = ascii[Memory.getByte(from + at) & 0xFF];
        Memory.putByte(to + at, masked);
        all |= masked;
      }
      if (all >= 0) {
        row.text().wrote(length);
        row.text().endValue();
      } else {
        int[] characters = row.string(0).codePoints().map(each -> masked(each, masks)).toArray();
        row.give(new String(characters, 0, characters.length));
      }
    };
  }

  private static int masked(int character, int[] masks) {
    int mask =
        switch (Character.getType(character)) {
          case Character.UPPERCASE_LETTER -> masks[1];
          case Character.LOWERCASE_LETTER -> masks[2];
          case Character.DECIMAL_DIGIT_NUMBER -> masks[3];
          default -> masks[4];
        };
    return mask < 0 ? character : mask;
  }

  private static boolean passesLuhn(String digits) {
    int sum = 0;
    for (int i = 0; i < digits.length(); i++) {
      int digit = Character.digit(digits.charAt(digits.length() - 1 - i), 10);
      if (digit < 0) {
        return false;
      }
      sum = (sum + (i % 2 == 0 ? digit : digit * 2 % 10 + digit / 5)) % 10;
    }
    return !digits.isEmpty() && sum == 0;
  }

  private static Expression capitalize(Invocation call) {
    Collation collation = call.collation();
    return TextArguments.returning(call, StringType, TextArguments.texts(call, 0))
        .infallible()
        .bound(
            collation != null && (collation.isLocale() || collation.isLowerCase())
                ? CollatedStrings.capitalize(collation)
                : TextRow.loop(LetterCase::capitalize));
  }

  private static Expression translate(Invocation call) {
    Collation collation = call.collation();
    return TextArguments.returning(call, StringType, TextArguments.texts(call, 0))
        .infallible()
        .bound(
            collation == null
                ? TextRow.loopWith(arena -> new Translation(arena)::apply)
                : CollatedStrings.translate(collation));
  }
}
