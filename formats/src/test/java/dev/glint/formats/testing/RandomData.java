package dev.glint.formats.testing;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.NullType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.MapValue;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;

/** Random types and values, with the runs, repeats and NULLs that steer a writer's encodings. */
public final class RandomData {
  public static final List<DataType> PRIMITIVES =
      List.of(
          DataTypes.BooleanType,
          DataTypes.ByteType,
          DataTypes.ShortType,
          DataTypes.IntegerType,
          DataTypes.LongType,
          DataTypes.FloatType,
          DataTypes.DoubleType,
          new DecimalType(7, 2),
          new DecimalType(18, 4),
          new DecimalType(19, 0),
          new DecimalType(38, 10),
          DataTypes.StringType,
          DataTypes.BinaryType,
          DataTypes.DateType,
          DataTypes.TimestampType,
          DataTypes.TimestampNTZType,
          DataTypes.createYearMonthIntervalType(),
          DataTypes.createDayTimeIntervalType());

  private static final double[] SPECIAL = {0.0, -0.0, Double.NaN, Double.NEGATIVE_INFINITY};
  private static final int[] LETTERS = "ab \u007f¿é€😀".codePoints().toArray();

  private final Random random;
  private final double nulls;
  private final int variety;

  public RandomData(long seed) {
    this.random = new Random(new SplittableRandom(seed).nextLong());
    this.nulls = pick(List.of(0.0, 0.0, 0.02, 0.3, 0.97));
    this.variety = pick(List.of(1, 3, 40, 700, Integer.MAX_VALUE));
  }

  public <T> T pick(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public int below(int bound) {
    return random.nextInt(bound);
  }

  public StructType struct(int depth) {
    StructType struct = new StructType();
    for (int i = below(4); i >= 0; i--) {
      struct = struct.add("f" + i, below(30) == 0 ? DataTypes.NullType : type(depth));
    }
    return struct;
  }

  private DataType type(int depth) {
    return switch (depth == 0 ? 0 : below(6)) {
      case 3 -> new ArrayType(type(depth - 1), true);
      case 4 -> new MapType(type(0), type(depth - 1), true);
      case 5 -> struct(depth - 1);
      default -> pick(PRIMITIVES);
    };
  }

  public List<List<Object>> rows(StructType schema, int count) {
    List<List<Object>> rows = new ArrayList<>();
    while (rows.size() < count) {
      List<Object> row = fields(schema);
      int repeats = below(40) == 0 ? below(70) : 1;
      rows.addAll(Collections.nCopies(Math.min(repeats, count - rows.size()), row));
    }
    return rows;
  }

  private List<Object> fields(StructType struct) {
    List<Object> values = new ArrayList<>();
    struct.forEach(field -> values.add(valueOrNull(field.dataType())));
    return values;
  }

  private Object valueOrNull(DataType type) {
    return type instanceof NullType || random.nextDouble() < nulls ? null : value(type);
  }

  public Object value(DataType type) {
    if (type instanceof StructType struct) {
      return fields(struct);
    } else if (!Kind.of(type).isNested()) {
      return primitive(type, new Random(below(variety) * 0x9E3779B97F4A7C15L));
    }
    List<Object> keys = new ArrayList<>();
    List<Object> values = new ArrayList<>();
    for (int left = below(4); left > 0; left--) {
      if (type instanceof MapType map) {
        keys.add(value(map.keyType()));
        values.add(valueOrNull(map.valueType()));
      } else {
        values.add(valueOrNull(((ArrayType) type).elementType()));
      }
    }
    return type instanceof MapType ? new MapValue(keys, values) : values;
  }

  private static Object primitive(DataType type, Random source) {
    long bits = source.nextLong() >> source.nextInt(64);
    double real = source.nextInt(200) == 0 ? SPECIAL[source.nextInt(4)] : bits / 7.0;
    return switch (Kind.of(type)) {
      case BOOLEAN -> bits < 0;
      case BYTE -> (byte) bits;
      case SHORT -> (short) bits;
      case INT, DATE, YEAR_MONTH_INTERVAL -> (int) bits;
      case FLOAT -> (float) real;
      case DOUBLE -> real;
      case DECIMAL -> decimal((DecimalType) type, source);
      case STRING -> text(source);
      case BINARY -> {
        byte[] bytes = new byte[source.nextInt(source.nextInt(8) == 0 ? 130 : 9)];
        source.nextBytes(bytes);
        yield bytes;
      }
      default -> bits;
    };
  }

  private static BigDecimal decimal(DecimalType type, Random source) {
    BigInteger digits = new BigInteger(source.nextInt(130), source);
    BigDecimal value =
        new BigDecimal(digits.mod(BigInteger.TEN.pow(type.precision())), type.scale());
    return source.nextBoolean() ? value : value.negate();
  }

  private static String text(Random source) {
    StringBuilder text = new StringBuilder();
    for (int left = source.nextInt(source.nextInt(8) == 0 ? 90 : 7); left > 0; left--) {
      text.appendCodePoint(LETTERS[source.nextInt(LETTERS.length)]);
    }
    return text.toString();
  }

  /** Options that make many small pages and row groups, in any codec. */
  public String[] writeOptions() {
    return new String[] {
      "compression", pick(List.of("snappy", "snappy", "zstd", "gzip", "lz4", "none")),
      "parquet.enable.dictionary", String.valueOf(below(4) > 0),
      "parquet.page.row.count.limit", String.valueOf(pick(List.of(7, 64, 150, 5000))),
      "parquet.block.row.count.limit", String.valueOf(pick(List.of(100, 640, 5000)))
    };
  }
}
