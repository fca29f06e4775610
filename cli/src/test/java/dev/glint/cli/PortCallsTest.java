package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Supplier;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What {@code glint port} does beyond renaming: calls, Scala's types and build files. */
class PortCallsTest {
  @TempDir Path folder;

  private String port() {
    return Run.of("port", "--write", folder.toString()).out();
  }

  @Test
  void aProgramWithScalasTypesCompilesAndRuns() throws Exception {
    String source =
        """
        import static org.apache.spark.sql.functions.*;
        import java.util.*;
        import org.apache.spark.api.java.*;
        import org.apache.spark.api.java.Optional;
        import org.apache.spark.serializer.KryoSerializer;
        import org.apache.spark.sql.*;
        import org.apache.spark.sql.catalyst.encoders.RowEncoder;
        import org.apache.spark.sql.catalyst.expressions.GenericRowWithSchema;
        import org.apache.spark.sql.types.*;
        import scala.Option;
        import scala.Some;
        import scala.Tuple2;
        import scala.collection.JavaConverters;
        import scala.collection.Seq;
        import scala.reflect.ClassTag$;

        public class Job implements java.util.function.Supplier<Object> {
          public Object get() {
            List<Object> größen = new ArrayList<>(List.of('é' > 0));
            try (SparkSession spark = SparkSession.builder().master("local")
                .config("spark.serializer", KryoSerializer.class.getName()).create()) {
              JavaSparkContext sc = new JavaSparkContext(
                  spark.sparkContext());
              sc.hadoopConfiguration().set("a", "b");
              Seq<String> names = JavaConverters.asScalaIteratorConverter(List.of("id").iterator())
                  .asScala()
                  .toSeq();
              Seq<Column> columns = JavaConverters.asScalaBuffer(List.of(col("id").$plus(1))).toSeq();
              größen.add(spark.sqlContext().range(3).toDF(names).select(array(columns)).first());
              größen.add(spark.range(9).where(col("id").isin(JavaConverters.asScalaBuffer(List.of(1, 2)))).count());

              Row row = spark.sql("SELECT array(7, 8), map('k', 9)").first();
              Seq<Integer> numbers = row.getSeq(0);
              scala.collection.Map<String, Integer> map = row.getMap(1);
              Option<Integer> absent = map.get("x");
              größen.add(numbers.apply(numbers.length() - 1) + map.get("k").get() + map.apply("k"));
              größen.add(absent.isDefined() || new Some<>(1).isEmpty());
              größen.add(Optional.<String>absent().or("else") + Optional.fromNullable(null).orNull() + Optional.absent().or(null));

              StructType schema = new StructType().add("n", IntegerType$.MODULE$);
              Row made = new GenericRowWithSchema(new Object[] {4}, schema);
              größen.add(spark.createDataset(List.of(made), RowEncoder.apply(schema)).first().<Integer>getAs("n"));
              JavaPairRDD<Integer, Integer> pairs = sc.parallelizePairs(List.of(new Tuple2<>(5, 6)));
              größen.add(spark.createDataset(JavaPairRDD.toRDD(pairs), Encoders.tuple(Encoders.INT(), Encoders.scalaInt())).first());
              größen.add(spark.sparkContext().broadcast("b", ClassTag$.MODULE$.apply(String.class)).value());
              Observation seen = new Observation();
              spark.range(3).observe(seen, count("*")).collect();
              try {
                größen.add(seen.getAsJava().values());
              } catch (InterruptedException e) {
                throw new IllegalStateException(e);
              }
            }
            return größen;
          }
        }
        """;
    Path file = Files.writeString(folder.resolve("Job.java"), source);

    assertThat(port()).doesNotContain("no counterpart");
    assertThat(Files.readAllLines(file)).hasSameSizeAs(source.lines().toList());
    assertThat(
            ToolProvider.getSystemJavaCompiler()
                .run(null, null, null, "-proc:none", "-encoding", "UTF-8", file.toString()))
        .isZero();
    try (URLClassLoader loader = new URLClassLoader(new URL[] {folder.toUri().toURL()})) {
      Supplier<?> job = (Supplier<?>) loader.loadClass("Job").getConstructor().newInstance();
      assertThat(job.get())
          .hasToString("[true, [ArraySeq(1)], 2, 26, false, elsenullnull, 4, (5,6), b, [3]]");
    }
    assertThat(port()).isEqualTo("Nothing to change.\n");
  }

