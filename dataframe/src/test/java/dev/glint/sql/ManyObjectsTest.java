package dev.glint.sql;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.function.FilterFunction;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Encoders turn to faster code after many rows, which must give the same objects and errors. */
class ManyObjectsTest extends SessionTestBase {
  private static final int ROWS = 40_000;

  record Inner(int number, String text) {}

  record Everything(
      boolean flag,
      byte tiny,
      short small,
      int number,
      long large,
      float single,
      double real,
      String text,
      Integer boxed,
      Optional<String> maybe,
      List<Long> list,
      Inner inner) {
    static Everything of(int i) {
      return new Everything(
          i % 2 == 0,
          (byte) i,
          (short) -i,
          i,
          (long) i << 33,
          i / 4f,
          i / 8.0,
          i % 3 == 0 ? null : "é" + i,
          i % 5 == 0 ? null : i,
          i % 7 == 0 ? Optional.empty() : Optional.of("m" + i % 9),
          List.of((long) i),
          i % 11 == 0 ? null : new Inner(i, "inner"));
    }
  }

  /** It has a default, a fluent setter and a computed property. */
  public static final class Person {
    private long id;
    private String name = "nobody";

    public long getId() {
      return id;
    }

    public Person setId(long id) {
      this.id = id;
      return this;
    }

    public String getName() {
      return name;
    }

    public void setName(String name) {
      this.name = name;
    }

    public int getLetters() {
      return name.length();
    }
  }

  @Test
  void aRecordOfEveryKindOfFieldSurvives() {
    List<Everything> all = IntStream.range(0, ROWS).mapToObj(Everything::of).toList();
    assertThat(session.createDataset(all, Encoders.record(Everything.class)).collectAsList())
        .isEqualTo(all);
  }

  @Test
  void aBeanKeepsItsDefaultsAndRefusesANullPrimitive() {
    Encoder<Person> bean = Encoders.bean(Person.class);
    Dataset<Person> people =
        session.range(ROWS).selectExpr("id", "if(id % 2 = 0, 'Al', NULL) AS name").as(bean);
    assertThat(text(people.map(person -> person, bean).selectExpr("sum(id)", "sum(letters)")))
        .isEqualTo("[799980000,160000]");
    assertFails(
        "NOT_NULL_ASSERT_VIOLATION",
        () -> people.selectExpr("nullif(id, 39999) AS id", "name").as(bean).collectAsList());
  }

  @Test
  void constantsAndJoinedColumnsAreRead() {
    Dataset<Inner> joined =
        session
            .sql(
                "SELECT 3 AS number, text FROM range(40000)"
                    + " JOIN VALUES (0, 'even'), (1, NULL) AS t(k, text) ON id % 2 = k")
            .as(Encoders.record(Inner.class));
    assertThat(
            text(
                joined
                    .map(Inner::toString, Encoders.STRING())
                    .groupBy("value")
                    .count()
                    .sort("value")))
        .isEqualTo("[Inner[number=3, text=even],20000] [Inner[number=3, text=null],20000]");
  }

  @Test
  void stringsAreDecodedAsTheJdkDoes() {
    Random random = new Random(1);
    String[] pieces = {"a", "\0", "plain text", "é", "ÿ", "л", "椅", "\uffff", "😀", "x".repeat(90)};
    int[] edges = {0x80, 0xbf, 0xc0, 0xc2, 0xe0, 0xed, 0xa0, 0xef, 0xf0, 0xff};
    List<byte[]> values = new ArrayList<>();
    for (int i = 0; i < ROWS; i++) {
      StringBuilder text = new StringBuilder();
      random.ints(random.nextInt(6), 0, pieces.length).forEach(piece -> text.append(pieces[piece]));
      byte[] bytes = text.toString().getBytes(UTF_8);
      for (int faults = random.nextInt(3); faults > 0 && bytes.length > 0; faults--) {
        bytes[random.nextInt(bytes.length)] = (byte) edges[random.nextInt(edges.length)];
      }
      values.add(bytes);
    }
    Dataset<String> strings =
        session
            .createDataset(values, Encoders.BINARY())
            .selectExpr("CAST(value AS STRING)")
            .as(Encoders.STRING());
    assertThat(strings.collectAsList())
        .isEqualTo(values.stream().map(bytes -> new String(bytes, UTF_8)).toList());
  }

  @Test
  void lambdasThatReadFewFieldsGetThose() {
    Dataset<Inner> rows =
        session
            .range(0, ROWS, 1, 1)
            .selectExpr("int(id % 2) AS number", "'abc' AS text")
            .as(Encoders.record(Inner.class));
    Dataset<Inner> odd = rows.filter((FilterFunction<Inner>) row -> row.number() == 1);
    assertThat(odd.map(row -> row.text().length(), Encoders.INT()).reduce(Integer::sum))
        .isEqualTo(60_000);
    assertThat(odd.rdd().distinct().collect()).containsExactly(new Inner(1, "abc"));
    assertThat(odd.mapPartitions(all -> all, odd.encoder()).distinct().count()).isEqualTo(1);
    assertThat(
            text(
                rows.groupByKey(Inner::number, Encoders.INT())
                    .reduceGroups((a, b) -> b)
                    .sort("key")))
        .isEqualTo("(0,Inner[number=0, text=abc]) (1,Inner[number=1, text=abc])");
    assertThat(
            text(
                rows.joinWith(session.range(1), functions.lit(true))
                    .map(pair -> pair._1().text(), Encoders.STRING())
                    .distinct()))
        .isEqualTo("abc");
  }
}
