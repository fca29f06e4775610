package dev.glint.core.lineage;

import dev.glint.core.memory.SizedValue;
import dev.glint.core.serial.Block;
import java.util.zip.CRC32C;
import org.jspecify.annotations.Nullable;

/** Passes on a map task's blocks, and sums up what another run of the task should repeat. */
final class OutputDigest implements Shuffle.Sink {
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Shuffle.Dealing dealing;
  private final Shuffle.Sink sink;
  private final @Nullable CRC32C[] checksums;
  private long counts;

  OutputDigest(Shuffle.Dealing dealing, int reducers, Shuffle.Sink sink) {
    this.dealing = dealing;
    this.sink = sink;
    this.checksums = new CRC32C[dealing == Shuffle.Dealing.IN_TURN ? reducers : 0];
  }

  @Override
  public void accept(int reducer, Block block) {
    if (dealing == Shuffle.Dealing.IN_TURN) {
      CRC32C checksum = checksums[reducer];
      if (checksum == null) {
        checksum = new CRC32C();
        checksums[reducer] = checksum;
      }
      checksum.update(block.bytes());
    } else if (dealing == Shuffle.Dealing.BY_KEY && !holdsBatches(block)) {
      counts += block.count() * mix(reducer + 1L);
    }
    sink.accept(reducer, block);
  }

  /** The same rows may be cut into any number of batches. */
  private static boolean holdsBatches(Block block) {
    for (Object reference : block.references()) {
      if (reference instanceof SizedValue) {
        return true;
      }
    }
    return false;
  }

  private static long mix(long value) {
    long product = value * ODD_MULTIPLIER;
    return (product ^ (product >>> 29)) * ODD_MULTIPLIER;
  }

  long value() {
    long value = counts;
    for (CRC32C checksum : checksums) {
      value = mix(value) + (checksum == null ? 0 : checksum.getValue());
    }
    return value;
  }
}
