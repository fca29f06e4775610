package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CallErrors;
import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ResultLimits;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Matches, extracts, replaces and splits by Java's regular expressions. */
public final class RegularExpressions extends Family {
  /** Body on a row whose first two arguments are a string and a pattern. */
  @FunctionalInterface
  private interface Body extends Serializable {
    /** {@code matcher} is set to the string. */
    void apply(TextRow row, TextMatcher matcher);
  }

  public RegularExpressions() {
    super("Regular expressions");
    declareSearches();
    scalar(
            "regexp_replace",
            "Replaces every match from a position on. `$1` in the replacement is the first group.")
        .parameters("str", "regexp", "rep", "position")
        .defaults(Literal.of(1))
        .example("regexp_replace('2024-03', '([0-9]+)-([0-9]+)', '$2/$1')", "03/2024")
        .resolvedBy(
            3,
            4,
            call -> {
              if (call.constant(3, IntegerType) instanceof Integer position && position < 1) {
                throw CallErrors.mismatch(
                    "VALUE_OUT_OF_RANGE",
                    "The position of `regexp_replace` counts from 1, and cannot be "
                        + position
                        + ".");
              }
              return matching(
                      call, StringType, TextArguments.text(call, 2), TextArguments.integer(call, 3))
                  .bound(loop(RegularExpressions::replace));
            });
    scalar(
            "split",
            "The parts between matches. With a positive `limit` there are at most so many, and the last holds the rest.")
        .parameters("str", "regex", "limit")
        .defaults(Literal.of(-1))
        .example("split('a1b22c', '[0-9]+')", "[a, b, c]")
        .resolvedBy(2, 3, RegularExpressions::split);
    scalar(
            "str_to_map",
            "A map from text in which one pattern separates the entries and another a key from its value.")
        .parameters("text", "pairDelim", "keyValueDelim")
        .defaults(Literal.of(","), Literal.of(":"))
        .example("str_to_map('x:1,y')", "{x -> 1, y -> NULL}")
        .resolvedBy(
            1,
            3,
            call -> {
              StructType entry =
                  new StructType().add("key", StringType, false).add("value", StringType);
              return call.invoke(
                  "map_from_entries",
                  call.returning(
                          new ArrayType(entry, false),
                          TextArguments.text(call, 0),
                          TextArguments.pattern(call, 1),
                          TextArguments.pattern(call, 2))
                      .bound(RegularExpressions::entries));
            });
  }

  private void declareSearches() {
    scalar("rlike", "Whether the pattern matches some part of the string.")
        .alias("regexp", "regexp_like")
        .parameters("str", "regexp")
        .example("'harbour' RLIKE '^h.*b'", "true")
        .named((function, names) -> Declaration.callText(function.toUpperCase(Locale.ROOT), names))
        .resolvedBy(
            2,
            2,
            call ->
                matching(call.as("rlike"), BooleanType)
                    .bound(loop((row, matcher) -> row.give(matcher.find()))));
    scalar("regexp_count", "The number of matches.")
        .parameters("str", "regexp")
        .example("regexp_count('a1b22', '[0-9]+')", "2")
        .resolvedBy(
            2, 2, call -> matching(call, IntegerType).bound(loop(RegularExpressions::count)));
    scalar("regexp_instr", "The position, from 1, of the first match, or 0.")
        .parameters("str", "regexp", "idx")
        .defaults(Literal.of(0))
        .example("regexp_instr('ab12', '[0-9]')", "3")
        .resolvedBy(
            2,
            3,
            call ->
                matching(call, IntegerType, TextArguments.integer(call, 2))
                    .bound(
                        loop(
                            (row, matcher) ->
                                row.give(
                                    matcher.find()
                                        ? matcher.charactersBefore(matcher.start(0)) + 1
                                        : 0))));
    scalar("regexp_substr", "The first match; NULL if there is none or it is empty.")
        .parameters("str", "regexp")
        .example("regexp_substr('ab12c', '[0-9]+')", "12")
        .resolvedBy(
            2,
            2,
            call ->
                matching(call, StringType).mayBeNull().bound(loop(RegularExpressions::firstMatch)));
    scalar(
            "regexp_extract",
            "A group of the first match, where 0 is all of it; empty if there is none.")
        .parameters("str", "regexp", "idx")
        .defaults(Literal.of(1))
        .example("regexp_extract('x=1, y=2', '(.)=(.)', 2)", "1")
        .resolvedBy(
            2,
            3,
            call ->
                matching(call, StringType, TextArguments.integer(call, 2))
                    .bound(loop(RegularExpressions::extract)));
    scalar("regexp_extract_all", "A group of each match.")
        .parameters("str", "regexp", "idx")
        .defaults(Literal.of(1))
        .example("regexp_extract_all('x=1, y=2', '(.)=(.)')", "[x, y]")
        .resolvedBy(
            2,
            3,
            call ->
                matching(call, new ArrayType(StringType, true), TextArguments.integer(call, 2))
                    .bound(loop(RegularExpressions::extractAll)));
  }

