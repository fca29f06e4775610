package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.desc;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.esotericsoftware.kryo.Kryo;
import com.esotericsoftware.kryo.io.Output;
import dev.glint.rdd.LongAccumulator;
import dev.glint.rdd.RDD;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.Tuple2;
import dev.glint.script.Replay;
import dev.glint.sql.expressions.Aggregator;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataTypes;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.math.BigInteger;
import java.time.Instant;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.apache.commons.lang3.mutable.MutableByte;
import org.apache.commons.lang3.mutable.MutableShort;
import org.junit.jupiter.api.Test;

class TypedDatasetTest extends SessionTestBase {
  enum Size {
    SMALL,
    LARGE
  }

  record Place(String city, int zip) {}

  record Box<T>(T content, List<T> spares) {}

  record Order(
      long id,
      Size size,
      Optional<String> coupon,
      Place place,
      Box<LocalDate> box,
      Map<String, Set<Integer>> tags,
      Instant at,
      BigInteger big) {}

  record Loop(List<Loop> next) {}

  record Untyped(Object anything) {}

  static class Labelled<T> {
    private T label;

    public T getLabel() {
      return label;
    }

    public void setLabel(T label) {
      this.label = label;
    }
  }

  public static class Bean extends Labelled<String> {
    private boolean active;

    public boolean isActive() {
      return active;
    }

    public void setActive(boolean active) {
      this.active = active;
    }
  }

  static final class Longest extends Aggregator<Place, String, Integer> {
    private static final long serialVersionUID = 1;

    @Override
    public String zero() {
      return "";
    }

    @Override
    public String reduce(String longest, Place place) {
      return merge(longest, place.city());
    }

    @Override
    public String merge(String a, String b) {
      return a.length() >= b.length() ? a : b;
    }

    @Override
    public Integer finish(String longest) {
      return longest.length();
    }

    @Override
    public Encoder<String> bufferEncoder() {
      return Encoders.STRING();
    }

    @Override
    public Encoder<Integer> outputEncoder() {
      return Encoders.INT();
    }
  }

  private static Dataset<Place> places(GlintSession on) {
    return on.createDataset(
        List.of(
            new Place("Oslo", 1),
            new Place("Lima", 2),
            new Place("Oslo", 3),
            new Place("Bergen", 1)),
        Encoders.record(Place.class));
  }

  @Test
  void recordsSurviveEveryKindOfField() {
    LocalDate day = LocalDate.of(2024, 2, 29);
    List<Order> orders =
        List.of(
            new Order(
                1,
                Size.LARGE,
                Optional.of("x"),
                new Place("Oslo", 1),
                new Box<>(day, Arrays.asList(day, null)),
                Map.of("k", Set.of(1, 2)),
                Instant.EPOCH.minusNanos(1000),
                BigInteger.TEN.pow(30)),
            new Order(2, null, Optional.empty(), null, null, null, null, null));
    Dataset<Order> dataset = session.createDataset(orders, Encoders.record(Order.class));
    assertThat(dataset.schema().catalogString())
        .isEqualTo(
            "struct<id:bigint,size:string,coupon:string,place:struct<city:string,zip:int>,box:struct<content:date,spares:array<date>>,tags:map<string,array<int>>,at:timestamp,big:decimal(38,0)>");
    assertThat(
            dataset
                .repartition(2)
                .map(order -> order, dataset.encoder())
                .sort("id")
                .collectAsList())
        .isEqualTo(orders);
    assertThat(text(dataset.select(col(Order::place).getField(Place::city))))
        .isEqualTo("[Oslo] [null]");
  }

  @Test
  void beansInheritGenericProperties() {
    Dataset<Bean> beans =
        session
            .sql("SELECT 'x' AS LABEL, 0 AS unread, true AS active")
            .as(Encoders.bean(Bean.class));
    assertThat(beans.encoder().schema().catalogString())
        .isEqualTo("struct<active:boolean,label:string>");
    assertThat(beans.where(col(Bean::isActive)).first().getLabel()).isEqualTo("x");
    assertThat(beans.filter(Bean::isActive).columns()).containsExactly("LABEL", "unread", "active");
  }

  @Test
  void nestedFieldsAreFoundByNameAndWidened() {
    record Visit(List<Place> places) {}
    assertThat(
            session
                .sql("SELECT array(named_struct('extra', 0, 'zip', 7Y, 'city', 'Oslo')) AS places")
                .as(Encoders.record(Visit.class))
                .first())
        .isEqualTo(new Visit(List.of(new Place("Oslo", 7))));
  }

