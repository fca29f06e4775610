package dev.glint.examples.comparison;

import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.sql.Dataset;
import dev.glint.sql.Encoders;
import dev.glint.sql.GlintSession;
import java.io.Serializable;
import java.util.SplittableRandom;
import java.util.StringJoiner;

/**
 * Generated sales and customers, cached twice: as objects for the RDD jobs, and as columns for the
 * others.
 */
record Shop(
    GlintSession session,
    RDD<Sale> saleObjects,
    RDD<Customer> customerObjects,
    Dataset<Sale> sales,
    Dataset<Customer> customers) {
  private static final int CITIES = 200;
  private static final int WORDS = 1000;
  private static final int WORDS_PER_NOTE = 3;
  private static final int SALES_PER_CUSTOMER = 20;

  /** One sale, of up to 1,000.00. */
  record Sale(int customer, String city, long cents, String note) implements Serializable {}

  record Customer(int id, String segment) implements Serializable {}

  static Shop generate(GlintSession session, int rows) {
    int customerCount = Math.max(1, rows / SALES_PER_CUSTOMER);
    int partitions = 4 * session.context().defaultParallelism();
    RDD<Sale> saleObjects =
        session
            .range(0, rows, 1, partitions)
            .rdd()
            .map(id -> sale(id, customerCount))
            .persist(StorageLevel.MEMORY_AND_DISK);
    RDD<Customer> customerObjects =
        session
            .range(customerCount)
            .rdd()
            .map(id -> new Customer(id.intValue(), "segment" + id % 10))
            .cache();
    Dataset<Sale> sales = session.createDataset(saleObjects, Encoders.record(Sale.class)).cache();
    Dataset<Customer> customers =
        session.createDataset(customerObjects, Encoders.record(Customer.class)).cache();
    sales.createOrReplaceTempView("sales");
    customers.createOrReplaceTempView("customers");
    return new Shop(session, saleObjects, customerObjects, sales, customers);
  }

  private static Sale sale(long id, int customers) {
    SplittableRandom random = new SplittableRandom(id);
    StringJoiner note = new StringJoiner(" ");
    for (int i = 0; i < WORDS_PER_NOTE; i++) {
      note.add("word" + random.nextInt(WORDS));
    }
    return new Sale(
        random.nextInt(customers),
        "city" + random.nextInt(CITIES),
        random.nextInt(100_000),
        note.toString());
  }
}
