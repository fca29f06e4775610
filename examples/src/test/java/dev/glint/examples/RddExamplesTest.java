package dev.glint.examples;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RddExamplesTest {
  private static List<String> run(String name, String... arguments) throws Exception {
    PrintStream original = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try {
      Examples.named(name).orElseThrow().main().run(arguments);
    } finally {
      System.setOut(original);
    }
    return printed
        .toString(StandardCharsets.UTF_8)
        .lines()
        .map(line -> line.strip().replaceAll(" +", " "))
        .toList();
  }

  @Test
  void wordCountReadsItsOwnTextOrAFile(@TempDir Path folder) throws Exception {
    assertThat(run("word-count")).startsWith("6 that", "6 the", "3 built");
    Path text = Files.writeString(folder.resolve("text"), "B a, b.\nb\n");
    assertThat(run("word-count", text.toString())).containsExactly("3 b", "1 a");
  }

  @Test
  void pageRankConvergesOnTheFixedPoint(@TempDir Path folder) throws Exception {
    assertThat(run("page-rank")).hasSize(4).first().asString().endsWith("docs");
    // c = 0.15, a = 0.15 + 0.85 (b + c), b = 0.15 + 0.85 a
    Path links = Files.writeString(folder.resolve("links"), "a b\nb a\nc a\n");
    assertThat(run("page-rank", links.toString(), "80"))
        .containsExactly("1.459 a", "1.391 b", "0.150 c");
  }

  @Test
  void theTourShowsResults() throws Exception {
    assertThat(run("rdd-basics"))
        .contains("reduce 23", "join [(tea,(7,1.5))]", "lookups at first 0", "lookups in all 3");
  }
}
