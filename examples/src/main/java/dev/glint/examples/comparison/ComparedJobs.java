package dev.glint.examples.comparison;

import dev.glint.rdd.Tuple2;
import java.util.List;

/** The five jobs. Each gives pairs of a label and a number, in any order. */
interface ComparedJobs {
  /** The sales that {@link #filterAndSum} adds up are above this. */
  long LARGE_SALE = 90_000;

  /** How often each word occurs in the notes. */
  List<Tuple2<String, Long>> wordCount();

  /** The total of the large sales. */
  List<Tuple2<String, Long>> filterAndSum();

  /** The total of each city. */
  List<Tuple2<String, Long>> groupBy();

  /** The total of each segment of customers. */
  List<Tuple2<String, Long>> join();

  /** The three largest sales of each city. */
  List<Tuple2<String, Long>> topThree();
}
