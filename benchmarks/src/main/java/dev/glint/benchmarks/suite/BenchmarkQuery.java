package dev.glint.benchmarks.suite;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A named SQL text, or a program's job, which has no text. */
public record BenchmarkQuery(String name, String sql) implements Serializable {
  private static final String CHECK = "\n-- check:\n";

  /**
   * For a statement that changes a table, the query whose rows are its answer, which is not timed;
   * otherwise null. In both, {@code :name} stands for a fresh copy of a table.
   */
  public @Nullable String check() {
    return sql.contains(CHECK) ? sql.split(CHECK)[1] : null;
  }

  /** The statements before the last, which only Glint runs, and which are not timed. */
  public List<String> preparation() {
    List<String> all = statements();
    return all.subList(0, all.size() - 1);
  }

  /** The last statement. */
  public String timed() {
    return statements().get(statements().size() - 1);
  }

  private List<String> statements() {
    return List.of(sql.split(CHECK)[0].split(";\\R"));
  }

  /** The queries of a resource in which each follows a line {@code -- name: NAME}. */
  static List<BenchmarkQuery> listedIn(String resource) {
    return Arrays.stream(text(resource).split("(?m)^-- name: "))
        .filter(block -> !block.isBlank())
        .map(block -> block.split("\\R", 2))
        .map(parts -> new BenchmarkQuery(parts[0].strip(), parts[1].strip()))
        .toList();
  }

  /** The resources {@code q1.sql}, {@code q2.sql} and so on of a folder; some come as a and b. */
  static List<BenchmarkQuery> numberedIn(String folder, int last) {
    List<BenchmarkQuery> queries = new ArrayList<>();
    for (int number = 1; number <= last; number++) {
      for (String variant : List.of("", "a", "b")) {
        String name = "q" + number + variant;
        String resource = "/" + folder + "/" + name + ".sql";
        if (BenchmarkQuery.class.getResource(resource) != null) {
          queries.add(new BenchmarkQuery(name, text(resource).strip().replaceFirst(";$", "")));
        }
      }
    }
    return queries;
  }

  private static String text(String resource) {
    try (InputStream in =
        requireNonNull(BenchmarkQuery.class.getResourceAsStream(resource), resource)) {
      return new String(in.readAllBytes(), StandardCharsets.UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