  @Test
  void whatCannotBePortedIsNamedAndOtherLibrariesAreNot() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("Job.java"),
            """
            import com.example.Audit;
            import org.apache.spark.sql.*;
            class Job extends Audit {
              void run(SparkSession spark, Dataset<Row> rows, Audit audit) {
                audit.log(inherited(rows).orNull());
                spark.readStream();
                Object model = new org.apache.spark.ml.Pipeline();
                ForeachWriter<Row> writer = null;
                rows.limit("ten");
              }
            }
            """);

    assertThat(port().lines().filter(line -> line.startsWith("  ")))
        .containsExactly(
            "  " + file + ":6: GlintSession.readStream()",
            "  " + file + ":7: org.apache.spark.ml.Pipeline",
            "  " + file + ":8: ForeachWriter",
            "  " + file + ":9: method limit in class Dataset<T> cannot be applied to given types;");
  }

  private void writeHadoopJob() throws IOException {
    Files.writeString(
        folder.resolve("Job.java"),
        """
        import org.apache.hadoop.conf.Configuration;
        import org.apache.spark.api.java.JavaSparkContext;
        class Job {
          Configuration of(JavaSparkContext sc) {
            sc.hadoopConfiguration().addResource("s3a://bucket/site.xml"); // COLLATE UTF8_LCASE
            return sc.hadoopConfiguration();
          }
        }
        """);
  }

  @Test
  void aPomGetsGlintAndThePluginsThatItsCodeNeeds() throws IOException {
    writeHadoopJob();
    String pom =
        """
        <project>
          <dependencies>
            <!-- <dependency><groupId>org.apache.spark</groupId></dependency> -->
            <dependency>
              <groupId>%s</groupId>
              <artifactId>%s
              <scope>provided</scope>
            </dependency>%s
            <dependency><groupId>org.apache.spark</groupId><artifactId>spark-mllib_2.13</artifactId></dependency>
          </dependencies>
        </project>
        """;
    String more =
        """

            <dependency>
              <groupId>%s</groupId>
              <artifactId>%s</artifactId>
              <version>%s</version>
              <scope>provided</scope>
            </dependency>\
        """;
    Path file = folder.resolve("pom.xml");
    Files.writeString(
        file,
        pom.formatted(
            "org.apache.spark",
            "spark-sql_${scala}</artifactId>",
            more.formatted("org.apache.spark", "spark-catalyst_2.13", "4.3.0")));

    assertThat(port())
        .contains(
            "pom.xml:15: org.apache.spark:spark-mllib_2.13", "+ <artifactId>glint-s3</artifactId>")
        .doesNotContain("Job.java:5: ");
    assertThat(file)
        .hasContent(
            pom.formatted(
                "dev.glint",
                "glint-dataframe</artifactId>\n      <version>0.1.0</version>",
                more.formatted("dev.glint", "glint-hadoop", "0.1.0")
                    + more.formatted("dev.glint", "glint-s3", "0.1.0")));
    assertThat(folder.resolve("Job.java"))
        .content()
        .contains(
            "dev.glint.hadoop.Configurations.of(sc).addResource(",
            "return dev.glint.hadoop.Configurations.of(sc);");
    assertThat(port()).endsWith("Nothing to change.\n");
  }

  @Test
  void gradleScriptsAndCatalogsGetThemToo() throws IOException {
    writeHadoopJob();
    Path script =
        Files.writeString(
            folder.resolve("build.gradle"),
            """
            dependencies {
              // api 'org.apache.spark:spark-core_2.13:4.3.0'
              compileOnly("org.apache.spark:spark-sql_${scala}:${versions.spark}") { transitive = true }
              api group: 'org.apache.spark', name: 'spark-hadoop-cloud_2.13', version: sparkVersion
              api 'org.apache.spark:spark-streaming_2.13:4.3.0'
            }
            """);
    Path catalog =
        Files.writeString(
            Files.createDirectory(folder.resolve("gradle")).resolve("libs.versions.toml"),
            "core = { module = \"org.apache.spark:spark-core_2.13\", version.ref = \"spark\" }\n");

    assertThat(port()).contains("build.gradle:5: org.apache.spark:spark-streaming_2.13");
    assertThat(script)
        .hasContent(
            """
            dependencies {
              // api 'org.apache.spark:spark-core_2.13:4.3.0'
              compileOnly("dev.glint:glint-hadoop:0.1.0")
              compileOnly("dev.glint:glint-dataframe:0.1.0") { transitive = true }
              api "dev.glint:glint-s3:0.1.0"
              api 'org.apache.spark:spark-streaming_2.13:4.3.0'
            }
            """);
    assertThat(catalog)
        .hasContent("core = { module = \"dev.glint:glint-rdd-core\", version = \"0.1.0\" }");
  }
}
