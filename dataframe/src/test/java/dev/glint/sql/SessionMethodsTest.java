package dev.glint.sql;

import static dev.glint.sql.functions.expr;
import static dev.glint.sql.functions.lit;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.rdd.StorageLevel;
import dev.glint.rdd.Tuple3;
import dev.glint.rdd.Tuple4;
import dev.glint.rdd.Tuple5;
import dev.glint.sql.catalog.Catalog;
import dev.glint.sql.catalog.CatalogMetadata;
import dev.glint.sql.catalog.Database;
import dev.glint.sql.catalog.Table;
import dev.glint.sql.expressions.UserDefinedFunction;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.sql.udf.UDF3;
import java.io.IOException;
import java.io.Serializable;
import java.lang.reflect.InvocationHandler;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Date;
import java.sql.Timestamp;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.Period;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The result of each method of a session, its catalog, reader and writer, and of rows. */
class SessionMethodsTest extends SessionTestBase {
  @TempDir Path folder;

  /** A bean. */
  public static final class City implements Serializable {
    private static final long serialVersionUID = 1;

    public String getName() {
      return "Oslo";
    }
  }

  @Test
  void datasetsAreMade() {
    assertThat(session.emptyDataFrame().columns()).isEmpty();
    StructType schema = StructType.fromDDL("n INT");
    assertThat(session.emptyDataFrame(schema).schema()).isEqualTo(schema);
    assertThat(session.emptyDataFrame(schema).count()).isZero();
    assertThat(session.emptyDataset(Encoders.STRING()).collectAsList()).isEmpty();
    List<City> cities = List.of(new City());
    assertThat(text(session.createDataFrame(cities, City.class).select("name")))
        .isEqualTo("[Oslo]");
    assertThat(
            text(
                session
                    .createDataFrame(session.sparkContext().parallelize(cities), City.class)
                    .select("name")))
        .isEqualTo("[Oslo]");
    assertThat(session.version()).isEqualTo("4.3.0");
    GlintSession.setActiveSession(session);
    assertThat(GlintSession.active()).isSameAs(session);
    GlintSession.clearActiveSession();
    assertThat(new Observation("seen").name()).isEqualTo("seen");
  }

  @Test
  void tableFunctions() {
    TableValuedFunction tables = session.tvf();
    assertThat(
            Stream.of(
                    tables.range(2),
                    tables.range(1, 3),
                    tables.range(5, 0, -3),
                    tables.range(0, 6, 2, 3))
                .map(SessionTestBase::text))
        .containsExactly("0 1", "1 2", "5 2", "0 2 4");
    assertThat(tables.range(0, 6, 2, 3).rdd().getNumPartitions()).isEqualTo(3);
    Column none = expr("CAST(array() AS ARRAY<INT>)");
    assertThat(text(tables.explode_outer(none))).isEqualTo("[null]");
    assertThat(text(tables.posexplode_outer(none))).isEqualTo("[null,null]");
    assertThat(text(tables.inline(expr("array(struct(1, 'a'), struct(2, 'b'))"))))
        .isEqualTo("[1,a] [2,b]");
    assertThat(text(tables.inline_outer(expr("CAST(NULL AS ARRAY<STRUCT<a: INT>>)"))))
        .isEqualTo("[null]");
    assertThat(text(tables.json_tuple(lit("{\"a\":1}"), lit("b"), lit("a")))).isEqualTo("[null,1]");
  }

  @Test
  void settings() {
    RuntimeConfig conf = session.newSession().conf();
    assertThat(conf.contains("my.limit")).isFalse();
    assertThat(conf.get("my.limit", "none")).isEqualTo("none");
    conf.set("my.limit", 5);
    assertThat(conf.contains("my.limit")).isTrue();
    assertThat(conf.get("my.limit", "none")).isEqualTo("5");
    assertThat(conf.getOption("my.limit")).contains("5");
    assertThat(conf.getOption("my.other")).isEmpty();
    assertThat(conf.getAll()).containsEntry("my.limit", "5");
    assertThat(List.of("spark.sql.ansi.enabled", "spark.sql.warehouse.dir", "my.limit"))
        .filteredOn(conf::isModifiable)
        .containsExactly("spark.sql.ansi.enabled");
  }

