package dev.glint.functions.string;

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
import dev.glint.types.collation.Collation;
import java.util.Arrays;
import java.util.List;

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
              return TextArguments.returning(
                      call,
                      IntegerType,
                      List.of(
                          TextArguments.text(call, 0),
                          TextArguments.trimmed(call, 1),
                          start,
                          occurrence))
                  .canFail(call.count() > 3)
                  .bound(
                      Occurrences.loop(
                          call.collation(),
                          (row, found) ->
                              row.give(position(row, found, row.integer(2), row.integer(3)))));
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
                TextArguments.returning(call, StringType, TextArguments.texts(call, 0))
                    .infallible()
                    .bound(Occurrences.loop(call.collation(), TextSearch::replace)));
    scalar(
            "substring_index",
            "The text before the nth delimiter; for a negative `count`, the text after the nth from the end.")
        .parameters("str", "delim", "count")
        .example("substring_index('a.b.c', '.', -2)", "b.c")
        .resolvedBy(
            3,
            3,
            call ->
                delimited(call)
                    .infallible()
                    .bound(Occurrences.loop(call.collation(), TextSearch::substringIndex)));
    scalar(
            "split_part",
            "The nth part between delimiters, counted from 1 or back from -1; empty if there is none.")
        .parameters("str", "delimiter", "partNum")
        .example("split_part('a.b.c', '.', 2)", "b")
        .resolvedBy(
            3,
            3,
            call ->
                delimited(call).bound(Occurrences.loop(call.collation(), TextSearch::splitPart)));
    scalar("find_in_set", "The position, from 1, of a string in a list separated by commas, or 0.")
        .parameters("str", "str_array")
        .example("find_in_set('b', 'ab,b,c')", "2")
        .resolvedBy(2, 2, TextSearch::findInSet);
  }

  private static Expression findInSet(Invocation call) {
    Collation collation = call.collation();
    return TextArguments.returning(call, IntegerType, TextArguments.texts(call, 0))
        .infallible()
        .bound(
            collation != null
                ? CollatedStrings.findInSet(collation)
                : TextRow.loop(
                    row ->
                        row.give(
                            Arrays.asList(row.string(1).split(",", -1)).indexOf(row.string(0))
                                + 1)));
  }

  private static CallBuilder delimited(Invocation call) {
    return TextArguments.returning(
        call,
        StringType,
        List.of(
            TextArguments.text(call, 0),
            TextArguments.trimmed(call, 1),
            TextArguments.integer(call, 2)));
  }

  private static Expression locate(Invocation call) {
    Expression start = Constants.fold(TextArguments.integer(call, 2));
    Expression position =
        TextArguments.returning(
                call.as("locate"),
                IntegerType,
                List.of(TextArguments.text(call, 1), TextArguments.trimmed(call, 0), start))
            .infallible()
            .bound(
                Occurrences.loop(
                    call.collation(),
                    (row, found) ->
                        row.give(
                            row.integer(2) < 1 ? 0 : position(row, found, row.integer(2), 1))));
    return start.nullable() ? Case.of(new IsNull(start), Literal.of(0), position) : position;
  }

  /** The offset of the nth occurrence in either direction, or -1; occurrences may overlap. */
  private static int findNth(Occurrences found, int from, long occurrence, boolean forward) {
    int step = forward ? 1 : -1;
    int at = from - step;
    for (long left = occurrence; left > 0; left--) {
      at = forward ? found.find(at + 1) : found.findBackward(at - 1);
      if (at < 0) {
        return -1;
      }
    }
    return at;
  }

  private static int position(TextRow row, Occurrences found, int start, int occurrence) {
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
            : findNth(found, Utf8.skip(address, row.length(0), 0, skipped), occurrence, start > 0);
    return at < 0 ? 0 : Utf8.count(address, at) + 1;
  }

  private static void replace(TextRow row, Occurrences found) {
    long address = row.address(0);
    int from = 0;
    for (int at; row.length(1) > 0 && (at = found.find(from)) >= 0; from = found.end(at)) {
      row.text().write(address + from, at - from);
      row.write(2);
    }
    row.givePart(from, row.length(0));
  }

  private static void substringIndex(TextRow row, Occurrences found) {
    long count = row.integer(2);
    int length = row.length(0);
    if (count == 0 || row.length(1) == 0) {
      row.givePart(0, 0);
      return;
    }
    int at = findNth(found, count > 0 ? 0 : length, Math.abs(count), count > 0);
    row.givePart(at < 0 || count > 0 ? 0 : found.end(at), at < 0 || count < 0 ? length : at);
  }

  private static void splitPart(TextRow row, Occurrences found) {
    long part = row.integer(2);
    if (part == 0) {
      throw CollectionErrors.indexOfZero();
    }
    int width = row.length(1);
    if (part < 0) {
      part += 2;
      for (int at = width == 0 ? -1 : found.find(0); at >= 0; at = found.find(found.end(at))) {
        part++;
      }
    }
    int from = 0;
    for (; part > 1 && from >= 0; part--) {
      int at = width == 0 ? -1 : found.find(from);
      from = at < 0 ? -1 : found.end(at);
    }
    if (part < 1 || from < 0) {
      row.givePart(0, 0);
    } else {
      int end = width == 0 ? -1 : found.find(from);
      row.givePart(from, end < 0 ? row.length(0) : end);
    }
  }
}
