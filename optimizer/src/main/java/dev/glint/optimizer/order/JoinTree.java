package dev.glint.optimizer.order;

import org.jspecify.annotations.Nullable;

/**
 * One way to join some inputs; a single input has no sides.
 *
 * @param neighbours the inputs that share a class of equal values with one of these
 * @param bytes of a row
 */
record JoinTree(
    long inputs,
    long neighbours,
    double rows,
    double bytes,
    double cost,
    @Nullable JoinTree left,
    @Nullable JoinTree right) {
  int firstInput() {
    return Long.numberOfTrailingZeros(inputs);
  }
}
