package dev.glint.benchmarks.kernels;

import static dev.glint.benchmarks.kernels.RandomColumns.call;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.DateTimeText;
import java.math.BigDecimal;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** The nanoseconds that an expression takes for a row. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(RandomColumns.ROWS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
@Fork(1)
public class ExpressionKernels {
  @Param({
    "int-add",
    "long-multiply",
    "double-multiply",
    "decimal-product",
    "decimal-divide",
    "decimal-to-double",
    "round",
    "year",
    "text-to-int",
    "text-to-date",
    "int-to-text",
    "like",
    "substring",
    "case"
  })
  public String kernel;

  private final RandomColumns columns = new RandomColumns();
  private Evaluator evaluator;
  private Batch batch;

  @Setup
  public void bind() {
    Expression ints = columns.add(DataTypes.IntegerType, 1_000_000, n -> n);
    Expression longs = columns.add(DataTypes.LongType, 1_000_000, n -> (long) n);
    Expression doubles = columns.add(DataTypes.DoubleType, 1_000_000, n -> n / 7.0);
    Expression prices =
        columns.add(new DecimalType(15, 2), 10_000_000, n -> BigDecimal.valueOf(n, 2));
    Expression rates = columns.add(new DecimalType(15, 2), 10, n -> BigDecimal.valueOf(n + 1, 2));
    Expression dates = columns.add(DataTypes.DateType, 20_000, n -> n);
    Expression digits = columns.add(DataTypes.StringType, 1_000_000, Integer::toString);
    Expression days = columns.add(DataTypes.StringType, 20_000, DateTimeText::formatDate);
    Literal one = Literal.of(1);
    Expression expression =
        switch (kernel) {
          case "int-add" -> call("+", ints, one);
          case "long-multiply" -> call("*", longs, longs);
          case "double-multiply" -> call("*", doubles, doubles);
          case "decimal-product" ->
              call("*", call("*", prices, call("-", one, rates)), call("+", one, rates));
          case "decimal-divide" -> call("/", prices, rates);
          case "decimal-to-double" -> call("double", prices);
          case "round" -> call("round", doubles, Literal.of(2));
          case "year" -> call("year", dates);
          case "text-to-int" -> call("int", digits);
          case "text-to-date" -> call("date", days);
          case "int-to-text" -> call("string", ints);
          case "like" -> call("like", days, Literal.of("%-07-%"));
          case "substring" -> call("substring", days, one, Literal.of(4));
          case "case" -> call("if", call("<", ints, Literal.of(500_000)), prices, rates);
          default -> throw new IllegalArgumentException("There is no kernel " + kernel);
        };
    evaluator = columns.binder().evaluator(expression);
    batch = columns.batch();
  }

  @Benchmark
  public Vector evaluate() {
    return evaluator.evaluate(batch);
  }

  @TearDown
  public void free() {
    columns.close();
  }
}
