package dev.glint.core.sampling;

import dev.glint.algorithms.HyperLogLog;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Counts distinct objects: exactly while their hashes are few, and then by {@link HyperLogLog}. */
public final class DistinctSketch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_PRECISION = 26;

  /** Counts up to this are exact at any precision, since an error in a small one is easily seen. */
  private static final int MIN_EXACT = 256;

  private final int precision;
  private final Set<Long> few = new HashSet<>();
  private @Nullable HyperLogLog many;

  public DistinctSketch(double relativeError) {
    double bits = Math.ceil(2 * Math.log(1.054 / relativeError) / Math.log(2));
    if (!(bits <= MAX_PRECISION)) {
      throw new IllegalArgumentException(
          "The relative error must be at least 0.00013, but is " + relativeError + ".");
    }
    precision = (int) Math.max(bits, 4);
  }

  public DistinctSketch add(@Nullable Object value) {
    long hash = 0;
    if (value instanceof String text) {
      for (int i = 0; i < text.length(); i++) {
        hash = (hash + text.charAt(i) + 1) * 0x9e3779b97f4a7c15L;
      }
    } else if (value instanceof Long number) {
      hash = number;
    } else {
      hash =
          value instanceof Double number
              ? Double.doubleToLongBits(number)
              : Objects.hashCode(value);
    }
    hash += 0x9e3779b97f4a7c15L;
    hash = (hash ^ (hash >>> 30)) * 0xbf58476d1ce4e5b9L;
    hash = (hash ^ (hash >>> 27)) * 0x94d049bb133111ebL;
    addHash(hash ^ (hash >>> 31));
    return this;
  }

  private void addHash(long hash) {
    if (many != null) {
      many.add(hash);
    } else if (few.add(hash) && few.size() > Math.max(MIN_EXACT, (1 << precision) / 32)) {
      useRegisters();
    }
  }

  private HyperLogLog useRegisters() {
    if (many == null) {
      many = new HyperLogLog(precision);
      few.forEach(many::add);
      few.clear();
    }
    return many;
  }

  public DistinctSketch merge(DistinctSketch other) {
    other.few.forEach(this::addHash);
    if (other.many != null) {
      useRegisters().merge(ByteBuffer.wrap(other.many.registers()));
    }
    return this;
  }

  public long estimate() {
    return many == null ? few.size() : many.flajoletEstimate();
  }
}
