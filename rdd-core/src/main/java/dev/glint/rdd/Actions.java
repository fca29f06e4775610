package dev.glint.rdd;

import dev.glint.core.lineage.Lineage;
import dev.glint.core.lineage.ResultStage;
import dev.glint.core.task.Concatenation;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.stream.IntStream;

/** The actions that bring elements to the driver. */
final class Actions {
  /** By how much each round of {@code take} may widen its search. */
  private static final int TAKE_GROWTH = 4;

  private Actions() {}

  static <T> List<List<T>> collectEach(JavaRDDLike<T, ?> rdd, int[] partitions) {
    return gather(rdd, partitions, (elements, task) -> Iterators.toList(elements));
  }

  /** Runs a job that answers elements. The caller may change them, so cached ones are copied. */
  static <T> List<List<T>> gather(
      JavaRDDLike<T, ?> rdd, int[] partitions, ResultStage.Action<T, List<T>> choose) {
    if (Lineage.nodesOfStage(rdd.node).stream().noneMatch(node -> node.caching().objects())) {
      return rdd.run(partitions, choose);
    }
    return rdd.run(
        partitions,
        (elements, task) -> {
          List<T> chosen = choose.apply(elements, task);
          chosen.replaceAll(task.codec()::detach);
          return chosen;
        });
  }

  static <T> List<T> collect(JavaRDDLike<T, ?> rdd) {
    List<List<T>> parts = collectEach(rdd, rdd.allPartitions());
    long size = 0;
    for (List<T> part : parts) {
      size += part.size();
    }
    List<T> all = new ArrayList<>(Math.toIntExact(size));
    parts.forEach(all::addAll);
    return all;
  }

  static <T> long[] sizes(JavaRDDLike<T, ?> rdd, int[] partitions) {
    long[] sizes = new long[partitions.length];
    rdd.<Long>run(
        partitions, (elements, task) -> Iterators.count(elements), (i, size) -> sizes[i] = size);
    return sizes;
  }

  static <T> List<T> take(JavaRDDLike<T, ?> rdd, int count) {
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
          gather(rdd, partitions, (elements, task) -> Iterators.take(elements, missing))) {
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

  static <T> List<T> smallest(JavaRDDLike<T, ?> rdd, int count, Comparator<T> order) {
    if (count <= 0) {
      return new ArrayList<>();
    }
    List<List<T>> parts =
        gather(rdd, rdd.allPartitions(), (elements, task) -> smallest(elements, count, order));
    return smallest(
        new Concatenation<>(0, parts.size(), i -> parts.get(i).iterator()), count, order);
  }

  /** Keeps up to twice the number wanted, and sorts and halves them whenever there are so many. */
  private static <T> List<T> smallest(Iterator<T> elements, int count, Comparator<T> order) {
    List<T> best = new ArrayList<>();
    boolean trimmed = false;
    while (elements.hasNext()) {
      T element = elements.next();
      if (!trimmed || order.compare(element, best.get(count - 1)) < 0) {
        best.add(element);
        if (best.size() >= 2L * count) {
          trim(best, count, order);
          trimmed = true;
        }
      }
    }
    trim(best, count, order);
    return best;
  }

  private static <T> void trim(List<T> list, int count, Comparator<T> order) {
    list.sort(order);
    list.subList(Math.min(count, list.size()), list.size()).clear();
  }
}
