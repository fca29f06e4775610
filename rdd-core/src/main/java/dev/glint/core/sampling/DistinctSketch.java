package dev.glint.core.sampling;

import java.io.Serializable;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A HyperLogLog sketch. It holds the hashes themselves while they are few, and is then exact. */
public final class DistinctSketch implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MAX_PRECISION = 26;

  private final int precision;
  private final Set<Long> few = new HashSet<>();
  private byte[] registers = {};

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
    if (registers.length > 0) {
      int index = (int) (hash >>> (64 - precision));
      int rank = Long.numberOfLeadingZeros(hash << precision | 1L << (precision - 1)) + 1;
      registers[index] = (byte) Math.max(registers[index], rank);
    } else if (few.add(hash) && few.size() > Math.max(64, (1 << precision) / 32)) {
      useRegisters();
    }
  }

  private void useRegisters() {
    if (registers.length == 0) {
      registers = new byte[1 << precision];
      few.forEach(this::addHash);
      few.clear();
    }
  }

  public DistinctSketch merge(DistinctSketch other) {
    other.few.forEach(this::addHash);
    for (int i = 0; i < other.registers.length; i++) {
      useRegisters();
      registers[i] = (byte) Math.max(registers[i], other.registers[i]);
    }
    return this;
  }

  public long estimate() {
    if (registers.length == 0) {
      return few.size();
    }
    double m = registers.length;
    double sum = 0;
    int empty = 0;
    for (byte rank : registers) {
      sum += Math.scalb(1.0, -rank);
      empty += rank == 0 ? 1 : 0;
    }
    double raw = 0.7213 / (1 + 1.079 / m) * m * m / sum;
    return Math.round(raw <= 3 * m && empty > 0 ? m * Math.log(m / empty) : raw);
  }
}
