package dev.glint.algorithms;

import java.io.Serializable;
import java.nio.ByteBuffer;

/** A sketch of the number of distinct 64-bit hashes, in {@code 2^precision} registers. */
public final class HyperLogLog implements Serializable {
  private static final long serialVersionUID = 1;

  /** Linear counting beats Ertl's estimator up to about this many values for each register. */
  private static final double MAX_LINEAR_PER_REGISTER = 0.78;

  private final int precision;

  /** For each bucket of hashes, the longest run of leading zeros seen, plus one. */
  private final byte[] registers;

  public HyperLogLog(int precision) {
    this.precision = precision;
    this.registers = new byte[1 << precision];
  }

  public void add(long hash) {
    int bucket = (int) (hash >>> (64 - precision));
    int run = Long.numberOfLeadingZeros(hash << precision | 1L << (precision - 1)) + 1;
    registers[bucket] = (byte) Math.max(registers[bucket], run);
  }

  /** Adds the {@link #registers} of a sketch of the same precision. */
  public void merge(ByteBuffer other) {
    for (int bucket = 0; bucket < registers.length; bucket++) {
      registers[bucket] = (byte) Math.max(registers[bucket], other.get(bucket));
    }
  }

  /** The sketch's own array, not a copy. */
  public byte[] registers() {
    return registers;
  }

  /** By linear counting if small, or else by Ertl's estimator, which needs no table of biases. */
  public long ertlEstimate() {
    double buckets = registers.length;
    int empty = emptyRegisters();
    double linear = linearCount(empty);
    return Math.round(
        linear <= MAX_LINEAR_PER_REGISTER * buckets
            ? linear
            : harmonicCount(buckets * sigma(empty / buckets)));
  }

  /** By Flajolet's estimator, with linear counting up to three values for each register. */
  public long flajoletEstimate() {
    int empty = emptyRegisters();
    double raw = harmonicCount(empty);
    return Math.round(raw <= 3.0 * registers.length && empty > 0 ? linearCount(empty) : raw);
  }

  private int emptyRegisters() {
    int empty = 0;
    for (byte run : registers) {
      empty += run == 0 ? 1 : 0;
    }
    return empty;
  }

  private double linearCount(int empty) {
    double buckets = registers.length;
    return buckets * Math.log(buckets / empty);
  }

  /** The count from the harmonic mean, in whose sum the empty registers add {@code ofEmpty}. */
  private double harmonicCount(double ofEmpty) {
    double buckets = registers.length;
    double sum = 0;
    for (byte run : registers) {
      sum += run == 0 ? 0 : 1.0 / (1L << run);
    }
    return 0.7213 / (1 + 1.079 / buckets) * buckets * buckets / (sum + ofEmpty);
  }

  /** Ertl's correction for the share of registers that are empty, which is below 1. */
  private static double sigma(double share) {
    double sum = share;
    double weight = 1;
    for (double power = share * share; power > 1e-18; power *= power) {
      sum += power * weight;
      weight *= 2;
    }
    return sum;
  }
}
