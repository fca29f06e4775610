package dev.glint.sql;

import static dev.glint.sql.functions.col;
import static dev.glint.sql.functions.sum;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.rdd.QueryContext;
import dev.glint.rdd.SparkThrowable;
import dev.glint.rdd.function.MapFunction;
import dev.glint.sql.catalog.TablePartition;
import dev.glint.sql.expressions.MutableAggregationBuffer;
import dev.glint.sql.expressions.UserDefinedAggregateFunction;
import dev.glint.sql.expressions.javalang.typed;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DayTimeIntervalType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.YearMonthIntervalType;
import dev.glint.sql.udf.UDF1;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.FutureTask;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The parts of Spark's API that few new programs use, and ported ones need. */
public class OlderApiTest extends SessionTestBase {
  private static final CountDownLatch STARTED = new CountDownLatch(1);

  /** The product of the numbers, or NULL if there is none. */
  public static final class Product extends UserDefinedAggregateFunction {
    private static final long serialVersionUID = 1;

    @Override
    public StructType inputSchema() {
      return StructType.fromDDL("n BIGINT");
    }

    @Override
    public StructType bufferSchema() {
      return StructType.fromDDL("product BIGINT NOT NULL");
    }

    @Override
    public DataType dataType() {
      return DataTypes.LongType;
    }

    @Override
    public boolean deterministic() {
      return true;
    }

    @Override
    public void initialize(MutableAggregationBuffer buffer) {
      buffer.update(0, null);
    }

    @Override
    public void update(MutableAggregationBuffer buffer, Row input) {
      if (!input.isNullAt(0)) {
        buffer.update(0, input.getLong(0) * (buffer.isNullAt(0) ? 1 : buffer.getLong(0)));
      }
    }

    @Override
    public void merge(MutableAggregationBuffer buffer, Row other) {
      update(buffer, other);
    }

    @Override
    public @Nullable Object evaluate(Row buffer) {
      return buffer.get(0);
    }
  }

  /** The words of a text. */
  public static final class Words implements UDF1<String, List<String>> {
    private static final long serialVersionUID = 1;

    @Override
    public List<String> call(String text) {
      return List.of(text.split(" ", -1));
    }
  }

  @Test
  void anAggregateKeepsItsStateInARow() {
    Dataset<Row> numbers = session.range(0, 6, 1, 3).selectExpr("int(id % 3 + 2) AS n");
    Product product = new Product();
    session.udf().registerJavaUDAF("times", Product.class.getName());

    assertThat(numbers.agg(product.apply(col("n")), product.distinct(col("n"))).first())
        .hasToString("[576,24]");
    assertThat(numbers.groupBy("n").agg(product.apply(col("n"))).sort("n").collectAsList())
        .hasToString("[[2,4], [3,9], [4,16]]");
    assertThat(numbers.where("n > 9").selectExpr("times(n)").first()).hasToString("[null]");
  }

  @Test
  void aFunctionIsRegisteredByItsClass() {
    session.udf().registerJava("words", Words.class.getName(), null);

    assertThat(session.sql("SELECT words('a b')[1], typeof(words(''))").first())
        .hasToString("[b,array<string>]");
    for (String name : List.of("no.such.Class", "java.lang.String")) {
      assertFails("CANNOT_LOAD_FUNCTION_CLASS", () -> session.udf().registerJava("f", name, null));
      assertFails("CANNOT_LOAD_FUNCTION_CLASS", () -> session.udf().registerJavaUDAF("f", name));
    }
  }

  @Test
  @SuppressWarnings("NullAway") // What is null is not counted.
  void typedAggregatesReadObjects() {
    assertThat(
            session
                .range(0, 5, 1, 2)
                .groupByKey((MapFunction<Long, Long>) n -> n % 2, Encoders.LONG())
                .agg(
                    typed.<Long>avg(n -> n * 1.0),
                    typed.<Long>count(n -> n > 2 ? n : null),
                    typed.<Long>sum(n -> n / 2.0),
                    typed.<Long>sumLong(n -> n))
                .collectAsList())
        .map(String::valueOf)
        .containsExactlyInAnyOrder("(0,2.0,1,3.0,6)", "(1,2.0,1,2.0,4)");
  }

  @Test
  void listenersHearOfEachActionOnce(@TempDir Path folder) {
    List<String> heard = new ArrayList<>();
    GlintSession own = session.newSession();
    own.listenerManager()
        .register(
            new QueryExecutionListener() {
              @Override
              public void onSuccess(String action, QueryExecution query, long nanos) {
                heard.add(action + query.observedMetrics());
                own.range(1).count();
                if (action.equals("count")) {
                  RuntimeException logged =
                      new IllegalStateException("A listener's failure is not the action's");
                  logged.setStackTrace(new StackTraceElement[0]);
                  throw logged;
                }
              }

              @Override
              public void onFailure(String action, QueryExecution query, Exception failure) {
                heard.add(action + " " + ((SparkThrowable) failure).getCondition());
              }
            });
    Dataset<Long> observed = own.range(0, 5, 1, 2).observe("total", sum("id")).where("id > 2");

    assertThat(observed.count()).isEqualTo(2);
    observed.write().parquet(folder + "/out");
    assertFails("DIVIDE_BY_ZERO", () -> own.range(1).selectExpr("1 / id").collectAsList());
    session.range(1).count();
    own.listenerManager().clear();
    observed.count();

    assertThat(heard)
        .containsExactly("count{total=[10]}", "command{total=[10]}", "collect DIVIDE_BY_ZERO");
  }

