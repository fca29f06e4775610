package dev.glint.functions.arithmetic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.error.SqlError;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

/** The kernels, on columns of random values of random types, against {@link BigDecimal}. */
class KernelPropertiesTest {
  private static final int ROWS = 40;
  private static final Semantics LEGACY = Semantics.DEFAULT.withAnsi(false);
  private final Random random = new Random(4);

  private DecimalType anyType() {
    int precision = 1 + random.nextInt(38);
    return new DecimalType(precision, random.nextInt(precision + 1));
  }

  /** Half of the columns hold only small values, and so stay on the quick loops. */
  private List<BigDecimal> anyValues(DecimalType type) {
    int most = random.nextBoolean() ? type.precision() : Math.min(type.precision(), 18);
    List<BigDecimal> values = new ArrayList<>();
    for (int row = 0; row < ROWS; row++) {
      BigInteger limit = BigInteger.TEN.pow(row < 4 ? most : 1 + random.nextInt(most));
      BigInteger size =
          row < 4 ? limit.subtract(BigInteger.ONE) : new BigInteger(130, random).mod(limit);
      values.add(new BigDecimal(random.nextBoolean() ? size : size.negate(), type.scale()));
    }
    return values;
  }

  private static List<@Nullable Object> evaluate(
      Expression expression, List<DataType> types, List<? extends List<?>> columns) {
    try (Arena arena = Arena.unlimited()) {
      FlatVector[] vectors = FlatVector.of(types, arena);
      for (int i = 0; i < vectors.length; i++) {
        columns.get(i).forEach(vectors[i]::append);
      }
      Vector result =
          new ExpressionBinder(arena, 0)
              .evaluator(expression)
              .evaluate(Batch.of(vectors[0].size(), vectors));
      List<@Nullable Object> values = new ArrayList<>();
      IntStream.range(0, result.size()).forEach(row -> values.add(result.get(row)));
      return values;
    }
  }

  private static @Nullable BigDecimal fit(BigDecimal exact, DataType type) {
    BigDecimal rounded = exact.setScale(((DecimalType) type).scale(), RoundingMode.HALF_UP);
    return rounded.precision() > ((DecimalType) type).precision() ? null : rounded;
  }

  private static BigDecimal exact(String operator, BigDecimal x, BigDecimal y) {
    return switch (operator) {
      case "+", "try_add" -> x.add(y);
      case "-", "try_subtract" -> x.subtract(y);
      case "*", "try_multiply" -> x.multiply(y);
      case "/" -> x.divide(y, 50, RoundingMode.DOWN);
      case "%" -> x.remainder(y);
      default -> x.remainder(y).signum() < 0 ? x.remainder(y).add(y).remainder(y) : x.remainder(y);
    };
  }

  @Test
  void decimalOperatorsAreExactOrNull() {
    for (int i = 0; i < 3000; i++) {
      String operator = List.of("+", "-", "*", "/", "%", "pmod").get(i % 6);
      DecimalType a = anyType();
      DecimalType b = anyType();
      List<BigDecimal> left = anyValues(a);
      List<BigDecimal> right = anyValues(b);
      Expression[] columns = {new ColumnRef(0, a, false), new ColumnRef(1, b, false)};
      Expression call = BuiltIns.INSTANCE.call(operator, LEGACY, columns);
      List<@Nullable Object> results = evaluate(call, List.of(a, b), List.of(left, right));
      for (int row = 0; row < ROWS; row++) {
        boolean zeroDivisor = i % 6 >= 3 && right.get(row).signum() == 0;
        assertThat(results.get(row))
            .as("%s %s %s as %s", left.get(row), operator, right.get(row), call.type())
            .isEqualTo(
                zeroDivisor
                    ? null
                    : fit(exact(operator, left.get(row), right.get(row)), call.type()));
      }
      if (results.contains(null)) {
        assertThat(call.nullable()).isTrue();
        Expression strict = BuiltIns.INSTANCE.call(operator, Semantics.DEFAULT, columns);
        assertThat(strict.canFail()).isTrue();
        assertThatThrownBy(() -> evaluate(strict, List.of(a, b), List.of(left, right)))
            .isInstanceOf(SqlError.class);
      }
    }
  }

  @Test
  void decimalsCastRoundAndPrintExactly() {
    for (int i = 0; i < 1000; i++) {
      DecimalType from = anyType();
      DecimalType to = anyType();
      int digits = random.nextInt(from.scale() + 1);
      List<BigDecimal> values = anyValues(from);
      Expression column = new ColumnRef(0, from);
      Function<Expression, List<@Nullable Object>> run =
          expression -> evaluate(expression, List.of(from), List.of(values));
      List<@Nullable BigDecimal> fitted = new ArrayList<>();
      values.forEach(value -> fitted.add(fit(value, to)));
      Expression text = Casts.cast(column, DataTypes.StringType, Semantics.DEFAULT);

      assertThat(run.apply(Casts.cast(column, to, LEGACY))).isEqualTo(fitted);
      assertThat(run.apply(Casts.cast(text, to, LEGACY))).isEqualTo(fitted);
      assertThat(run.apply(Casts.cast(column, DataTypes.DoubleType, LEGACY)))
          .isEqualTo(values.stream().map(value -> Double.valueOf(value.toString())).toList());
      Map.of(
              "round",
              RoundingMode.HALF_UP,
              "bround",
              RoundingMode.HALF_EVEN,
              "ceil",
              RoundingMode.CEILING,
              "floor",
              RoundingMode.FLOOR)
          .forEach(
              (name, rule) ->
                  assertThat(
                          run.apply(
                              BuiltIns.INSTANCE.call(name, LEGACY, column, Literal.of(digits))))
                      .isEqualTo(
                          values.stream().map(value -> value.setScale(digits, rule)).toList()));
    }
  }

