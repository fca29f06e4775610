package dev.glint.examples.comparison;

import static java.util.Objects.requireNonNull;

import dev.glint.examples.comparison.Shop.Sale;
import dev.glint.rdd.Broadcast;
import dev.glint.rdd.Tuple2;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * With RDDs: values are combined before each shuffle, and the small side of the join is broadcast.
 */
record RddJobs(Shop shop) implements ComparedJobs {
  @Override
  public List<Tuple2<String, Long>> wordCount() {
    return shop.saleObjects()
        .flatMap(sale -> Arrays.asList(sale.note().split(" ")).iterator())
        .mapToPair(word -> new Tuple2<>(word, 1L))
        .reduceByKey(Long::sum)
        .collect();
  }

  @Override
  public List<Tuple2<String, Long>> filterAndSum() {
    long total =
        shop.saleObjects()
            .filter(sale -> sale.cents() > LARGE_SALE)
            .map(Sale::cents)
            .fold(0L, Long::sum);
    return List.of(new Tuple2<>("total", total));
  }

  @Override
  public List<Tuple2<String, Long>> groupBy() {
    return shop.saleObjects()
        .mapToPair(sale -> new Tuple2<>(sale.city(), sale.cents()))
        .reduceByKey(Long::sum)
        .collect();
  }

  @Override
  public List<Tuple2<String, Long>> join() {
    Map<Integer, String> byId =
        shop.customerObjects()
            .mapToPair(customer -> new Tuple2<>(customer.id(), customer.segment()))
            .collectAsMap();
    Broadcast<Map<Integer, String>> segments = shop.session().context().broadcast(byId);
    return shop.saleObjects()
        .mapToPair(
            sale ->
                new Tuple2<>(requireNonNull(segments.value().get(sale.customer())), sale.cents()))
        .reduceByKey(Long::sum)
        .collect();
  }

  @Override
  public List<Tuple2<String, Long>> topThree() {
    return shop.saleObjects()
        .mapToPair(sale -> new Tuple2<>(sale.city(), sale.cents()))
        .aggregateByKey(TopThree.NONE, TopThree::with, TopThree::merge)
        .flatMapValues(TopThree::amounts)
        .collect();
  }
}
