package dev.glint.benchmarks.kernels;

import dev.glint.execution.type.RowHashes;
import dev.glint.execution.vector.Vector;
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

/** The nanoseconds that hashing a key takes. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(RandomColumns.ROWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(1)
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class Hashing {
  @Param({"bigint", "string"})
  public String type;

  private final RandomColumns columns = new RandomColumns();
  private final long[] hashes = new long[RandomColumns.ROWS];
  private Vector[] keys;

  @Setup
  public void fill() {
    if (type.equals("bigint")) {
      columns.add(DataTypes.LongType, 1_000_000, n -> (long) n);
    } else {
      columns.add(DataTypes.StringType, 1_000_000, n -> "key" + n);
    }
    keys = new Vector[] {columns.batch().column(0)};
  }

  @Benchmark
  public long[] hash() {
    RowHashes.hash(keys, RandomColumns.ROWS, hashes);
    return hashes;
  }

  @TearDown
  public void free() {
    columns.close();
  }
}
