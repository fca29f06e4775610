package dev.glint.functions.conversion;

import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Family;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.TimeType;

/** Casts that are written as calls, such as {@code int('7')}. */
public final class TypeFunctions extends Family {
  public TypeFunctions() {
    super("Conversion functions");
    cast("boolean", DataTypes.BooleanType, "'yes'", "true");
    cast("tinyint", DataTypes.ByteType, "'7'", "7");
    cast("smallint", DataTypes.ShortType, "'7'", "7");
    cast("int", DataTypes.IntegerType, "7.9", "7");
    cast("bigint", DataTypes.LongType, "'7'", "7");
    cast("float", DataTypes.FloatType, "'1.5'", "1.5");
    cast("double", DataTypes.DoubleType, "'1e3'", "1000.0");
    cast("decimal", DataTypes.createDecimalType(), "7.5", "8");
    cast("string", DataTypes.StringType, "1.50", "1.50");
    cast("binary", DataTypes.BinaryType, "'ab'", "[61 62]");
    cast("date", DataTypes.DateType, "'2024-2-9'", "2024-02-09");
    cast("time", TimeType.apply(), "'9:30'", "09:30:00");
    cast("timestamp", DataTypes.TimestampType, "'2024-02-09'", "2024-02-09 00:00:00");
  }

  private void cast(String name, DataType type, String argument, String result) {
    scalar(name, "`CAST(value AS " + type.sql() + ")`.")
        .parameters("value")
        .example(name + "(" + argument + ")", result)
        .named((function, arguments) -> arguments.get(0))
        .resolvedBy(1, 1, call -> Casts.written(call.argument(0), type, false, call.semantics()));
  }
}
