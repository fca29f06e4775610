package dev.glint.benchmarks.kernels;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.simd.DelimiterLoops;
import dev.glint.execution.simd.Kernels;
import dev.glint.execution.simd.RangeLoops;
import dev.glint.execution.simd.UnpackLoops;
import java.util.SplittableRandom;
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

/**
 * The nanoseconds that a kernel takes for a value, or for eight bytes of text, without the Vector
 * API and with it. Hashing has no vector form, since the JIT vectorizes its plain loop.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@OperationsPerInvocation(RandomColumns.ROWS)
@Warmup(iterations = 2, time = 1)
@Measurement(iterations = 2, time = 1)
@Fork(value = 1, jvmArgsAppend = "--add-modules=jdk.incubator.vector")
@SuppressWarnings("NullAway.Init") // JMH sets the parameters, and then calls the set-up.
public class SimdLoops {
  @Param({"scalar", "vector"})
  public String kind;

  private final Arena arena = Arena.unlimited();
  private final byte[] bytes = new byte[8 * RandomColumns.ROWS];
  private final byte[] marks = new byte[RandomColumns.ROWS];
  private final int[] rows = new int[RandomColumns.ROWS];
  private long address;
  private int width = 11;
  private RangeLoops ranges;
  private UnpackLoops unpacking;
  private DelimiterLoops delimiters;

  @Setup
  public void fill() {
    new SplittableRandom(1).nextBytes(bytes);
    address = arena.newBuffer().ensure(bytes.length);
    Memory.copy(bytes, 0, address, bytes.length);
    Kernels kernels = kind.equals("scalar") ? Kernels.SCALAR : requireNonNull(Kernels.vector());
    ranges = kernels.ranges();
    unpacking = kernels.unpacking();
    delimiters = kernels.delimiters();
  }

  @Benchmark
  public int selectInts() {
    return ranges.selectInts(address, -(1 << 30), 1 << 30, false, RandomColumns.ROWS, rows);
  }

  @Benchmark
  public int selectLongs() {
    return ranges.selectLongs(address, -(1L << 62), 1L << 62, false, RandomColumns.ROWS, rows);
  }

  @Benchmark
  public int[] unpackBits() {
    unpacking.unpack(address, width, RandomColumns.ROWS, rows, 0);
    return rows;
  }

  @Benchmark
  public byte[] markDelimiters() {
    delimiters.mark(bytes, RandomColumns.ROWS, (byte) ',', (byte) '\n', marks);
    return marks;
  }

  @TearDown
  public void free() {
    arena.close();
  }
}
