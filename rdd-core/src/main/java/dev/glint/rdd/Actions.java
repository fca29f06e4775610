package dev.glint.rdd;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** The actions that bring elements to the driver. */
final class Actions {
  /** By how much each round of {@code take} may widen its search. */
  private static final int TAKE_GROWTH = 4;

  private Actions() {}

  static <T> List<List<T>> collectEach(RDDLike<T, ?> rdd, int[] partitions) {
    return rdd.run(partitions, (elements, task) -> Iterators.toList(elements));
  }

  static <T> List<T> collect(RDDLike<T, ?> rdd) {
    List<List<T>> parts = collectEach(rdd, rdd.allPartitions());
    long size = 0;
    for (List<T> part : parts) {
      size += part.size();
    }
    List<T> all = new ArrayList<>(Math.toIntExact(size));
    parts.forEach(all::addAll);
    return all;
  }

  static <T> long[] sizes(RDDLike<T, ?> rdd, int[] partitions) {
    long[] sizes = new long[partitions.length];
    rdd.<Long>run(
        partitions, (elements, task) -> Iterators.count(elements), (i, size) -> sizes[i] = size);
    return sizes;
  }

  static <T> List<T> take(RDDLike<T, ?> rdd, int count) {
    List<T> taken = new ArrayList<>();
    int total = rdd.getNumPartitions();
    for (int scanned = 0; taken.size() < count && scanned < total; ) {
      int missing = count - taken.size();
      long width = (long) scanned * TAKE_GROWTH;
      if (!taken.isEmpty()) {
        width = Math.min(width, (long) Math.ceil((double) missing * scanned / taken.size()));
      }
      int end = (int) Math.min(total, scanned + Math.max(width, 1));
      int[] partitions = IntStream.range(scanned, end).toArray();
      for (List<T> part :
          rdd.run(partitions, (elements, task) -> Iterators.take(elements, missing))) {
        taken.addAll(part.subList(0, Math.min(part.size(), count - taken.size())));
      }
      scanned = end;
    }
    return taken;
  }

  static <T> T only(List<T> atMostOne) {
    if (atMostOne.isEmpty()) {
      throw new UnsupportedOperationException("empty collection");
    }
    return atMostOne.get(0);
  }
}
