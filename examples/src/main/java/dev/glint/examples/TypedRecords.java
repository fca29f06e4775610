package dev.glint.examples;

import static dev.glint.sql.functions.col;

import dev.glint.sql.Dataset;
import dev.glint.sql.Encoder;
import dev.glint.sql.Encoders;
import dev.glint.sql.GlintSession;
import dev.glint.sql.expressions.Aggregator;
import java.time.LocalDate;
import java.util.List;
import java.util.Optional;

/** Uses Java records as the rows of a Dataset. */
public final class TypedRecords {
  /** Stored as its name. */
  public enum Status {
    OPEN,
    SHIPPED
  }

  /** Each component is a column. */
  public record Order(
      long id, String city, int total, LocalDate day, Status status, Optional<String> coupon) {}

  /** The first and the last of some days. */
  public record Span(LocalDate first, LocalDate last) {}

  private static final List<Order> ORDERS =
      List.of(
          new Order(1, "Oslo", 120, LocalDate.of(2024, 3, 1), Status.SHIPPED, Optional.empty()),
          new Order(2, "Lima", 80, LocalDate.of(2024, 3, 2), Status.SHIPPED, Optional.of("SPRING")),
          new Order(3, "Oslo", 300, LocalDate.of(2024, 3, 9), Status.OPEN, Optional.empty()));

  private TypedRecords() {}

  public static void main(String[] args) {
    try (GlintSession session = GlintSession.builder().getOrCreate()) {
      Dataset<Order> orders = session.createDataset(ORDERS, Encoders.record(Order.class));
      orders.printSchema();

      // The compiler checks these names, and the optimizer sees plain columns.
      orders.where(col(Order::total).gt(100)).groupBy(col(Order::city)).count().show();

      // A lambda can do anything, at the price of an object for each row.
      System.out.println(
          orders.map(order -> order.coupon().orElse("none"), Encoders.STRING()).collectAsList());

      orders
          .groupByKey(Order::city, Encoders.STRING())
          .agg(new Days().toColumn())
          .sort("key")
          .collectAsList()
          .forEach(city -> System.out.println(city._1() + " " + city._2()));
    }
  }

  /** Finds the span of the orders of a group. */
  private static final class Days extends Aggregator<Order, Span, Span> {
    private static final long serialVersionUID = 1;

    @Override
    public Span zero() {
      return new Span(LocalDate.of(9999, 12, 31), LocalDate.of(1, 1, 1));
    }

    @Override
    public Span reduce(Span span, Order order) {
      return merge(span, new Span(order.day(), order.day()));
    }

    @Override
    public Span merge(Span a, Span b) {
      return new Span(
          a.first().isBefore(b.first()) ? a.first() : b.first(),
          a.last().isAfter(b.last()) ? a.last() : b.last());
    }

    @Override
    public Span finish(Span span) {
      return span;
    }

    @Override
    public Encoder<Span> bufferEncoder() {
      return Encoders.record(Span.class);
    }

    @Override
    public Encoder<Span> outputEncoder() {
      return bufferEncoder();
    }
  }
}
