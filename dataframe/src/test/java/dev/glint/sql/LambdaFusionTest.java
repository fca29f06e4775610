package dev.glint.sql;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.RDD;
import dev.glint.rdd.Tuple2;
import dev.glint.rdd.function.FilterFunction;
import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.math.BigDecimal;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Which lambdas get the very objects of the one before, and which a copy. It is as in Spark. */
class LambdaFusionTest extends SessionTestBase {
  private static final Encoder<Item> ITEMS = Encoders.bean(Item.class);
  private static final String SAME = "1:7";
  private static final String COPY = "1:0";

  private static final FilterFunction<Item> BUMP =
      item -> {
        item.n++;
        item.unencoded++;
        return true;
      };

  /** A bean with a field that does not survive its encoder. */
  public static final class Item implements Serializable {
    private static final long serialVersionUID = 1;
    private int n;
    private int unencoded;

    static Item marked() {
      Item item = new Item();
      item.n = 1;
      item.unencoded = 7;
      return item;
    }

    public int getN() {
      return n;
    }

    public void setN(int n) {
      this.n = n;
    }

    @Override
    public String toString() {
      return n + ":" + unencoded;
    }
  }

  record Span(int from, int to) {}

  private static Dataset<Item> mapped() {
    return session.range(0, 1, 1, 1).map(id -> Item.marked(), Encoders.bean(Item.class));
  }

  private static Dataset<Item> rows() {
    return session.sql("SELECT 1 AS n, 'extra' AS other").as(ITEMS);
  }

  private static RDD<Item> objects() {
    return session.context().parallelize(List.of(1), 1).map(n -> Item.marked());
  }

  private static <T> String seen(Dataset<T> objects) {
    return text(objects.map((MapFunction<T, String>) String::valueOf, Encoders.STRING()));
  }

  @Test
  void neighboursShareTheirObjects() {
    assertThat(seen(mapped())).isEqualTo(SAME);
    assertThat(seen(mapped().toDF().as(ITEMS).as("alias"))).isEqualTo(SAME);
    assertThat(seen(mapped().select("n").as(ITEMS))).isEqualTo(SAME);
    assertThat(seen(mapped().flatMap(item -> List.of(item).iterator(), ITEMS))).isEqualTo(SAME);
    assertThat(seen(mapped().mapPartitions(items -> items, ITEMS))).isEqualTo(SAME);
    assertThat(seen(session.createDataset(objects(), ITEMS))).isEqualTo(SAME);
    mapped().createOrReplaceTempView("mapped");
    assertThat(seen(session.table("mapped").as(ITEMS))).isEqualTo(SAME);
    KeyValueGroupedDataset<Integer, Item> groups = rows().groupByKey(Item::getN, Encoders.INT());
    assertThat(seen(groups.mapGroups((key, items) -> Item.marked(), ITEMS))).isEqualTo(SAME);
    assertThat(
            seen(groups.cogroup(groups, (key, a, b) -> List.of(Item.marked()).iterator(), ITEMS)))
        .isEqualTo(SAME);
  }

  @Test
  void anythingBetweenThemEncodes() {
    assertThat(seen(mapped().where("n > 0"))).isEqualTo(COPY);
    assertThat(seen(mapped().limit(5))).isEqualTo(COPY);
    assertThat(seen(mapped().coalesce(1))).isEqualTo(COPY);
    assertThat(seen(session.createDataset(List.of(Item.marked()), ITEMS))).isEqualTo(COPY);
    assertThat(seen(session.createDataFrame(objects(), Item.class).as(ITEMS))).isEqualTo(COPY);
    assertThat(text(mapped())).isEqualTo(COPY);
  }

  @Test
  void aCacheIsReadEvenIfItWasAskedForLater() {
    Dataset<Item> first = mapped();
    Dataset<String> second = first.map(Item::toString, Encoders.STRING());
    first.cache();
    assertThat(text(second)).isEqualTo(COPY);
    assertThat(second.rdd().collect()).containsExactly(COPY);
    first.unpersist();
    assertThat(text(second)).isEqualTo(SAME);
  }

  @Test
  void whatAFilterChangesReachesOnlyLambdas() {
    assertThat(seen(mapped().filter(BUMP))).isEqualTo("2:8");
    assertThat(text(mapped().filter(BUMP).toDF())).isEqualTo("[2]");
    assertThat(seen(rows().filter(BUMP))).isEqualTo("2:1");
    assertThat(rows().filter(BUMP).rdd().map(Item::toString).collect()).containsExactly("2:1");
    assertThat(text(rows().filter(BUMP).filter((FilterFunction<Item>) item -> item.n == 2).toDF()))
        .isEqualTo("[1,extra]");
  }

