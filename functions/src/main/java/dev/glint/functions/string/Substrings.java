package dev.glint.functions.string;

import static dev.glint.sql.types.DataTypes.BinaryType;

import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Vector;
import java.util.List;

/** Cuts parts out of strings and binary values. */
final class Substrings {
  private Substrings() {}

  /** The evaluator of a call whose arguments are a value, a position and a length. */
  static Evaluator evaluator(Call call, ExpressionBinder binder) {
    boolean binary = call.type().equals(BinaryType);
    List<Expression> arguments = call.arguments();
    if (arguments.get(1) instanceof Literal position
        && position.value() instanceof Integer first
        && first >= 0
        && arguments.get(2) instanceof Literal length
        && length.value() instanceof Integer count) {
      Evaluator input = binder.evaluator(arguments.get(0));
      BytesVector out = new BytesVector(call.type(), binder.arena());
      return batch ->
          cutAll(
              (BytesVector) input.evaluate(batch).flat(),
              Math.max(first - 1, 0),
              Math.max(count, 0),
              binary,
              out);
    }
    return TextRow.evaluator(
        call,
        binder,
        row -> {
          write(row, row.integer(1), row.integer(2), binary);
          row.text().endValue();
        });
  }

  private static Vector cutAll(
      BytesVector values, int skipped, int count, boolean binary, BytesVector out) {
    int size = values.size();
    long data = values.dataAddress();
    long offsets = values.offsetsAddress();
    boolean bytewise = binary || Utf8.isAscii(data, values.dataLength());
    out.reset();
    long target = out.room(values.dataLength());
    long ends = out.extendOffsets(size);
    int written = 0;
    for (int row = 0; row < size; row++) {
      int start = Memory.getInt(offsets + 4L * row);
      int length = Memory.getInt(offsets + 4L * row + 4) - start;
      int from = bytewise ? Math.min(skipped, length) : Utf8.skip(data + start, length, 0, skipped);
      int bytes =
          bytewise
              ? Math.min(count, length - from)
              : Utf8.skip(data + start, length, from, count) - from;
      Memory.copyPadded(data + start + from, target + written, bytes);
      written += bytes;
      Memory.putInt(ends + 4L * row, written);
    }
    out.wrote(written);
    out.addNulls(values);
    return out;
  }

  /** Writes part of the first argument. Positions count from 1, or back from -1; 0 is as 1. */
  static void write(TextRow row, long position, long count, boolean binary) {
    long address = row.address(0);
    int length = row.length(0);
    long start =
        position >= 0
            ? Math.max(position - 1, 0)
            : (binary ? length : Utf8.count(address, length)) + position;
    long end = start + count;
    start = Math.max(start, 0);
    if (end > start) {
      int from = binary ? (int) Math.min(start, length) : Utf8.skip(address, length, 0, start);
      int to = binary ? (int) Math.min(end, length) : Utf8.skip(address, length, from, end - start);
      row.text().write(address + from, to - from);
    }
  }

  static void trimSpaces(TextRow row, boolean leading, boolean trailing) {
    long address = row.address(0);
    int from = 0;
    int to = row.length(0);
    while (leading && from < to && Memory.getByte(address + from) == ' ') {
      from++;
    }
    while (trailing && from < to && Memory.getByte(address + to - 1) == ' ') {
      to--;
    }
    row.givePart(from, to);
  }

  /** Trims from the first argument the characters of the second. */
  static void trimCharacters(TextRow row, boolean leading, boolean trailing) {
    long address = row.address(0);
    int from = 0;
    int to = row.length(0);
    while (leading && from < to && isTrimmed(row, from, Utf8.next(address, to, from))) {
      from = Utf8.next(address, to, from);
    }
    while (trailing && from < to && isTrimmed(row, Utf8.previous(address, to), to)) {
      to = Math.max(from, Utf8.previous(address, to));
    }
    row.givePart(from, to);
  }

  private static boolean isTrimmed(TextRow row, int from, int to) {
    Utf8.checkBeforeComparing(row.length(1));
    return Utf8.find(row.address(1), row.length(1), 0, row.address(0) + from, to - from) >= 0;
  }
}
