package dev.glint.functions.string;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.BinaryType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.core.files.ByteWords;
import dev.glint.error.CallErrors;
import dev.glint.error.CollectionErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ResultLimits;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Builds strings by joining, repeating, padding and rearranging. */
public final class TextBuilding extends Family {
  public TextBuilding() {
    super(BasicStrings.TITLE);
    declareJoining();
    declareRepeating();
    scalar(
            "reverse",
            "A string's characters, a binary value's bytes or an array's elements, last first.")
        .parameters("expr")
        .example("reverse('añb')", "bña")
        .example("reverse(array(1, 2))", "[2, 1]")
        .resolvedBy(
            1,
            1,
            call -> {
              if (call.kind(0) == Kind.ARRAY) {
                return call.invoke("$reverse_array", call.argument(0));
              }
              boolean binary = TextArguments.isBinary(call, 0);
              return call.returning(TextArguments.resultType(binary), TextArguments.text(call, 0))
                  .infallible()
                  .bound(TextRow.loop(row -> reverse(row, binary)));
            });
    scalar(
            "overlay",
            "The input with `len` characters or bytes from `pos` replaced; by default as many as the replacement has.")
        .parameters("input", "replace", "pos", "len")
        .defaults(Literal.of(-1))
        .example("overlay('harbour' PLACING 'B' FROM 4)", "harBour")
        .resolvedBy(3, 4, TextBuilding::overlay);
    scalar("elt", "The nth of the inputs, from 1. In ANSI mode it is an error if there is none.")
        .parameters("n", "input")
        .example("elt(2, 'a', 'b')", "b")
        .resolvedBy(2, ANY, TextBuilding::choose);
  }

  private void declareJoining() {
    scalar("concat_ws", "Joins strings and arrays of strings with a separator, and skips NULLs.")
        .parameters("sep", "str")
        .example("concat_ws('-', 'a', NULL, array('b', 'c'))", "a-b-c")
        .resolvedBy(
            1,
            ANY,
            call -> {
              List<Expression> arguments =
                  IntStream.range(0, call.count())
                      .mapToObj(
                          i ->
                              i > 0 && call.kind(i) == Kind.ARRAY
                                  ? strings(call, i)
                                  : TextArguments.text(call, i))
                      .toList();
              return call.returning(StringType, arguments)
                  .nulls(
                      arguments.get(0).nullable()
                          ? ScalarFunction.Nulls.CUSTOM
                          : ScalarFunction.Nulls.NEVER)
                  .infallible()
                  .bound(TextRow.loop(TextBuilding::joinArguments));
            });
    scalar(
            "array_join",
            "Joins an array's elements with a delimiter. NULLs are skipped unless a replacement is given.")
        .parameters("array", "delimiter", "nullReplacement")
        .example("array_join(array('a', NULL, 'b'), '-', '?')", "a-?-b")
        .resolvedBy(
            2,
            3,
            call -> {
              List<Expression> arguments = new ArrayList<>(List.of(strings(call, 0)));
              arguments.addAll(TextArguments.texts(call, 1));
              return call.returning(StringType, arguments)
                  .infallible()
                  .bound(
                      TextRow.loop(
                          row -> {
                            joinElements(row, 0, 1, row.count() > 2, false);
                            row.text().endValue();
                          }));
            });
  }

  private void declareRepeating() {
    scalar("repeat", "The string `n` times over.")
        .parameters("str", "n")
        .example("repeat('ab', 3)", "ababab")
        .resolvedBy(
            2,
            2,
            call -> repeat(call, TextArguments.text(call, 0), TextArguments.integer(call, 1)));
    scalar("space", "A string of `n` spaces.")
        .parameters("n")
        .example("'a' || space(2) || 'b'", "a  b")
        .resolvedBy(1, 1, call -> repeat(call, Literal.of(" "), TextArguments.integer(call, 0)));
    scalar(
            "lpad",
            "The value cut to `len` characters or bytes, or filled up to it on the left; by default with spaces or zero bytes.")
        .parameters("str", "len", "pad")
        .example("lpad('7', 3, '0')", "007")
        .namedByTypes(TextBuilding::padName)
        .resolvedBy(2, 3, call -> pad(call, true));
    scalar("rpad", "As `lpad`, filled on the right.")
        .parameters("str", "len", "pad")
        .example("rpad('a', 4, 'xy')", "axyx")
        .namedByTypes(TextBuilding::padName)
        .resolvedBy(2, 3, call -> pad(call, false));
  }

  private static Expression strings(Invocation call, int position) {
    boolean flat =
        call.type(position) instanceof ArrayType array && !Kind.of(array.elementType()).isNested();
    if (!flat && call.kind(position) != Kind.NULL) {
      throw call.unexpectedType(position, "an array of strings");
    }
    return call.cast(call.argument(position), new ArrayType(StringType, true));
  }

  private static void joinArguments(TextRow row) {
    if (row.isNull(0)) {
      row.giveNull();
      return;
    }
    boolean started = false;
    for (int i = 1; i < row.count(); i++) {
      if (row.base(i) instanceof ListVector) {
        started = joinElements(row, i, 0, false, started);
      } else if (!row.isNull(i)) {
        if (started) {
          row.write(0);
        }
        row.write(i);
        started = true;
      }
    }
    row.text().endValue();
  }

