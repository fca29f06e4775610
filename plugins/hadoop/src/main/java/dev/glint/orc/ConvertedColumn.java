package dev.glint.orc;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.time.ZoneId;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A column that is read as another type than it is stored as. A value that does not fit is NULL.
 */
record ConvertedColumn(OrcColumn stored, FlatVector scratch, Evaluator conversion)
    implements OrcColumn {
  /**
   * The conversion of a batch's first column, or null if there is none that gives Spark's values.
   */
  static @Nullable Expression conversion(DataType stored, DataType wanted, Semantics semantics) {
    Kind from = Kind.of(stored);
    Kind to = Kind.of(wanted);
    // Spark's reader of ORC knows only the JVM's zone.
    Semantics rules =
        new Semantics(true, ZoneId.systemDefault(), semantics.caseSensitive(), Map.of());
    Expression value = new ColumnRef(0, from == Kind.STRING ? DataTypes.StringType : stored);
    if (stored instanceof CharType padded) {
      value =
          stored.equals(wanted)
              ? BuiltIns.INSTANCE.call("rpad", rules, value, Literal.of(padded.length()))
              : BuiltIns.INSTANCE.call("rtrim", rules, value);
    }
    if (from == Kind.FLOAT && to == Kind.STRING) {
      value = Casts.tryCast(value, DataTypes.DoubleType, rules);
    } else if (to == Kind.BOOLEAN && (from.isFloating() || from == Kind.STRING)) {
      value = Casts.tryCast(value, DataTypes.LongType, rules);
    }
    return converts(from, to) ? Casts.tryCast(value, wanted, rules) : null;
  }

  private static boolean converts(Kind from, Kind to) {
    if (to.isNumeric() || to == Kind.BOOLEAN) {
      return from.isNumeric() || from == Kind.BOOLEAN || from == Kind.STRING;
    } else if (to == Kind.STRING) {
      return from.isIntegral() || from.isFloating() || from == Kind.DATE || from == Kind.STRING;
    } else if (to == Kind.DATE) {
      return from == Kind.STRING || from == Kind.TIMESTAMP;
    }
    return to == Kind.TIMESTAMP && from == Kind.DATE || to == Kind.BINARY && from == Kind.STRING;
  }

  @Override
  public void read(int count, FlatVector out) {
    scratch.reset();
    stored.read(count, scratch);
    out.appendAll(conversion.evaluate(Batch.of(count, scratch)));
  }

  @Override
  public void skip(long count) {
    stored.skip(count);
  }

  @Override
  public void seek(int group) {
    stored.seek(group);
  }

  @Override
  public long bytes(int count) {
    return stored.bytes(count);
  }

  @Override
  public boolean isUnbounded() {
    return scratch instanceof BytesVector;
  }
}