  @Test
  void aSchemaThatDoesNotFitFailsAtOnceAndNamesTheField() {
    Encoder<Place> place = Encoders.record(Place.class);
    assertThatThrownBy(() -> session.sql("SELECT 'x' AS city").as(place))
        .isInstanceOf(AnalysisException.class)
        .hasMessageContaining("`zip` of Place");
    assertThatThrownBy(() -> session.sql("SELECT 'x' AS city, 1L AS zip").as(place))
        .hasMessageStartingWith("[CANNOT_UP_CAST_DATATYPE] Cannot up cast `zip`");
    assertThatThrownBy(() -> session.sql("SELECT 'x' AS city, int(NULL) AS zip").as(place).first())
        .hasMessageContaining("Place.zip");
    assertFails("UNSUPPORTED_DESERIALIZER", () -> staff().as(Encoders.INT()));
    assertFails("CIRCULAR_CLASS_REFERENCE", () -> Encoders.record(Loop.class));
    assertFails("ENCODER_NOT_FOUND", () -> Encoders.record(Untyped.class));
    assertThatThrownBy(() -> col((Place p) -> p.zip() + 1)).hasMessageContaining("not by a lambda");
  }

  @Test
  void anyObjectCanBeKeptAsBytes() {
    List<BitSet> sets = List.of(BitSet.valueOf(new long[] {5}));
    assertThat(session.createDataset(sets, Encoders.kryo(BitSet.class)).collectAsList())
        .isEqualTo(sets);
    assertThat(
            session.createDataset(sets, Encoders.javaSerialization(BitSet.class)).collectAsList())
        .isEqualTo(sets);
  }

  private record Crate(Object content) implements java.io.Serializable {}

  @Test
  void bytesFromElsewhereNameOnlyTheProgramsClasses() throws IOException {
    Crate harmless = new Crate(new ArrayList<>(List.of(1L)));
    Crate foreign = new Crate(new MutableShort(1));
    for (boolean kryo : new boolean[] {true, false}) {
      Encoder<Crate> encoder =
          kryo ? Encoders.kryo(Crate.class) : Encoders.javaSerialization(Crate.class);
      assertThat(writtenElsewhere(harmless, kryo).as(encoder).first()).isEqualTo(harmless);
      assertThatThrownBy(writtenElsewhere(foreign, kryo).as(encoder)::first)
          .hasStackTraceContaining("MutableShort, which an encoded")
          .hasStackTraceContaining("jdk.serialFilter");
      Crate own = new Crate(new MutableByte(1));
      assertThat(session.createDataset(List.of(own), encoder).first()).isEqualTo(own);
    }
  }