  /** Writes an array's elements, and returns whether anything has been joined by now. */
  private static boolean joinElements(
      TextRow row, int array, int separator, boolean replaceNulls, boolean alreadyStarted) {
    ListVector lists = (ListVector) row.base(array);
    BytesVector elements = (BytesVector) lists.elements();
    boolean started = alreadyStarted;
    for (int i = lists.start(row.index(array)), end = lists.start(row.index(array) + 1);
        i < end;
        i++) {
      if (replaceNulls || !elements.isNull(i)) {
        if (started) {
          row.write(separator);
        }
        if (elements.isNull(i)) {
          row.write(2);
        } else {
          row.text().write(elements.address(i), elements.length(i));
        }
        started = true;
      }
    }
    return started;
  }

  private static Expression repeat(Invocation call, Expression text, Expression times) {
    String name = call.name();
    return call.returning(StringType, text, times)
        .bound(
            TextRow.loop(
                row -> {
                  ResultLimits.checkBytes(name, (long) row.length(0) * row.integer(1));
                  for (int left = row.length(0) == 0 ? 0 : row.integer(1); left > 0; left--) {
                    row.write(0);
                  }
                  row.text().endValue();
                }));
  }

  private static String padName(String function, List<String> names, List<DataType> types) {
    String filler = names.size() > 2 ? "" : types.indexOf(BinaryType) == 0 ? ", X'00'" : ",  ";
    return function + "(" + String.join(", ", names) + filler + ")";
  }

  private static Expression pad(Invocation call, boolean left) {
    boolean binary =
        TextArguments.isBinary(call, 0) && (call.count() == 2 || TextArguments.isBinary(call, 2));
    Expression filler =
        call.count() > 2
            ? TextArguments.text(call, 2)
            : binary ? new Literal(new byte[1], BinaryType) : Literal.of(" ");
    return call.returning(
            TextArguments.resultType(binary),
            TextArguments.text(call, 0),
            TextArguments.integer(call, 1),
            filler)
        .bound(
            TextRow.loop(
                row -> {
                  long missing = (long) row.integer(1) - units(row, 0, binary);
                  if (left) {
                    fill(row, missing, binary);
                  }
                  Substrings.write(row, 1, row.integer(1), binary);
                  if (!left) {
                    fill(row, missing, binary);
                  }
                  row.text().endValue();
                }));
  }

  private static void fill(TextRow row, long missing, boolean binary) {
    int units = units(row, 2, binary);
    if (missing > 0 && units > 0) {
      ResultLimits.checkBytes("lpad` or `rpad", missing / units * row.length(2));
      for (long i = missing / units; i > 0; i--) {
        row.write(2);
      }
      int rest = (int) (missing % units);
      row.text()
          .write(row.address(2), binary ? rest : Utf8.skip(row.address(2), row.length(2), 0, rest));
    }
  }

  private static int units(TextRow row, int argument, boolean binary) {
    return binary ? row.length(argument) : Utf8.count(row.address(argument), row.length(argument));
  }

  private static void reverse(TextRow row, boolean binary) {
    long address = row.address(0);
    int length = row.length(0);
    long end = row.text().room(length) + length;
    for (int from = 0; from < length; ) {
      long word = Memory.getLong(address + from);
      if (from + 8 <= length && (binary || (word & ByteWords.HIGH_BITS) == 0)) {
        from += 8;
        Memory.putLong(end - from, Long.reverseBytes(word));
        continue;
      }
      int to = binary ? from + 1 : Utf8.next(address, length, from);
      for (int i = from; i < to; i++) {
        Memory.putByte(end - to + i - from, Memory.getByte(address + i));
      }
      from = to;
    }
    row.text().wrote(length);
    row.text().endValue();
  }

  private static Expression overlay(Invocation call) {
    boolean binary = TextArguments.isBinary(call, 0);
    if (binary != TextArguments.isBinary(call, 1)) {
      throw CallErrors.mismatch(
          "DATA_DIFF_TYPES", "`overlay` needs two strings or two binary values.");
    }
    return call.returning(
            TextArguments.resultType(binary),
            TextArguments.text(call, 0),
            TextArguments.text(call, 1),
            TextArguments.integer(call, 2),
            TextArguments.integer(call, 3))
        .infallible()
        .bound(
            TextRow.loop(
                row -> {
                  long position = row.integer(2);
                  Substrings.write(row, 1, position - 1, binary);
                  row.write(1);
                  Substrings.write(
                      row,
                      position + (row.integer(3) >= 0 ? row.integer(3) : units(row, 1, binary)),
                      Integer.MAX_VALUE,
                      binary);
                  row.text().endValue();
                }));
  }

  private static Expression choose(Invocation call) {
    boolean ansi = call.semantics().ansi();
    boolean binary =
        TextArguments.allBinary(call, 1)
            && !call.semantics().flag("spark.sql.function.eltOutputAsString", false);
    List<Expression> arguments = new ArrayList<>(List.of(TextArguments.integer(call, 0)));
    arguments.addAll(TextArguments.texts(call, 1));
    return call.returning(TextArguments.resultType(binary), arguments)
        .nulls(ScalarFunction.Nulls.CUSTOM)
        .canFail(ansi)
        .bound(
            TextRow.loop(
                row -> {
                  int choice = row.integer(0);
                  boolean exists = choice > 0 && choice < row.count();
                  if (!row.isNull(0) && exists) {
                    row.text().append(row.base(choice), row.index(choice));
                  } else if (!row.isNull(0) && ansi) {
                    throw CollectionErrors.indexOutOfBounds(choice, row.count() - 1);
                  } else {
                    row.giveNull();
                  }
                }));
  }
}