  @Test
  void aKeyIsTakenFromTheObjectOfALambdaBeforeThatIsWritten() {
    assertThat(
            text(mapped().filter(BUMP).groupByKey(item -> item.unencoded, Encoders.INT()).keys()))
        .isEqualTo("8");
    assertThat(text(rows().filter(BUMP).groupByKey(Item::getN, Encoders.INT()).keys()))
        .isEqualTo("1");
    assertThat(
            text(
                mapped()
                    .groupByKey(item -> item.n++, Encoders.INT())
                    .mapGroups((key, items) -> key + " " + items.next(), Encoders.STRING())))
        .isEqualTo("1 2:0");
  }

  @Test
  void longKeysEndABatchEarlyAndLoseNoRow() {
    Dataset<Long> numbers = session.range(0, 300, 1, 1).map(id -> id, Encoders.LONG());
    assertThat(
            text(
                numbers
                    .groupByKey(id -> "k".repeat(100_000) + id % 2, Encoders.STRING())
                    .count()
                    .map(pair -> pair._2(), Encoders.LONG())))
        .isEqualTo("150 150");
  }

  @Test
  void actionsOnPartitionsGetTheObjectsThemselves() {
    assertThat(mapped().rdd().map(Item::toString).collect()).containsExactly(SAME);
    assertThat(mapped().reduce((a, b) -> a)).hasToString(SAME);
    assertThat(session.createDataset(objects(), ITEMS).filter(BUMP).reduce((a, b) -> a))
        .hasToString("2:8");
  }

  @Test
  void aNullObjectMayBeFilteredOut() {
    Dataset<Item> some = session.range(2).map(id -> id == 0 ? null : Item.marked(), ITEMS);
    assertThat(text(some.filter((FilterFunction<Item>) item -> item != null))).isEqualTo(COPY);
  }

  @Test
  void otherNamesOrClassesAreReadFromTheColumns() {
    Encoder<Span> spans = Encoders.record(Span.class);
    Dataset<Span> span = session.range(1).map(id -> new Span(1, 2), spans);
    assertThat(seen(span.toDF("to", "from").as(spans))).isEqualTo("Span[from=2, to=1]");
    assertThat(seen(span.select("to", "from").toDF("from", "to").as(spans)))
        .isEqualTo("Span[from=2, to=1]");
    Dataset<Tuple2<Long, Long>> widened =
        session
            .range(1)
            .map(id -> new Tuple2<>(1, 2), Encoders.tuple(Encoders.INT(), Encoders.INT()))
            .as(Encoders.tuple(Encoders.LONG(), Encoders.LONG()));
    assertThat(text(widened.map(pair -> pair._1() + pair._2(), Encoders.LONG()))).isEqualTo("3");
  }

  @Test
  void aRowKeepsItsValuesAndGetsItsNames() {
    StructType schema = StructType.fromDDL("d DECIMAL(3, 1)");
    Row row = RowFactory.create(new BigDecimal("1.55"));
    MapFunction<Row, String> byName = named -> named.getAs("d").toString();
    assertThat(
            text(
                session
                    .range(1)
                    .map(id -> row, Encoders.row(schema))
                    .map(byName, Encoders.STRING())))
        .isEqualTo("1.55");
    RDD<Row> rows = session.context().parallelize(List.of(row));
    assertThat(text(session.createDataFrame(rows, schema).map(byName, Encoders.STRING())))
        .isEqualTo("1.6");
  }

  @Test
  void anObjectThatIsUsedAgainIsWrittenEachTime() {
    Item reused = new Item();
    Dataset<Item> items =
        session
            .range(0, 100, 1, 1)
            .map(
                id -> {
                  reused.n = id.intValue();
                  return reused;
                },
                ITEMS)
            .filter((FilterFunction<Item>) item -> item.n % 2 == 0);
    assertThat(text(items.selectExpr("sum(n)"))).isEqualTo("[2450]");
  }

  @Test
  void aLongRunIsOneOperator() {
    Dataset<Long> numbers = session.range(10);
    for (int i = 0; i < 1000; i++) {
      numbers = numbers.map(n -> n + 1, Encoders.LONG()).filter((FilterFunction<Long>) n -> n != 5);
    }
    assertThat(text(numbers)).isEqualTo("1005 1006 1007 1008 1009");
  }

  @Test
  void fusedLambdasCouldGoToACluster() {
    try (GlintSession checking =
        GlintSession.builder()
            .master("local[2]")
            .config("glint.checkSerializable", "true")
            .create()) {
      Dataset<Long> kept =
          checking
              .range(10)
              .filter((FilterFunction<Long>) id -> id > 1)
              .filter((FilterFunction<Long>) id -> id < 6);
      Dataset<Row> rows =
          kept.map(RowFactory::create, Encoders.row(StructType.fromDDL("id BIGINT")));
      Dataset<Item> items = checking.createDataset(rows.rdd().map(row -> Item.marked()), ITEMS);
      assertThat(kept.count()).isEqualTo(4);
      assertThat(
              seen(
                  items
                      .groupByKey(Item::getN, Encoders.INT())
                      .mapGroups((key, group) -> Item.marked(), ITEMS)))
          .isEqualTo(SAME);
    }
  }
}