  @Test
  void doublesRoundByTheDigitsThatTheyPrintAs() {
    List<Double> values =
        IntStream.range(0, 5000)
            .mapToObj(
                i ->
                    Double.valueOf(
                        (random.nextLong() >> random.nextInt(10, 60))
                            + "5e-"
                            + random.nextInt(1, 8)))
            .toList();
    for (int digits = 0; digits < 7; digits++) {
      int scale = digits;
      Expression column = new ColumnRef(0, DataTypes.DoubleType);
      List<BigDecimal> rounded =
          values.stream()
              .map(value -> BigDecimal.valueOf(value).setScale(scale, RoundingMode.HALF_UP))
              .toList();
      assertThat(
              evaluate(
                  Casts.cast(column, new DecimalType(38, scale), LEGACY),
                  List.of(column.type()),
                  List.of(values)))
          .isEqualTo(rounded);
      assertThat(
              evaluate(
                  BuiltIns.INSTANCE.call("round", LEGACY, column, Literal.of(scale)),
                  List.of(column.type()),
                  List.of(values)))
          .isEqualTo(rounded.stream().map(BigDecimal::doubleValue).toList());
    }
  }

  @Test
  void integersOfEveryWidthNoticeOverflow() {
    for (DataType type :
        List.of(
            DataTypes.ByteType, DataTypes.ShortType, DataTypes.IntegerType, DataTypes.LongType)) {
      int bits = 8 * type.defaultSize();
      for (int i = 0; i < 300; i++) {
        String operator = List.of("try_add", "try_subtract", "try_multiply").get(i % 3);
        int shift = 64 - bits + (i % 2) * random.nextInt(bits);
        List<Long> left = random.longs(ROWS).map(value -> value >> shift).boxed().toList();
        List<Long> right = random.longs(ROWS).map(value -> value >> shift).boxed().toList();
        Expression call =
            BuiltIns.INSTANCE.call(
                operator, Semantics.DEFAULT, new ColumnRef(0, type), new ColumnRef(1, type));
        List<@Nullable Object> results =
            evaluate(
                Casts.cast(call, DataTypes.LongType, LEGACY),
                List.of(type, type),
                List.of(left, right));
        for (int row = 0; row < ROWS; row++) {
          BigInteger exact =
              exact(operator, BigDecimal.valueOf(left.get(row)), BigDecimal.valueOf(right.get(row)))
                  .toBigInteger();
          assertThat(results.get(row))
              .isEqualTo(exact.bitLength() < bits ? (Object) exact.longValue() : null);
        }
      }
    }
  }

  @Test
  void whatLiesUnderANullRaisesNothing() {
    for (DataType type :
        List.of(
            DataTypes.ByteType,
            DataTypes.IntegerType,
            DataTypes.LongType,
            DataTypes.DoubleType,
            new DecimalType(38, 0),
            new DecimalType(18, 2))) {
      for (long garbage :
          new long[] {
            0, -1, Long.MIN_VALUE, Long.MAX_VALUE, 0x7F7F_7F7F_7F7F_7F7FL, 0x8000_0000L
          }) {
        try (Arena arena = Arena.unlimited()) {
          FixedVector nulls = new FixedVector(type, arena);
          long address = nulls.resize(1);
          Memory.putLong(address, garbage);
          Memory.putLong(address + 8, garbage);
          nulls.setNull(0);
          Expression column = new ColumnRef(0, type);
          List<Expression> calls = new ArrayList<>();
          List.of("+", "-", "*", "/", "%", "pmod")
              .forEach(
                  name ->
                      calls.add(BuiltIns.INSTANCE.call(name, Semantics.DEFAULT, column, column)));
          List.of("-", "abs", "ceil", "round", "timestamp_seconds")
              .forEach(name -> calls.add(BuiltIns.INSTANCE.call(name, Semantics.DEFAULT, column)));
          List.of(DataTypes.ShortType, DataTypes.FloatType, new DecimalType(2, 1))
              .forEach(to -> calls.add(Casts.cast(column, to, Semantics.DEFAULT)));
          for (Expression call : calls) {
            assertThat(
                    new ExpressionBinder(arena, 0)
                        .evaluator(call)
                        .evaluate(Batch.of(1, nulls))
                        .get(0))
                .as("%s", call)
                .isNull();
          }
        }
      }
    }
  }
}