  @Test
  void errorsPointAtTheirText() {
    Map.of("SELECT 1 + nope", "11 14 nope", "SELECT id, 1 / id FROM range(1)", "11 16 1 / id")
        .forEach(
            (sql, place) ->
                assertThatThrownBy(() -> session.sql(sql).collectAsList())
                    .isInstanceOfSatisfying(
                        SparkThrowable.class,
                        error -> {
                          QueryContext context = error.getQueryContext()[0];
                          assertThat(
                                  context.startIndex()
                                      + " "
                                      + context.stopIndex()
                                      + " "
                                      + context.fragment())
                              .isEqualTo(place);
                        }));
    assertThatThrownBy(() -> session.sql("SELECT aes_encrypt(array(1), 'abcdefghijklmnop')"))
        .isInstanceOfSatisfying(
            SparkThrowable.class,
            error ->
                assertThat(error.getQueryContext()[0] + "" + error.getMessageParameters())
                    .contains("sqlExpr")
                    .doesNotContain("abcdefgh"));
    assertThatThrownBy(() -> session.range(1).where(col("id").isin(functions.array(col("id")))))
        .isInstanceOfSatisfying(
            SparkThrowable.class,
            error ->
                assertThat(error.getMessageParameters())
                    .isEqualTo(
                        Map.of(
                            "functionName",
                            "`in`",
                            "dataType",
                            "[\"BIGINT\", \"ARRAY<BIGINT>\"]",
                            "sqlExpr",
                            "\"(id IN (array(id)))\"")));
  }

  @Test
  void tablesAreReachedInTheOlderWays(@TempDir Path folder) throws IOException {
    SQLContext sql = session.sqlContext();
    Dataset<Row> rows = sql.range(2).selectExpr("id", "id AS part");
    assertThatThrownBy(() -> rows.writeTo("older").append())
        .isInstanceOf(NoSuchTableException.class);
    assertThatThrownBy(() -> rows.writeTo("older").replace())
        .isInstanceOf(CannotReplaceMissingTableException.class);
    rows.writeTo("older")
        .using("csv")
        .option("path", folder + "/older")
        .partitionedBy(col("part"))
        .create();
    assertThatThrownBy(() -> rows.writeTo("older").create())
        .isInstanceOf(TableAlreadyExistsException.class);

    rows.writeTo("older").option("compression", "gzip").overwritePartitions();
    assertFails("INVALID_OPTIONS", () -> rows.writeTo("older").option("nonsense", 1).append());
    session.catalog().analyzeTable("older", false);

    try (var files = Files.list(folder.resolve("older/part=1"))) {
      assertThat(files.map(Path::toString)).singleElement().asString().endsWith(".gz");
    }
    assertThat(sql.tableNames("default")).contains("older");
    assertThat(session.catalog().listPartitions("older").collectAsList())
        .containsExactly(new TablePartition("part=0"), new TablePartition("part=1"));
    assertThat(session.catalog().getCreateTableString("older", false)).contains("PARTITIONED BY");
    session.sql("DROP TABLE older");
  }

  @Test
  void aTagInterruptsOnlyItsOwnOperations() throws Exception {
    GlintSession own = session.newSession();
    own.addTag("slow");
    FutureTask<Void> endless =
        new FutureTask<>(() -> own.range(Long.MAX_VALUE).foreach(n -> STARTED.countDown()), null);
    new Thread(endless).start();
    own.removeTag("slow");
    STARTED.await();

    assertThat(own.getTags()).isEmpty();
    assertThat(own.interruptTag("other")).isEmpty();
    assertThat(session.interruptAll()).isEmpty();
    assertThat(own.interruptTag("slow")).hasSize(1);
    assertThatThrownBy(endless::get)
        .cause()
        .isInstanceOf(QueryException.class)
        .hasMessageContaining("its tag slow was interrupted");
    assertThat(own.interruptAll()).isEmpty();
    assertThat(own.range(3).count()).isEqualTo(3);
  }

  @Test
  void anIntervalTypeIsMadeOfItsFields() {
    assertThat(
            List.of(
                DayTimeIntervalType.apply().sql(),
                DayTimeIntervalType.apply(DayTimeIntervalType.HOUR()).sql(),
                YearMonthIntervalType.apply().sql()))
        .containsExactly("INTERVAL DAY TO SECOND", "INTERVAL HOUR", "INTERVAL YEAR TO MONTH");
  }

  @Test
  void theKeywordsAndCollationsAreTables() {
    assertThat(session.tvf().sql_keywords().where("keyword = 'SELECT'").count()).isOne();
    assertThat(session.tvf().collations().where("NAME = 'UTF8_LCASE'").count()).isOne();
  }

  @Test
  void textNeedsNoFileForItsSchema(@TempDir Path empty) {
    assertThat(session.read().textFile().count()).isZero();
    assertThat(session.read().text(empty.toString()).columns()).containsExactly("value");
  }

  @Test
  void aSampleWithReplacementPicksSparksRows() {
    assertThat(session.range(0, 30, 1, 3).sample(true, 0.3, 42).collectAsList())
        .hasToString("[5, 6, 12, 18, 19, 21, 24, 26, 27, 28]");
  }
}
