package dev.glint.functions.aggregate;

/** Some numbers, as {@link NumberKeys}, that can be asked for by their place in ascending order. */
interface Distribution {
  long size();

  /** The number that has {@code place} numbers before it. */
  long keyAt(long place);
}
