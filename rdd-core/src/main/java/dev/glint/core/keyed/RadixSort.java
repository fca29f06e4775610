package dev.glint.core.keyed;

/**
 * A stable sort of unsigned 64-bit keys, each with a 64-bit payload. It splits on the highest bits
 * that differ, so bits that all keys share cost nothing.
 */
final class RadixSort {
  private static final int INSERTION_LIMIT = 48;
  private static final int MAX_DIGIT_BITS = 11;

  private final long[] keys;
  private final long[] payloads;
  private long[] spareKeys = {};
  private long[] sparePayloads = {};

  RadixSort(long[] keys, long[] payloads) {
    this.keys = keys;
    this.payloads = payloads;
  }

  void sort(int from, int to) {
    int size = to - from;
    if (size <= INSERTION_LIMIT) {
      insertionSort(from, to);
      return;
    }
    long differing = 0;
    boolean ordered = true;
    for (int i = from + 1; i < to; i++) {
      differing |= keys[i] ^ keys[i - 1];
      ordered &= keys[i - 1] + Long.MIN_VALUE <= keys[i] + Long.MIN_VALUE;
    }
    if (ordered) {
      return;
    }
    int bits = Math.min(MAX_DIGIT_BITS, 31 - Integer.numberOfLeadingZeros(size));
    int shift = Math.max(0, 64 - Long.numberOfLeadingZeros(differing) - bits);
    int start = 0;
    for (int end : distribute(from, to, shift, (1 << bits) - 1)) {
      if (end - start > 1 && shift > 0) {
        sort(from + start, from + end);
      }
      start = end;
    }
  }

  /** Orders the range by one digit, and answers where each digit's keys end within it. */
  private int[] distribute(int from, int to, int shift, int mask) {
    int size = to - from;
    if (spareKeys.length < size) {
      spareKeys = new long[size];
      sparePayloads = new long[size];
    }
    int[] positions = new int[mask + 1];
    for (int i = from; i < to; i++) {
      positions[(int) (keys[i] >>> shift) & mask]++;
    }
    for (int digit = 0, start = 0; digit <= mask; digit++) {
      int count = positions[digit];
      positions[digit] = start;
      start += count;
    }
    long[] targetKeys = spareKeys;
    long[] targetPayloads = sparePayloads;
    for (int i = from; i < to; i++) {
      int target = positions[(int) (keys[i] >>> shift) & mask]++;
      targetKeys[target] = keys[i];
      targetPayloads[target] = payloads[i];
    }
    System.arraycopy(targetKeys, 0, keys, from, size);
    System.arraycopy(targetPayloads, 0, payloads, from, size);
    return positions;
  }

  private void insertionSort(int from, int to) {
    for (int i = from + 1; i < to; i++) {
      long key = keys[i];
      long payload = payloads[i];
      int at = i;
      for (; at > from && keys[at - 1] + Long.MIN_VALUE > key + Long.MIN_VALUE; at--) {
        keys[at] = keys[at - 1];
        payloads[at] = payloads[at - 1];
      }
      keys[at] = key;
      payloads[at] = payload;
    }
  }
}
