package dev.glint.examples.comparison;

import dev.glint.examples.comparison.Shop.Customer;
import dev.glint.examples.comparison.Shop.Sale;
import dev.glint.rdd.Tuple2;
import dev.glint.sql.Encoder;
import dev.glint.sql.Encoders;
import dev.glint.sql.expressions.Aggregator;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/** With lambdas over typed Datasets. */
record DatasetJobs(Shop shop) implements ComparedJobs {
  @Override
  public List<Tuple2<String, Long>> wordCount() {
    return shop.sales()
        .flatMap(sale -> Arrays.asList(sale.note().split(" ")).iterator(), Encoders.STRING())
        .groupByKey(word -> word, Encoders.STRING())
        .count()
        .collectAsList();
  }

  @Override
  public List<Tuple2<String, Long>> filterAndSum() {
    long total =
        shop.sales()
            .map(sale -> sale.cents() > LARGE_SALE ? sale.cents() : 0L, Encoders.LONG())
            .reduce(Long::sum);
    return List.of(new Tuple2<>("total", total));
  }

  @Override
  public List<Tuple2<String, Long>> groupBy() {
    return shop.sales()
        .groupByKey(Sale::city, Encoders.STRING())
        .mapValues(Sale::cents, Encoders.LONG())
        .reduceGroups(Long::sum)
        .collectAsList();
  }

  @Override
  public List<Tuple2<String, Long>> join() {
    return shop.sales()
        .joinWith(
            shop.customers(),
            shop.sales().col(Sale::customer).equalTo(shop.customers().col(Customer::id)))
        .groupByKey(pair -> pair._2().segment(), Encoders.STRING())
        .mapValues(pair -> pair._1().cents(), Encoders.LONG())
        .reduceGroups(Long::sum)
        .collectAsList();
  }

  @Override
  public List<Tuple2<String, Long>> topThree() {
    List<Tuple2<String, Long>> top = new ArrayList<>();
    for (Tuple2<String, TopThree> city :
        shop.sales()
            .groupByKey(Sale::city, Encoders.STRING())
            .agg(new Largest().toColumn())
            .collectAsList()) {
      city._2().amounts().forEachRemaining(amount -> top.add(new Tuple2<>(city._1(), amount)));
    }
    return top;
  }

  private static final class Largest extends Aggregator<Sale, TopThree, TopThree> {
    private static final long serialVersionUID = 1;

    @Override
    public TopThree zero() {
      return TopThree.NONE;
    }

    @Override
    public TopThree reduce(TopThree top, Sale sale) {
      return top.with(sale.cents());
    }

    @Override
    public TopThree merge(TopThree left, TopThree right) {
      return left.merge(right);
    }

    @Override
    public TopThree finish(TopThree top) {
      return top;
    }

    @Override
    public Encoder<TopThree> bufferEncoder() {
      return Encoders.record(TopThree.class);
    }

    @Override
    public Encoder<TopThree> outputEncoder() {
      return bufferEncoder();
    }
  }
}
