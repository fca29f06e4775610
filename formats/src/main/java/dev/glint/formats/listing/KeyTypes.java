package dev.glint.formats.listing;

import dev.glint.execution.memory.Arena;
import dev.glint.formats.csv.CellFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DecimalTypes;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

/** The type of a partition column, from the names of its folders. */
final class KeyTypes {
  private static final Pattern WHOLE = Pattern.compile("[-+]?\\d+");
  private static final Pattern NUMBER =
      Pattern.compile("[-+]?(\\d+\\.?\\d*|\\.\\d+)([eE][-+]?\\d{1,4})?");
  private static final Pattern DATE = Pattern.compile("\\d{4}-\\d\\d-\\d\\d");
  private static final Pattern TIME = Pattern.compile(DATE + " \\d\\d:\\d\\d:\\d\\d(\\.\\d+)?");

  private KeyTypes() {}

  /** The narrowest type that holds all the values exactly, as Spark finds it. */
  static DataType infer(List<String> texts, Semantics semantics) {
    if (!semantics.flag("spark.sql.sources.partitionColumnTypeInference.enabled", true)) {
      return DataTypes.StringType;
    }
    DataType type = DataTypes.NullType;
    for (String text : new HashSet<>(texts)) {
      type = wider(type, of(text, semantics));
    }
    try (Arena arena = Arena.unlimited()) {
      return texts.isEmpty()
              || texts.stream()
                  .map(CellFormat.reader(type, semantics, arena))
                  .allMatch(Objects::nonNull)
          ? type
          : DataTypes.StringType;
    }
  }

  private static DataType of(String text, Semantics semantics) {
    if (NUMBER.matcher(text).matches()) {
      BigDecimal number = new BigDecimal(text);
      int digits = number.precision() - number.scale();
      boolean plain = WHOLE.matcher(text).matches();
      int bits = plain ? number.toBigInteger().bitLength() : Long.SIZE;
      return bits < Long.SIZE
          ? bits < Integer.SIZE ? DataTypes.IntegerType : DataTypes.LongType
          : number.scale() <= 0 && digits <= DecimalType.MAX_PRECISION
              ? new DecimalType(digits, 0)
              : plain ? DataTypes.StringType : DataTypes.DoubleType;
    } else if (DATE.matcher(text).matches()) {
      return DataTypes.DateType;
    } else if (TIME.matcher(text).matches()) {
      return semantics.prefersWallClock() ? DataTypes.TimestampNTZType : DataTypes.TimestampType;
    }
    return text.matches("NaN|[-+]?Infinity") ? DataTypes.DoubleType : DataTypes.StringType;
  }

  private static DataType wider(DataType left, DataType right) {
    Kind one = Kind.of(left);
    Kind other = Kind.of(right);
    if (one == Kind.NULL || left.equals(right)) {
      return right;
    } else if (one.isDatetime() && other.isDatetime()) {
      return one == Kind.DATE ? right : left;
    } else if (!one.isNumeric() || !other.isNumeric()) {
      return DataTypes.StringType;
    } else if (one == Kind.DOUBLE || other == Kind.DOUBLE) {
      return one == Kind.INT || other == Kind.INT ? DataTypes.DoubleType : DataTypes.StringType;
    }
    return one == Kind.DECIMAL || other == Kind.DECIMAL
        ? new DecimalType(
            Math.max(DecimalTypes.of(left).precision(), DecimalTypes.of(right).precision()), 0)
        : DataTypes.LongType;
  }
}
