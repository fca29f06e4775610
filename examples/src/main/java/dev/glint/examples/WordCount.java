package dev.glint.examples;

import dev.glint.rdd.GlintContext;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;

/** Prints the ten most frequent words of the files named by the argument, or of a short text. */
public final class WordCount {
  private static final Pattern NOT_A_WORD = Pattern.compile("[^\\p{L}\\p{N}']+");
  private static final List<String> RHYME =
      List.of(
          "This is the house that Jack built.",
          "This is the malt that lay in the house that Jack built.",
          "This is the rat that ate the malt that lay in the house that Jack built.");

  private WordCount() {}

  public static void main(String[] args) {
    try (GlintContext context = new GlintContext()) {
      RDD<String> lines = args.length > 0 ? context.textFile(args[0]) : context.parallelize(RHYME);

      PairRDD<String, Long> counts =
          lines
              .flatMap(line -> NOT_A_WORD.splitAsStream(line.toLowerCase(Locale.ROOT)).iterator())
              .filter(word -> !word.isEmpty())
              .mapToPair(word -> new Tuple2<>(word, 1L))
              .reduceByKey(Long::sum);

      // Nothing has been read so far: an action, such as takeOrdered, starts the job.
      for (Tuple2<String, Long> count : counts.takeOrdered(10, new MostFrequentFirst())) {
        System.out.printf("%8d  %s%n", count._2(), count._1());
      }
    }
  }

  private record MostFrequentFirst() implements Comparator<Tuple2<String, Long>>, Serializable {
    @Override
    public int compare(Tuple2<String, Long> a, Tuple2<String, Long> b) {
      int byCount = b._2().compareTo(a._2());
      return byCount != 0 ? byCount : a._1().compareTo(b._1());
    }
  }
}
