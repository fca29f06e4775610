package dev.glint.examples.comparison;

import java.io.Serializable;
import java.util.Iterator;
import java.util.stream.LongStream;

/** The three largest amounts seen so far; -1 where there are fewer. */
record TopThree(long first, long second, long third) implements Serializable {
  static final TopThree NONE = new TopThree(-1, -1, -1);

  TopThree with(long amount) {
    if (amount <= third) {
      return this;
    } else if (amount <= second) {
      return new TopThree(first, second, amount);
    }
    return amount <= first
        ? new TopThree(first, amount, second)
        : new TopThree(amount, first, second);
  }

  TopThree merge(TopThree other) {
    return with(other.first).with(other.second).with(other.third);
  }

  Iterator<Long> amounts() {
    return LongStream.of(first, second, third).filter(amount -> amount >= 0).iterator();
  }
}
