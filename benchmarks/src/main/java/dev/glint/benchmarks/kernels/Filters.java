package dev.glint.benchmarks.kernels;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Selector;
import dev.glint.execution.vector.Batch;
import dev.glint.sql.types.DataTypes;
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

/** The nanoseconds that a range filter takes for a row, without the Vector API and with it. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(Columns.ROWS)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class Filters {
  @Param({"int", "bigint"})
  public String type;

  @Param({"2", "50"})
  public int percentKept;

  private final Columns columns = new Columns();
  private final int[] rows = new int[Columns.ROWS];
  private Selector selector;
  private Batch batch;

  @Setup
  public void bind() {
    Expression values =
        type.equals("int")
            ? columns.add(DataTypes.IntegerType, 100, n -> n)
            : columns.add(DataTypes.LongType, 100, n -> (long) n);
    selector =
        columns
            .binder()
            .selector(Columns.call("between", values, Literal.of(10), Literal.of(9 + percentKept)));
    batch = columns.batch();
  }

  @Benchmark
  @Fork(1)
  public int scalar() {
    return selector.select(batch, rows);
  }

  @Benchmark
  @Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
  public int vector() {
    return selector.select(batch, rows);
  }

  @TearDown
  public void free() {
    columns.close();
  }
}
