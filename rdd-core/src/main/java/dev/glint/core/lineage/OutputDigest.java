package dev.glint.core.lineage;

import dev.glint.core.serial.Block;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32C;

/** Passes on a map task's blocks, and sums up what another run of the task should repeat. */
final class OutputDigest implements Shuffle.Sink {
  private static final long ODD_MULTIPLIER = 0x9E3779B97F4A7C15L;

  private final Shuffle.Dealing dealing;
  private final Shuffle.Sink sink;
  private final Map<Integer, CRC32C> checksums = new TreeMap<>();
  private final long step;
  private long keys;

  OutputDigest(Shuffle.Dealing dealing, Determinism input, Shuffle.Sink sink) {
    // Where the records' order is fixed, two of them that exchange their keys are noticed too.
    this.step = input == Determinism.DETERMINATE ? ODD_MULTIPLIER : 1;
    this.dealing = dealing;
    this.sink = sink;
  }

  @Override
  public void accept(int reducer, Block block) {
    if (dealing == Shuffle.Dealing.IN_TURN) {
      checksums.computeIfAbsent(reducer, unused -> new CRC32C()).update(block.bytes());
    }
    sink.accept(reducer, block);
  }

  @Override
  public void noteKey(long hash) {
    keys = keys * step + mix(hash + 1);
  }

  private static long mix(long value) {
    long product = value * ODD_MULTIPLIER;
    return (product ^ (product >>> 29)) * ODD_MULTIPLIER;
  }

  long value() {
    long value = keys;
    for (Map.Entry<Integer, CRC32C> entry : checksums.entrySet()) {
      value = mix(value + entry.getKey()) + entry.getValue().getValue();
    }
    return value;
  }
}
