package dev.glint.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ShellCommandTest {
  @TempDir Path folder;

  private static String printed(String input, String... arguments) {
    Run run =
        Run.withInput(
            input, Stream.concat(Stream.of("shell"), Stream.of(arguments)).toArray(String[]::new));
    assertThat(run.err()).isEmpty();
    assertThat(run.status()).isZero();
    return run.out();
  }

  @Test
  void typesWorkInJobsEncodersAndShufflesAlsoAfterBeingRedefined() {
    String out =
        printed(
            """
        record Sale(String city, int total) {}
        int worth(Sale sale) { return sale.total(); }
        var old = sc.parallelize(List.of(new Sale("Oslo", 1), new Sale("Oslo", 1), new Sale("Lima", 5)), 2).persist(StorageLevel.DISK_ONLY);
        old.distinct().map(sale -> worth(sale)).reduce(Integer::sum)
        spark.createDataFrame(old, Sale.class).agg(sum("total")).first()

        int worth(Sale sale) { return 100 * sale.total(); }
        old.map(sale -> worth(sale)).reduce(Integer::sum)

        record Sale(String city, int total, boolean paid) {}
        var sales = spark.createDataset(List.of(new Sale("Oslo", 2, true)), Encoders.bean(Sale.class));
        sales.map((MapFunction<Sale, Sale>) sale -> new Sale(sale.city(), 3, !sale.paid()), Encoders.bean(Sale.class))
            // Comments may stand between the steps.
            .repartition(2).collectAsList()
        old.distinct().sortBy(sale -> sale.toString(), false, 2).collect()

        class Box implements Serializable { int n = 1; }
        sc.parallelize(List.of(new Box())).repartition(2).map(box -> box.n).collect()
        class Box implements Serializable { String n = "two"; }
        sc.parallelize(List.of(new Box())).repartition(2).map(box -> box.n).collect()
        """,
            "--conf",
            "glint.checkSerializable=true");

    assertThat(out)
        .containsSubsequence(
            "= 6\n",
            "= [7]\n",
            "= 700\n",
            "old keeps its value, as RDD<Object>.",
            "= [Sale[city=Oslo, total=3, paid=false]]\n",
            "= [Sale[city=Oslo, total=1], Sale[city=Lima, total=5]]\n",
            "= [1]\n",
            "= [two]\n");
  }

  @Test
  void onlyADatasetThatIsLookedAtRunsAJob() {
    String out =
        printed(
            """
        var runs = sc.longAccumulator();
        var rdd = sc.parallelize(List.of(7)).map(n -> { runs.add(1); return n; })
        rdd
        var numbers = spark.createDataset(rdd, Encoders.INT())
        numbers = numbers.where("value > 0")
        numbers;
        numbers.cache()
        long before = runs.value()
        numbers
        """);

    assertThat(out)
        .containsSubsequence(
            "rdd: RDD\n",
            "map",
            "parallelize",
            "numbers: Dataset [value: int]",
            "before = 0\n",
            "|value|",
            "|    7|");
  }

  @Test
  void sqlAndJavaShareTheSessionTheSettingsAndTheJars() throws IOException {
    Path init =
        Files.writeString(
            folder.resolve("init.jsh"), "int silent = 1\nCREATE TEMP VIEW v AS\n  SELECT 2 AS n;");
    Path more =
        Files.writeString(folder.resolve("more.jsh"), "spark.table(\"v\").count() + silent");
    String out =
        printed(
            """
        :load %s
        :sql SELECT n * 21 AS answer FROM v
        Set<String> values = Set.of(spark.conf().get("spark.x"))
        values
        sc.parallelize(List.of(1)).map(n -> new org.h2.Driver().acceptsURL("jdbc:h2:mem:")).collect()
        :quit
        not reached
        """
                .formatted(more),
            "-i",
            init.toString(),
            "-c",
            "spark.x=y",
            "--jars",
            System.getProperty("driver.jar"));

    assertThat(out)
        .startsWith("$1 = 2\n")
        .containsSubsequence(" 42 ", "values = [y]\nvalues = [y]\n", "= [true]\n");
  }

  @Test
  void theFirstFailureStopsPipedInputAndNamesItsLine() {
    Run mistyped = Run.withInput("int n = 1\nn + missing\nn", "shell");
    assertThat(mistyped.status()).isEqualTo(1);
    assertThat(mistyped.out()).isEqualTo("n = 1\n");
    assertThat(mistyped.err())
        .contains("line 2 of standard input", "cannot find symbol", "n + missing\n    ^^^^^^^");

    assertThat(Run.withInput("sc.parallelize(List.of(0)).map(n -> 1 / n).collect()", "shell").err())
        .contains("GlintException", "/ by zero");
    assertThat(Run.of("shell", "--master", "yarn").err()).contains("glint submit");
  }

  @Test
  void aVariableKeepsItsValueWhenWhatItWasMadeFromIsRedefined() {
    String out =
        printed(
            """
        int step(int n) { return n + 1; }
        var numbers = sc.parallelize(List.of(1, 2))
        var stepped = numbers.map(n -> step(n))
        var total = stepped.reduce(Integer::sum)
        int step(int n) { return n + 100; }
        var numbers = "no longer an RDD"
        stepped.map(n -> step(n) + total).collect()
        """);

    assertThat(out).endsWith("= [107, 108]\n").doesNotContain("cannot");
  }
}
