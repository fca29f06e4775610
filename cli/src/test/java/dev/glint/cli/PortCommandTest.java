package dev.glint.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class PortCommandTest {
  private static final String SPARK =
      """
      import static org.apache.spark.sql.functions.col;\r
      import org.apache.spark.api.java.JavaPairRDD;
      import org.apache.spark.api.java.function.*;
      import org.apache.spark.ml.Pipeline;
      import org.apache.spark.sql.streaming.Trigger;
      import org.apache.spark.sql.SparkSession;
      import scala.Tuple2;
      class Café { JavaSparkContext context = new JavaSparkContext(spark.sparkContext()); }
      """;

  @TempDir Path folder;

  @Test
  void showsTheChangesAndWritesThemOnlyOnRequest() throws IOException {
    Path file = Files.writeString(folder.resolve("Job.java"), SPARK, ISO_8859_1);

    assertThat(Run.of("port", folder.toString()).out())
        .contains(
            "+ import dev.glint.rdd.PairRDD;",
            "Job.java:4: org.apache.spark.ml.Pipeline",
            "Job.java:5: org.apache.spark.sql.streaming.Trigger",
            "Would change 6 lines in 1 file");
    assertThat(Files.readString(file, ISO_8859_1)).isEqualTo(SPARK);

    assertThat(Run.of("port", "--write", folder.toString()).status()).isZero();
    assertThat(Files.readString(file, ISO_8859_1))
        .isEqualTo(
            """
        import static dev.glint.sql.functions.col;\r
        import dev.glint.rdd.PairRDD;
        import dev.glint.rdd.function.*;
        import org.apache.spark.ml.Pipeline;
        import org.apache.spark.sql.streaming.Trigger;
        import dev.glint.sql.GlintSession;
        import dev.glint.rdd.Tuple2;
        class Café { GlintContext context = spark.context(); }
        """);
    assertThat(Run.of("port", folder.toString()).out()).contains("Nothing to change");
  }

  @Test
  void stringsAreDataAndStay() throws IOException {
    String source =
        """
        import org.apache.spark.sql.Row; // it's a JavaRDD
        class A { char c = '"'; JavaRDD<Row> r = f("JavaRDD \\" SparkConf", SparkConf.class);
          String s = \"""
            "SparkSession"
            \"""; SparkSession t; }
        """;
    Path file = Files.writeString(folder.resolve("A.java"), source);
    Run.of("port", "--write", folder.toString());

    assertThat(Files.readString(file))
        .contains(
            "// it's a RDD",
            "; RDD<Row> r = f(\"JavaRDD \\\" SparkConf\", GlintConf.class)",
            "\"SparkSession\"",
            "GlintSession t;");
  }
}
