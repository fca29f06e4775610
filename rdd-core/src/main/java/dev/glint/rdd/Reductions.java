package dev.glint.rdd;

import dev.glint.core.task.Unchecked;
import dev.glint.rdd.function.Function2;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Iterator;
import java.util.List;

/** The actions that combine all elements into one value. Partitions are merged in their order. */
final class Reductions {
  private Reductions() {}

  static <T> T reduce(JavaRDDLike<T, ?> rdd, Function2<T, T, T> combine) {
    List<T> results = new ArrayList<>();
    Actions.gather(rdd, rdd.allPartitions(), (elements, task) -> reduced(elements, combine))
        .forEach(results::addAll);
    return Actions.only(reduced(results.iterator(), combine));
  }

  /** The one combined value, or nothing if there are no elements. */
  private static <T> List<T> reduced(Iterator<T> elements, Function2<T, T, T> combine) {
    List<T> result = new ArrayList<>(1);
    if (elements.hasNext()) {
      result.add(folded(elements.next(), elements, combine));
    }
    return result;
  }

  private static <T, U> U folded(U start, Iterator<T> elements, Function2<U, T, U> add) {
    U result = start;
    try {
      while (elements.hasNext()) {
        result = add.call(result, elements.next());
      }
    } catch (Exception e) {
      throw Unchecked.rethrow(e);
    }
    return result;
  }

  static <T, U> U aggregate(
      JavaRDDLike<T, ?> rdd, U zero, Function2<U, T, U> add, Function2<U, U, U> merge) {
    Zero<U> start = new Zero<>(zero, rdd.context());
    return folded(start.copy(), foldPartitions(rdd, start, add).collect().iterator(), merge);
  }

  private static <T, U> RDD<U> foldPartitions(
      JavaRDDLike<T, ?> rdd, Zero<U> start, Function2<U, T, U> add) {
    return rdd.transform(
        "aggregate",
        false,
        (elements, index, task) ->
            Collections.singletonList(folded(start.copy(), elements, add)).iterator());
  }

  static <T> T treeReduce(JavaRDDLike<T, ?> rdd, Function2<T, T, T> combine, int depth) {
    RDD<T> results = rdd.mapPartitions(elements -> reduced(elements, combine).iterator());
    for (int width : widths(results.getNumPartitions(), depth)) {
      results = byTarget(results, width).reduceByKey(combine, width).values();
    }
    return reduce(results, combine);
  }

  static <T, U> U treeAggregate(
      JavaRDDLike<T, ?> rdd,
      U zero,
      Function2<U, T, U> add,
      Function2<U, U, U> merge,
      int depth,
      boolean endInOneTask) {
    RDD<U> results = foldPartitions(rdd, new Zero<>(zero, rdd.context()), add);
    List<Integer> widths = widths(results.getNumPartitions(), depth);
    if (endInOneTask && results.getNumPartitions() > 1 && !widths.contains(1)) {
      widths.add(1);
    }
    for (int width : widths) {
      results = byTarget(results, width).foldByKey(zero, width, merge).values();
    }
    return results.fold(zero, merge);
  }

  /** The number of partitions after each round. A round is added only while it saves work. */
  private static List<Integer> widths(int partitions, int depth) {
    if (depth < 1) {
      throw new IllegalArgumentException("The depth must be at least 1, but is " + depth + ".");
    }
    int fanIn = Math.max((int) Math.ceil(Math.pow(partitions, 1.0 / depth)), 2);
    List<Integer> widths = new ArrayList<>();
    for (int width = partitions; width > fanIn + Math.ceil((double) width / fanIn); ) {
      width /= fanIn;
      widths.add(width);
    }
    return widths;
  }

  private static <U> PairRDD<Integer, U> byTarget(RDD<U> results, int width) {
    return results.mapWithToPair(
        index -> index % width, (result, target) -> new Tuple2<>(target, result));
  }
}
