package dev.glint.examples;

import dev.glint.rdd.GlintContext;
import dev.glint.rdd.PairRDD;
import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;

/** Ranks pages by the links between them. Each line of the input is one link: {@code from to}. */
public final class PageRank {
  private static final double DAMPING = 0.85;
  private static final List<String> SMALL_SITE =
      List.of(
          "home docs", "home blog", "docs home", "docs api", "api docs", "blog home", "blog docs");

  private PageRank() {}

  public static void main(String[] args) {
    try (GlintContext context = new GlintContext()) {
      RDD<String> lines =
          args.length > 0 ? context.textFile(args[0]) : context.parallelize(SMALL_SITE);
      int rounds = args.length > 1 ? Integer.parseInt(args[1]) : 20;

      // Every round joins with the links. They are cached, and already partitioned by page, so
      // they are read once and never shuffled again.
      PairRDD<String, Iterable<String>> links =
          lines
              .filter(line -> !line.isBlank())
              .mapToPair(PageRank::parseLink)
              .distinct()
              .groupByKey()
              .cache();

      PairRDD<String, Double> ranks = links.mapValues(targets -> 1.0);
      for (int round = 0; round < rounds; round++) {
        ranks =
            links
                .join(ranks)
                .flatMapToPair(page -> share(page._1(), page._2()._2(), page._2()._1()))
                .reduceByKey(Double::sum)
                .mapValues(received -> 1 - DAMPING + DAMPING * received);
      }

      for (Tuple2<String, Double> page : ranks.sortBy(Tuple2::_2, false, 1).take(10)) {
        System.out.printf(Locale.ROOT, "%8.3f  %s%n", page._2(), page._1());
      }
    }
  }

  private static Tuple2<String, String> parseLink(String line) {
    String[] pages = line.strip().split("\\s+");
    if (pages.length != 2) {
      throw new IllegalArgumentException("Expected two pages on the line: " + line);
    }
    return new Tuple2<>(pages[0], pages[1]);
  }

  /** Divides a page's rank between its targets. */
  private static Iterator<Tuple2<String, Double>> share(
      String page, double rank, Iterable<String> targets) {
    List<String> all = new ArrayList<>();
    targets.forEach(all::add);
    List<Tuple2<String, Double>> shares = new ArrayList<>();
    all.forEach(target -> shares.add(new Tuple2<>(target, rank / all.size())));
    // A page that nothing links to must still be there in the next round.
    shares.add(new Tuple2<>(page, 0.0));
    return shares.iterator();
  }
}
