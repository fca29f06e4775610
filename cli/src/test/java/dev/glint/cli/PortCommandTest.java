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
  void portsPythonImportsAndNamesTheRest() throws IOException {
    String source =
        """
        '''from pyspark import SparkContext'''
        from %1$s import SparkConf, SparkContext as Context  # from pyspark import RDD
        from %1$s.sql import (
            Row, SparkSession,
        )
        from pyspark.sql import functions as F
        from %1$s.rdd import portable_hash
        from pyspark.ml.feature import Tokenizer
        from pyspark import SparkFiles, SQLContext
        import pyspark.streaming as streams
        import %2$s
        level = %1$s.StorageLevel.DISK_ONLY, "pyspark.RDD", pyspark.sql.Window
        sc._jvm.print("_jsc")
        """;
    Path file = Files.writeString(folder.resolve("job.py"), source.formatted("pyspark", "pyspark"));
    Path library = Files.createDirectories(folder.resolve("venv/site-packages")).resolve("a.py");
    Files.copy(file, library);

    assertThat(Run.of("port", "--write", folder.toString()).out())
        .contains(
            String.join(
                "\n  " + file + ":",
                "as they are:",
                "8: pyspark.ml.feature.Tokenizer",
                "9: pyspark.SQLContext",
                "10: pyspark.streaming",
                "13: _jvm\n\nChanged 5 lines in 1 file"));
    assertThat(file).hasContent(source.formatted("glint", "glint, pyspark"));
    assertThat(library).hasContent(source.formatted("pyspark", "pyspark"));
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