  private static Dataset<byte[]> writtenElsewhere(Crate value, boolean kryo) throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    if (kryo) {
      Kryo writer = new Kryo();
      writer.setRegistrationRequired(false);
      writer.setReferences(true);
      try (Output out = new Output(bytes)) {
        writer.writeClassAndObject(out, value);
      }
    } else {
      try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
        out.writeObject(value);
      }
    }
    return session.createDataset(List.of(bytes.toByteArray()), Encoders.BINARY());
  }

  @Test
  void groupsGiveTheSameAnswersHoweverTheyAreRun() {
    for (Replay replay : Replay.values()) {
      try (GlintSession on =
          GlintSession.builder()
              .config(replay.settings())
              .config("glint.checkSerializable", replay == Replay.PLAIN)
              .create()) {
        KeyValueGroupedDataset<String, Place> byCity =
            places(on).groupByKey(Place::city, Encoders.STRING());
        KeyValueGroupedDataset<Integer, Place> byZip =
            places(on).groupBy("zip").as(Encoders.INT(), Encoders.record(Place.class));
        KeyValueGroupedDataset<Long, Long> byRemainder =
            on.range(50).groupByKey(id -> id % 3, Encoders.LONG());
        assertThat(text(byCity.count().sort("key"))).isEqualTo("(Bergen,1) (Lima,1) (Oslo,2)");
        assertThat(text(byZip.agg(new Longest().toColumn()).sort("key")))
            .isEqualTo("(1,6) (2,4) (3,4)");
        assertThat(text(byRemainder.reduceGroups(Long::sum).sort("key")))
            .isEqualTo("(0,408) (1,425) (2,392)");
        assertThat(
                text(
                    byRemainder
                        .flatMapSortedGroups(
                            new Column[] {desc("id")},
                            (key, ids) -> List.of(ids.next()).iterator(),
                            Encoders.LONG())
                        .sort("value")))
            .isEqualTo("47 48 49");
        KeyValueGroupedDataset<String, String> names =
            on.createDataset(Arrays.asList("Oslo", "Rome", null, "Rome"), Encoders.STRING())
                .groupByKey(name -> name, Encoders.STRING());
        assertThat(
                text(
                    byCity
                        .cogroup(
                            names,
                            (city, left, right) ->
                                List.of(city + ":" + count(right) + ":" + count(left)).iterator(),
                            Encoders.STRING())
                        .sort("value")))
            .isEqualTo("Bergen:0:1 Lima:0:1 Oslo:1:2 Rome:2:0 null:1:0");
      }
    }
  }

  private static int count(Iterator<?> values) {
    int count = 0;
    for (; values.hasNext(); values.next()) {
      count++;
    }
    return count;
  }

  @Test
  void joinWithKeepsObjectsWhole() {
    Dataset<Place> places = places(session).where(col(Place::zip).gt(1));
    Dataset<Long> ids = session.range(1, 3);
    assertThat(
            ids.joinWith(places, ids.col("id").equalTo(places.col(Place::zip)), "full")
                .collectAsList())
        .containsExactlyInAnyOrder(
            new Tuple2<>(1L, null),
            new Tuple2<>(2L, new Place("Lima", 2)),
            new Tuple2<>(null, new Place("Oslo", 3)));
  }

  @Test
  void lambdasFlattenReduceAndVisit() {
    Dataset<Long> doubled =
        session.range(0, 10_000, 1, 3).flatMap(id -> List.of(id, id).iterator(), Encoders.LONG());
    assertThat(doubled.reduce(Long::sum)).isEqualTo(99_990_000L);
    LongAccumulator seen = session.context().longAccumulator();
    doubled.foreach(id -> seen.add(1));
    assertThat(seen.value()).isEqualTo(20_000);
    assertThatThrownBy(() -> doubled.limit(0).reduce(Long::sum))
        .isInstanceOf(UnsupportedOperationException.class);
  }

  @Test
  void userFunctionsServeColumnsAndSql() {
    session.udf().register("label", (Integer id, String team) -> id + team, DataTypes.StringType);
    session.udf().register("longest", functions.udaf(new Longest(), Encoders.record(Place.class)));
    staff().createOrReplaceTempView("staff");
    assertThat(
            text(
                session.sql(
                    "SELECT LABEL(id, team), longest(label(id, team), id) OVER (ORDER BY id) FROM staff ORDER BY id")))
        .isEqualTo("[1a,2] [2a,2] [3b,2] [4null,5]");
    UserDefinedFunction length =
        functions.udf((String text) -> text.length(), DataTypes.IntegerType);
    UserDefinedFunction initial =
        functions.udf((String text) -> (int) text.charAt(0), DataTypes.IntegerType);
    assertThat(text(staff().limit(1).select(length.apply(col("team")), initial.apply(col("team")))))
        .isEqualTo("[1,97]");
    assertThatThrownBy(() -> staff().select(length.apply(col("team"))).collect())
        .hasMessageStartingWith("[FAILED_EXECUTE_UDF]")
        .hasCauseInstanceOf(NullPointerException.class);
    assertFails(
        "INVALID_TEMP_OBJ_REFERENCE",
        () -> session.sql("CREATE VIEW doomed AS SELECT label(1, 'a') AS a"));
  }

  @Test
  void rowsKeepTheirOwnSchemasThroughAShuffleAndTheDisk() {
    RDD<Row> rows =
        session
            .sql("SELECT 1 AS a, named_struct('b', 2) AS s")
            .rdd()
            .union(session.sql("SELECT 3 AS c").rdd())
            .union(session.context().parallelize(List.of(RowFactory.create(4))))
            .coalesce(1);
    assertThat(
            rows.repartition(1)
                .persist(StorageLevel.DISK_ONLY)
                .map(row -> row.schema() == null ? row.toString() : row.json())
                .collect())
        .containsExactly("{\"a\":1,\"s\":{\"b\":2}}", "{\"c\":3}", "[4]");
  }
}