  @Test
  void aFunctionOfEachArityGetsItsArgumentsInOrder() throws ReflectiveOperationException {
    for (int arity = 3; arity <= 22; arity++) {
      Class<?> type = Class.forName(UDF3.class.getPackageName() + ".UDF" + arity);
      Object function =
          Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, new Listing());
      UDFRegistration.class
          .getMethod("register", String.class, type, DataType.class)
          .invoke(session.udf(), "listed", function, DataTypes.StringType);
      String arguments =
          IntStream.range(0, arity).mapToObj(String::valueOf).collect(Collectors.joining(", "));
      assertThat(session.sql("SELECT listed(" + arguments + ")").first().getString(0))
          .isEqualTo("[" + arguments + "]");
    }
  }

  private record Listing() implements InvocationHandler, Serializable {
    @Override
    public Object invoke(Object proxy, Method method, Object[] arguments)
        throws ReflectiveOperationException {
      return method.getName().equals("call")
          ? Arrays.toString(arguments)
          : method.invoke(this, arguments);
    }
  }

  @Test
  void theCatalogListsAndFinds() {
    Catalog catalog = session.newSession().catalog();
    session.sql("CREATE DATABASE shop");
    session.sql("CREATE TABLE shop.orders (id INT, city STRING) PARTITIONED BY (city)");
    session.sql("CREATE VIEW shop.large AS SELECT 1 AS id");
    assertThat(catalog.listCatalogs().collectAsList())
        .extracting(CatalogMetadata::name)
        .containsExactly("spark_catalog");
    assertThat(catalog.listDatabases().collectAsList())
        .extracting(Database::name)
        .containsExactly("default", "shop");
    assertThat(catalog.getDatabase("shop").toString())
        .startsWith("Database[name='shop', catalog='spark_catalog'");
    assertThat(catalog.listViews("shop").collectAsList())
        .extracting(Table::name)
        .containsExactly("large");
    assertThat(catalog.listViews().collectAsList()).isEmpty();
    assertThat(catalog.getTable("shop", "orders").tableType()).isEqualTo("MANAGED");
    assertThat(catalog.listColumns("shop", "orders").collectAsList().get(1).toString())
        .startsWith("Column[name='city', dataType='string', nullable='true', isPartition='true'");
    assertThat(catalog.getFunction("abs").toString()).startsWith("Function[name='abs'");
    assertThat(List.of(catalog.functionExists("abs"), catalog.functionExists("shop", "none")))
        .containsExactly(true, false);
    assertFails("UNRESOLVED_ROUTINE", () -> catalog.getFunction("shop", "none"));
    catalog.recoverPartitions("shop.orders");
    assertFails("TABLE_OR_VIEW_NOT_FOUND", () -> catalog.recoverPartitions("shop.none"));
    catalog.cacheTable("shop.orders");
    assertThat(catalog.isCached("shop.orders")).isTrue();
    catalog.uncacheTable("shop.orders");
    session.sql("DROP DATABASE shop CASCADE");
  }

  @Test
  void theCatalogMakesAndDrops() {
    GlintSession own = session.newSession();
    Catalog catalog = own.catalog();
    catalog.setCurrentCatalog("spark_catalog");
    assertThat(catalog.currentCatalog() + "." + catalog.currentDatabase())
        .isEqualTo("spark_catalog.default");
    catalog.createDatabase("depot", false, Map.of("floor", "2"));
    assertThat(List.of("depot", "none"))
        .filteredOn(catalog::databaseExists)
        .containsExactly("depot");
    assertThat(catalog.listDatabases("dep*").collectAsList())
        .extracting(Database::name)
        .containsExactly("depot");
    assertThat(text(own.sql("DESCRIBE DATABASE EXTENDED depot"))).contains("(floor,2)");
    own.sql("CREATE TABLE depot.boxes AS SELECT 1 AS n");
    own.sql("CREATE VIEW depot.view AS SELECT 1 AS n");
    assertThat(catalog.listTables("depot", "b*").collectAsList())
        .extracting(Table::name)
        .containsExactly("boxes");
    assertThat(catalog.listViews("depot", "v*").collectAsList())
        .extracting(Table::name)
        .containsExactly("view");
    assertThat(catalog.listFunctions("depot").collectAsList())
        .anyMatch(function -> function.name().equals("abs"));
    catalog.cacheTable("depot.boxes", StorageLevel.DISK_ONLY);
    assertThat(catalog.isCached("depot.boxes")).isTrue();
    catalog.truncateTable("depot.boxes");
    assertThat(own.table("depot.boxes").count()).isZero();
    catalog.dropView("depot.view", false);
    catalog.dropTable("depot.boxes", false, false);
    assertThat(catalog.listTables("depot").collectAsList()).isEmpty();
    own.range(1).createOrReplaceTempView("local");
    own.range(1).createOrReplaceGlobalTempView("global");
    assertThat(
            List.of(
                catalog.dropTempView("local"),
                catalog.dropTempView("local"),
                catalog.dropGlobalTempView("global"),
                catalog.dropGlobalTempView("global")))
        .containsExactly(true, false, true, false);
    catalog.dropDatabase("depot", false, false);

    String path = folder.resolve("ids").toString();
    own.range(1).write().parquet(path);
    assertThat(text(catalog.createTable("ids", path))).isEqualTo("[0]");
    own.range(1).write().mode("append").parquet(path);
    catalog.refreshTable("ids");
    assertThat(own.table("ids").count()).isEqualTo(2);
  }

  @Test
  void sessionsAreBuiltAndFound() {
    GlintConf conf = new GlintConf(false).set("my.name", "a");
    try (GlintSession own =
        GlintSession.builder().appName("built").config(conf).config("my.rate", 0.5).create()) {
      assertThat(Stream.of("spark.app.name", "my.name", "my.rate").map(own.conf()::get))
          .containsExactly("built", "a", "0.5");
      GlintSession.setDefaultSession(own);
      GlintSession.clearActiveSession();
      assertThat(GlintSession.getDefaultSession()).containsSame(own);
      assertThat(GlintSession.getActiveSession()).isEmpty();
      GlintSession.clearDefaultSession();
      assertThat(GlintSession.getDefaultSession()).isEmpty();
    }
    try (GlintContext context = new GlintContext("local[1]", "given");
        GlintSession own = GlintSession.builder().sparkContext(context).create()) {
      assertThat(own.context()).isSameAs(context);
      assertThat(text(own.range(5, 0, -3))).isEqualTo("5 2");
      assertThat(text(own.createDataset(context.parallelize(List.of("a")), Encoders.STRING())))
          .isEqualTo("a");
    }
  }

  @Test
  void aRowIsReadByNameAndAsAWhole() {
    Row row = staff().where("id = 4").first();
    assertThat(
            List.<Object>of(
                row.length(), row.fieldIndex("score"), row.getDouble(2), row.<Integer>getAs(0)))
        .containsExactly(3, 2, 4.0, 4);
    assertThat(List.of(row.anyNull(), staff().first().anyNull())).containsExactly(true, false);
    assertThat(row.toList()).containsExactly(4, null, 4.0);
    assertThat(row.mkString("<", ";", ">")).isEqualTo("<4;null;4.0>");
    assertThat(session.createDataset(List.of(row), Encoders.row(row.schema())).first())
        .isEqualTo(row);
    CalendarInterval interval =
        session.sql("SELECT make_interval(0, 1, 0, 2, 0, 0, 3)").first().getAs(0);
    assertThat(List.<Number>of(interval.months(), interval.days(), interval.microseconds()))
        .containsExactly(1, 2, 3_000_000L);
  }

  @Test
  void aFunctionTellsItsProperties() {
    UserDefinedFunction twice = functions.udf((Long n) -> n * 2, DataTypes.LongType);
    assertThat(
            List.of(
                twice.nullable(),
                twice.deterministic(),
                twice.asNonNullable().nullable(),
                twice.asNondeterministic().deterministic()))
        .containsExactly(true, true, false, false);
    Dataset<Row> doubled = session.range(2).select(twice.withName("twice").apply(expr("id")));
    assertThat(doubled.columns()[0] + text(doubled)).isEqualTo("twice(id)[0] [2]");
  }

  @Test
  void theCatalogMakesTablesOfFiles() throws IOException {
    String path = Files.writeString(folder.resolve("rows.csv"), "n\n1\n").getParent().toString();
    Map<String, String> options = Map.of("path", path, "header", "true");
    Catalog catalog = session.catalog();
    assertThat(text(catalog.createTable("plain", path, "csv"))).isEqualTo("[n] [1]");
    assertThat(text(catalog.createTable("headed", "csv", options).select("n"))).isEqualTo("[1]");
    assertThat(text(catalog.createTable("described", "csv", "Some rows", options)))
        .isEqualTo("[1]");
    assertThat(catalog.getTable("described").description()).isEqualTo("Some rows");
    assertThat(text(catalog.createTable("typed", "csv", StructType.fromDDL("x DOUBLE"), options)))
        .isEqualTo("[1.0]");
  }

  @Test
  void optionsOfEachTypeReachTheFormat() {
    String csv = folder.resolve("csv").toString();
    session
        .sql("SELECT CAST(NULL AS DOUBLE) AS d")
        .write()
        .option("nullValue", 0.5)
        .options(Map.of("header", "true"))
        .csv(csv);
    assertThat(text(session.read().text(csv))).isEqualTo("[d] [0.5]");
    assertThat(text(session.read().option("header", true).option("nullValue", 0.5).csv(csv)))
        .isEqualTo("[null]");
    String lines = folder.resolve("lines").toString();
    session.sql("SELECT 'a,\"b' AS s").write().text(lines);
    assertThat(text(session.read().text(lines))).isEqualTo("[a,\"b]");

    String table = folder.resolve("table").toString();
    session
        .range(0, 2, 1, 1)
        .selectExpr("id", "NULL + 1 AS n")
        .writeTo("written")
        .using("csv")
        .option("header", true)
        .option("maxRecordsPerFile", 1L)
        .option("nullValue", 0.5)
        .options(Map.of("path", table))
        .create();
    assertThat(session.read().textFile(table).collectAsList())
        .containsExactlyInAnyOrder("id,n", "0,0.5", "id,n", "1,0.5");
  }

  @Test
  void encodersOfSingleValuesAndTuples() {
    assertSurvives(Encoders.BYTE(), (byte) -1, "tinyint");
    assertSurvives(Encoders.SHORT(), (short) 300, "smallint");
    assertSurvives(Encoders.FLOAT(), 0.1f, "float");
    assertSurvives(Encoders.DOUBLE(), 0.1, "double");
    assertSurvives(Encoders.DECIMAL(), new BigDecimal("1.5").setScale(18), "decimal(38,18)");
    assertSurvives(Encoders.DATE(), Date.valueOf("2024-02-29"), "date");
    assertSurvives(Encoders.LOCALDATE(), LocalDate.of(2024, 2, 29), "date");
    assertSurvives(Encoders.TIMESTAMP(), new Timestamp(1500), "timestamp");
    assertSurvives(Encoders.INSTANT(), Instant.ofEpochMilli(1500), "timestamp");
    assertSurvives(Encoders.LOCALDATETIME(), LocalDateTime.of(2024, 2, 29, 1, 2), "timestamp_ntz");
    assertSurvives(Encoders.DURATION(), Duration.ofMinutes(90), "interval day to second");
    assertSurvives(Encoders.PERIOD(), Period.of(1, 2, 0), "interval year to month");
    Encoder<Integer> number = Encoders.INT();
    assertSurvives(
        Encoders.tuple(number, number, Encoders.STRING()), new Tuple3<>(1, 2, "a"), "string");
    assertSurvives(
        Encoders.tuple(number, number, number, Encoders.LONG()),
        new Tuple4<>(1, 2, 3, 4L),
        "bigint");
    assertSurvives(
        Encoders.tuple(number, number, number, number, Encoders.BOOLEAN()),
        new Tuple5<>(1, 2, 3, 4, true),
        "boolean");
  }

  private static <T> void assertSurvives(Encoder<T> encoder, T value, String lastType) {
    Dataset<T> one = session.createDataset(List.of(value), encoder);
    assertThat(one.first()).isEqualTo(value);
    assertThat(one.schema().simpleString()).endsWith(":" + lastType + ">");
  }

  @Test
  void aRowHasAGetterForEachType() {
    Row row =
        session
            .sql(
                "SELECT true, 1Y, 2S, 1.5F, 2.50, array(1), map('k', 2), named_struct('a', 3), make_interval(0, 1, 0, 2)")
            .first();
    assertThat(
            List.<Object>of(
                row.getBoolean(0),
                row.getByte(1),
                row.getShort(2),
                row.getFloat(3),
                row.getDecimal(4),
                row.getSeq(5),
                row.getMap(6),
                row.getJavaMap(6),
                row.getStruct(7)))
        .containsExactly(
            true,
            (byte) 1,
            (short) 2,
            1.5f,
            new BigDecimal("2.50"),
            List.of(1),
            Map.of("k", 2),
            Map.of("k", 2),
            RowFactory.create(3));
    assertThat(row.apply(8)).hasToString("1 months 2 days");
    assertThat(row.size()).isEqualTo(9);
    assertThat(row.copy()).isEqualTo(row);
    assertThat(row.getStruct(7).prettyJson()).isEqualTo("{\n  \"a\" : 3\n}");
    assertThat(RowFactory.create(1, null, "a").mkString()).isEqualTo("1nulla");
    assertThat(Row.empty().size()).isZero();
    assertThat(Row.empty().schema()).isNull();
  }

  @Test
  void aRowHasTheDateClassesThatTheSessionChose() {
    String query = "SELECT DATE '2024-02-29', timestamp_millis(1500)";
    Row old = session.sql(query).first();
    assertThat(old.getDate(0)).isEqualTo(Date.valueOf("2024-02-29"));
    assertThat(old.getTimestamp(1)).isEqualTo(new Timestamp(1500));
    GlintSession modern = session.newSession();
    modern.conf().set("spark.sql.datetime.java8API.enabled", true);
    Row row = modern.sql(query).first();
    assertThat(row.getLocalDate(0)).isEqualTo(LocalDate.of(2024, 2, 29));
    assertThat(row.getInstant(1)).isEqualTo(Instant.ofEpochMilli(1500));
  }
}
