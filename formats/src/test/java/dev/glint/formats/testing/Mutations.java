package dev.glint.formats.testing;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import dev.glint.error.SqlError;
import dev.glint.execution.memory.ArrowMemory;
import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Source;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Reads files with a few bytes changed. Each must give rows or an error that names it. The system
 * property {@code fuzz.rounds} lengthens the run, and {@code fuzz.seed} varies it.
 */
public final class Mutations {
  public static final int RUNS = Integer.getInteger("fuzz.rounds", 1500);
  public static final long SEED = Long.getLong("fuzz.seed", 1);
  private static final Duration PATIENCE = Duration.ofSeconds(20);
  private static final int[] EDGES = {0, 1, 0x7F, 0x80, 0xFF};

  private Mutations() {}

  /** Writes each mutation to {@code path}, and reads it with some options. */
  public static void check(List<byte[]> originals, Path path, String... options)
      throws IOException {
    int refused = 0;
    for (int run = 0; run < RUNS; run++) {
      SplittableRandom random = new SplittableRandom(SEED * 1_000_000_007 + run);
      Files.write(path, mutate(originals.get(random.nextInt(originals.size())), random));
      try {
        assertTimeoutPreemptively(
            PATIENCE, () -> readEverything(Tables.open(path, options), random));
      } catch (SqlError e) {
        refused++;
        assertThat(e.getMessage())
            .as("run %d", run)
            .containsAnyOf(path.toString(), "LIMIT_EXCEEDED");
      } catch (RuntimeException | AssertionError e) {
        throw new AssertionError("run " + run, e);
      }
    }
    assertThat(refused).isBetween(RUNS / 10, RUNS * 9 / 10);
    assertThat(ArrowMemory.allocatedBytes()).isZero();
  }

  private static void readEverything(Source source, SplittableRandom random) {
    int width = source.schema().size();
    if (width == 0) {
      return;
    }
    ColumnStatistics statistics = source.statistics(random.nextInt(width));
    assertThat(statistics.nullFraction()).isBetween(0.0, 1.0);
    int column = random.nextInt(width);
    Domain any =
        new Domain(
            column,
            source.schema().apply(column).dataType(),
            List.of(new Domain.Range(null, null)),
            false);
    int share = random.nextBoolean() ? 100 : random.nextInt(60);
    Tables.read(
        source,
        Tables.request(source, 50 + random.nextInt(99), any),
        row -> random.nextInt(100) < share);
  }

  private static byte[] mutate(byte[] original, SplittableRandom random) {
    byte[] bytes = original.clone();
    for (int left = 1 + random.nextInt(3); left > 0; left--) {
      int at = random.nextInt(bytes.length - 8);
      switch (random.nextInt(5)) {
        case 0 -> bytes[at] ^= (byte) (1 << random.nextInt(8));
        case 1 -> bytes[at] = (byte) EDGES[random.nextInt(EDGES.length)];
        case 2 -> bytes[at] += (byte) (random.nextInt(9) - 4);
        case 3 -> Arrays.fill(bytes, at, at + random.nextInt(6), (byte) -1);
        default -> System.arraycopy(original, random.nextInt(bytes.length - 8), bytes, at, 8);
      }
    }
    return bytes;
  }
}
