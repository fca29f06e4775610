package dev.glint.execution.plan;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * Values of many types, with few enough distinct ones that keys meet, and with the awkward ones
 * among them.
 */
final class RandomData {
  static final List<DataType> TYPES =
      List.of(
          DataTypes.BooleanType,
          DataTypes.ShortType,
          DataTypes.IntegerType,
          DataTypes.LongType,
          DataTypes.FloatType,
          DataTypes.DoubleType,
          DataTypes.StringType,
          DataTypes.BinaryType,
          new DecimalType(9, 2),
          new DecimalType(38, 0),
          DataTypes.createArrayType(DataTypes.StringType),
          new StructType().add("a", DataTypes.IntegerType).add("b", DataTypes.DoubleType));

  private static final long[] LONGS = {Long.MIN_VALUE, Long.MAX_VALUE, 1L << 40, -(1L << 61)};
  private static final double[] DOUBLES = {
    Double.NaN, -0.0, 0.0, Double.NEGATIVE_INFINITY, Double.MAX_VALUE
  };

  final Random random;
  private final int spread;
  private final double nulls;
  private final boolean extremes;

  RandomData(long seed) {
    random = new Random(seed);
    random.nextLong();
    spread = new int[] {2, 6, 60, 100_000}[random.nextInt(4)];
    nulls = new double[] {0, 0, 0.1, 0.6}[random.nextInt(4)];
    extremes = random.nextBoolean();
  }

  List<DataType> types(int count) {
    return new ArrayList<>(
        Stream.generate(() -> TYPES.get(random.nextInt(TYPES.size()))).limit(count).toList());
  }

  Values table(List<DataType> types, int maxRows) {
    List<List<Object>> rows = new ArrayList<>();
    for (int row = random.nextInt(maxRows + 1); row > 0; row--) {
      rows.add(types.stream().map(this::value).toList());
    }
    return new Values(types, rows);
  }

  Object value(DataType type) {
    if (random.nextDouble() < nulls) {
      return null;
    }
    int number = random.nextInt(spread) - spread / 2;
    boolean extreme = extremes && random.nextInt(5) == 0;
    return switch (Kind.of(type)) {
      case BOOLEAN -> random.nextBoolean();
      case SHORT -> (short) number;
      case INT -> extreme ? (int) (LONGS[random.nextInt(LONGS.length)] >> 32) : number;
      case LONG -> extreme ? LONGS[random.nextInt(LONGS.length)] : (long) number;
      case FLOAT -> extreme ? (float) DOUBLES[random.nextInt(DOUBLES.length)] : number / 2f;
      case DOUBLE -> extreme ? DOUBLES[random.nextInt(DOUBLES.length)] : number / 2.0;
      case STRING -> text(number, extreme);
      case BINARY -> text(number, extreme).getBytes(StandardCharsets.UTF_8);
      case DECIMAL ->
          ((DecimalType) type).scale() == 0
              ? new BigDecimal(BigInteger.valueOf(number).shiftLeft(extreme ? 63 : 0))
              : BigDecimal.valueOf(number, 2);
      case ARRAY ->
          Stream.generate(() -> value(((ArrayType) type).elementType()))
              .limit(random.nextInt(3))
              .toList();
      default ->
          Arrays.stream(((StructType) type).fields())
              .map(field -> value(field.dataType()))
              .toList();
    };
  }

  private String text(int number, boolean extreme) {
    return number == 0
        ? ""
        : (extreme
                ? List.of("é\0", "shared7", "long ".repeat(40), "\uD83D\uDE00", "\uFFFD")
                    .get(random.nextInt(5))
                : "")
            + number;
  }
}