  private static CallBuilder matching(Invocation call, DataType type, Expression... more) {
    List<Expression> arguments =
        new ArrayList<>(List.of(TextArguments.text(call, 0), TextArguments.pattern(call, 1)));
    arguments.addAll(List.of(more));
    return call.returning(type, arguments);
  }

  private static ScalarFunction.Implementation loop(Body work) {
    return (call, binder) -> {
      ArgumentCache<Regex> patterns = Regex.cache(call, binder.arena());
      return TextRow.evaluator(
          call,
          binder,
          row -> work.apply(row, patterns.of(row, 1).matcher(row.strings(0), row.index(0))));
    };
  }

  private static void count(TextRow row, TextMatcher matcher) {
    int count = 0;
    while (matcher.find()) {
      count++;
    }
    row.give(count);
  }

  private static void firstMatch(TextRow row, TextMatcher matcher) {
    if (matcher.find() && matcher.end(0) > matcher.start(0)) {
      matcher.writeGroup(0, row.text());
      row.text().endValue();
    } else {
      row.giveNull();
    }
  }

  private static void extract(TextRow row, TextMatcher matcher) {
    if (matcher.find()) {
      matcher.writeGroup(group(matcher, row.integer(2), "regexp_extract"), row.text());
    }
    row.text().endValue();
  }

  private static void extractAll(TextRow row, TextMatcher matcher) {
    BytesVector groups = (BytesVector) row.list().elements();
    while (matcher.find()) {
      matcher.writeGroup(group(matcher, row.integer(2), "regexp_extract_all"), groups);
      groups.endValue();
    }
    row.list().endValue();
  }

  private static int group(TextMatcher matcher, int index, String function) {
    if (index < 0 || index > matcher.groupCount()) {
      throw TextErrors.invalidParameter(
          "REGEX_GROUP_INDEX",
          function,
          "has a pattern with groups 0 to "
              + matcher.groupCount()
              + ", and no group "
              + index
              + ".");
    }
    return index;
  }

  private static void replace(TextRow row, TextMatcher matcher) {
    int skipped = row.integer(3) - 1;
    if ((skipped > 0 && !matcher.skip(skipped)) || !matcher.find()) {
      row.givePart(0, row.length(0));
      return;
    }
    BytesVector out = row.text();
    int before = out.dataLength();
    int from = 0;
    do {
      matcher.write(from, matcher.start(0), out);
      Replacement.write(row, matcher);
      ResultLimits.checkBytes("regexp_replace", out.dataLength() - before);
      from = matcher.end(0);
    } while (matcher.find());
    matcher.write(from, matcher.length(), out);
    out.endValue();
  }

  private static Expression split(Invocation call) {
    CallBuilder builder =
        matching(call, new ArrayType(StringType, false), TextArguments.integer(call, 2));
    if (call.collation() == null
        && call.argument(1) instanceof Literal literal
        && literal.value() instanceof String pattern
        && !pattern.isEmpty()
        && pattern.chars().noneMatch(character -> "\\.[]{}()*+?^$|".indexOf(character) >= 0)) {
      return builder.infallible().bound(TextRow.loop(RegularExpressions::splitAtText));
    }
    return builder.bound(
        (self, binder) -> {
          ArgumentCache<Regex> patterns = Regex.cache(self, binder.arena());
          return TextRow.evaluator(
              self,
              binder,
              row -> {
                patterns
                    .of(row, 1)
                    .split(
                        row.strings(0),
                        row.index(0),
                        row.integer(2),
                        (BytesVector) row.list().elements());
                row.list().endValue();
              });
        });
  }

  /** Splits at a pattern that is plain text. */
  private static void splitAtText(TextRow row) {
    BytesVector parts = (BytesVector) row.list().elements();
    long address = row.address(0);
    int length = row.length(0);
    long separator = row.address(1);
    int width = row.length(1);
    int from = 0;
    for (int left = row.integer(2) > 0 ? row.integer(2) : Integer.MAX_VALUE; left > 1; left--) {
      int at = Utf8.find(address, length, from, separator, width);
      if (at < 0) {
        break;
      }
      parts.appendBytes(address + from, at - from);
      from = at + width;
    }
    parts.appendBytes(address + from, length - from);
    row.list().endValue();
  }

  private static Evaluator entries(Call call, ExpressionBinder binder) {
    ArgumentCache<Regex> betweenEntries = Regex.cache(call, binder.arena());
    ArgumentCache<Regex> afterKey = Regex.cache(call, binder.arena());
    BytesVector pairs = new BytesVector(StringType, binder.arena());
    BytesVector sides = new BytesVector(StringType, binder.arena());
    return TextRow.evaluator(
        call,
        binder,
        row -> {
          StructVector entries = (StructVector) row.list().elements();
          pairs.reset();
          betweenEntries.of(row, 1).split(row.strings(0), row.index(0), -1, pairs);
          for (int pair = 0; pair < pairs.size(); pair++) {
            sides.reset();
            afterKey.of(row, 2).split(pairs, pair, 2, sides);
            if (sides.size() == 1) {
              sides.appendNull();
            }
            entries.field(0).append(sides, 0);
            entries.field(1).append(sides, 1);
            entries.endValues(1);
          }
          row.list().endValue();
        });
  }
}
