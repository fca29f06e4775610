package dev.glint.functions.string;

import static dev.glint.functions.declare.SqlType.INT;
import static dev.glint.functions.declare.SqlType.STRING;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.CollectionErrors;
import dev.glint.error.TextErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import java.util.Arrays;

/** Finds one string in another, and cuts or replaces there. */
public final class TextSearch extends Family {
  public TextSearch() {
    super(BasicStrings.TITLE);
    scalar(
            "instr",
            "The position, from 1, of the nth occurrence of `substr`, or 0. A negative `start` searches backward from that place before the end.")
        .parameters("str", "substr", "start", "occurrence")
        .example("instr('banana', 'an')", "2")
        .example("instr('banana', 'a', -1, 2)", "4")
        .named(
            (function, names) ->
                function + "(" + String.join(", ", names) + (names.size() == 3 ? ", 1)" : ")"))
        .resolvedBy(
            2,
            4,
            call -> {
              Expression start = call.count() > 2 ? TextArguments.integer(call, 2) : Literal.of(1);
              Expression occurrence =
                  call.count() > 3 ? TextArguments.integer(call, 3) : Literal.of(1);
              return call.returning(
                      IntegerType,
                      TextArguments.text(call, 0),
                      TextArguments.text(call, 1),
                      start,
                      occurrence)
                  .canFail(call.count() > 3)
                  .bound(
                      TextRow.loop(row -> row.give(position(row, row.integer(2), row.integer(3)))));
            });
    scalar("locate", "The position, from 1, where `substr` first occurs at or after `pos`, or 0.")
        .alias("position")
        .parameters("substr", "str", "pos")
        .defaults(Literal.of(1))
        .example("locate('an', 'banana', 3)", "4")
        .example("position('n' IN 'banana')", "3")
        .resolvedBy(2, 3, TextSearch::locate);
    scalar("replace", "The string with every occurrence of `search` replaced, or removed.")
        .parameters("str", "search", "replace")
        .defaults(Literal.of(""))
        .example("replace('banana', 'an', 'o')", "booa")
        .resolvedBy(
            2,
            3,
            call ->
                call.returning(StringType, TextArguments.texts(call, 0))
                    .infallible()
                    .bound(TextRow.loop(TextSearch::replace)));
    scalar(
            "substring_index",
            "The text before the nth delimiter; for a negative `count`, the text after the nth from the end.")
        .parameters("str", "delim", "count")
        .example("substring_index('a.b.c', '.', -2)", "b.c")
        .resolvedBy(
            3,
            3,
            call -> delimited(call).infallible().bound(TextRow.loop(TextSearch::substringIndex)));
    scalar(
            "split_part",
            "The nth part between delimiters, counted from 1 or back from -1; empty if there is none.")
        .parameters("str", "delimiter", "partNum")
        .example("split_part('a.b.c', '.', 2)", "b")
        .resolvedBy(3, 3, call -> delimited(call).bound(TextRow.loop(TextSearch::splitPart)));
    scalar("find_in_set", "The position, from 1, of a string in a list separated by commas, or 0.")
        .parameters("str", "str_array")
        .example("find_in_set('b', 'ab,b,c')", "2")
        .infallible()
        .of(
            STRING,
            STRING,
            INT,
            (sought, list) -> Arrays.asList(list.split(",", -1)).indexOf(sought) + 1);
  }

  private static CallBuilder delimited(Invocation call) {
    return call.returning(
        StringType,
        TextArguments.text(call, 0),
        TextArguments.text(call, 1),
        TextArguments.integer(call, 2));
  }

  private static Expression locate(Invocation call) {
    Expression start = Constants.fold(TextArguments.integer(call, 2));
    Expression position =
        call.as("locate")
            .returning(IntegerType, TextArguments.text(call, 1), TextArguments.text(call, 0), start)
            .infallible()
            .bound(
                TextRow.loop(
                    row -> row.give(row.integer(2) < 1 ? 0 : position(row, row.integer(2), 1))));
    return start.nullable() ? Case.of(new IsNull(start), Literal.of(0), position) : position;
  }

  /** The offset of the second argument in the first, from an offset on, or -1. */
  private static int find(TextRow row, int from) {
    return Utf8.find(row.address(0), row.length(0), from, row.address(1), row.length(1));
  }

  /** The offset of the nth occurrence in either direction, or -1; occurrences may overlap. */
  private static int findNth(TextRow row, int from, long occurrence, boolean forward) {
    int step = forward ? 1 : -1;
    int at = from - step;
    for (long left = occurrence; left > 0; left--) {
      at =
          forward
              ? find(row, at + 1)
              : Utf8.findBackward(
                  row.address(0), row.length(0), at - 1, row.address(1), row.length(1));
      if (at < 0) {
        return -1;
      }
    }
    return at;
  }

  private static int position(TextRow row, int start, int occurrence) {
    if (occurrence < 1) {
      throw TextErrors.invalidParameter(
          "OCCURRENCE",
          "instr",
          "counts occurrences from 1, and there is no number " + occurrence + ".");
    }
    if (start == 0 || row.length(1) == 0) {
      return row.length(1) == 0 ? 1 : 0;
    }
    long address = row.address(0);
    long skipped = start > 0 ? start - 1L : Utf8.count(address, row.length(0)) + (long) start;
    int at =
        skipped < 0
            ? -1
            : findNth(row, Utf8.skip(address, row.length(0), 0, skipped), occurrence, start > 0);
    return at < 0 ? 0 : Utf8.count(address, at) + 1;
  }

  private static void replace(TextRow row) {
    long address = row.address(0);
    int from = 0;
    for (int at; row.length(1) > 0 && (at = find(row, from)) >= 0; from = at + row.length(1)) {
      row.text().write(address + from, at - from);
      row.write(2);
    }
    row.givePart(from, row.length(0));
  }

  private static void substringIndex(TextRow row) {
    long count = row.integer(2);
    int length = row.length(0);
    if (count == 0 || row.length(1) == 0) {
      row.givePart(0, 0);
      return;
    }
    int at = findNth(row, count > 0 ? 0 : length, Math.abs(count), count > 0);
    row.givePart(at < 0 || count > 0 ? 0 : at + row.length(1), at < 0 || count < 0 ? length : at);
  }

  private static void splitPart(TextRow row) {
    long part = row.integer(2);
    if (part == 0) {
      throw CollectionErrors.indexOfZero();
    }
    int width = row.length(1);
    if (part < 0) {
      part += 2;
      for (int at = -width; width > 0 && (at = find(row, at + width)) >= 0; ) {
        part++;
      }
    }
    int from = 0;
    for (; part > 1 && from >= 0; part--) {
      int at = width == 0 ? -1 : find(row, from);
      from = at < 0 ? -1 : at + width;
    }
    if (part < 1 || from < 0) {
      row.givePart(0, 0);
    } else {
      int end = width == 0 ? -1 : find(row, from);
      row.givePart(from, end < 0 ? row.length(0) : end);
    }
  }
}
