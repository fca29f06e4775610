package dev.glint.examples;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class DataFrameExamplesTest {
  private static String run(String name, String... arguments) throws Exception {
    return Printed.by(Examples.named(name).orElseThrow().main(), arguments).replaceAll(" +", " ");
  }

  @Test
  void theTourShowsResults() throws Exception {
    assertThat(run("dataframe-tour"))
        .contains("|Engineering| 2|85000.0|", "|junior| NULL|130000|", "== Physical Plan ==");
  }

  @Test
  void recordsAreAggregated() throws Exception {
    assertThat(run("typed-records"))
        .contains(
            "|Oslo| 2|", "[none, SPRING, none]", "Oslo Span[first=2024-03-01, last=2024-03-09]");
  }

  @Test
  void jdbcFillsAndReadsATable() throws Exception {
    assertThat(run("sql-through-jdbc").lines())
        .containsExactly("cellar 11.9 2024-06-05", "roof 25.6 2024-06-05");
  }

  @Test
  void theFourApisAgreeAndAreDrawn(@TempDir Path folder) throws Exception {
    Path chart = folder.resolve("chart.svg");
    assertThat(run("rdd-vs-dataframe", "5000", chart.toString()))
        .contains("top 3 of groups", "the same answers");
    assertThat(
            DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(chart.toFile())
                .getElementsByTagName("rect")
                .getLength())
        .isEqualTo(1 + 5 * 4);
    assertThatThrownBy(() -> run("rdd-vs-dataframe", "many")).hasMessageContaining("ROWS");
  }
}
