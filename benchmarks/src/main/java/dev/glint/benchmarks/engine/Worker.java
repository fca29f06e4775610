package dev.glint.benchmarks.engine;

import dev.glint.benchmarks.suite.BenchmarkQuery;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.UUID;
import org.jspecify.annotations.Nullable;

/** The program of one engine's JVM: {@code Worker ENGINE ASSIGNMENT_FILE TIMINGS_FILE}. */
public final class Worker {
  private Worker() {}

  public static void main(String[] arguments) throws Exception {
    Assignment assignment;
    try (ObjectInputStream in =
        new ObjectInputStream(Files.newInputStream(Path.of(arguments[1])))) {
      assignment = (Assignment) in.readObject();
    }
    Timing[] timings = new Timing[assignment.queries().size()];
    try (MeasuredEngine engine = start(Contender.valueOf(arguments[0]), assignment)) {
      for (String file : assignment.tables()) {
        String name = Path.of(file).getFileName().toString();
        engine.register(name.substring(0, name.indexOf('.')), file);
      }
      for (String statement : assignment.setUp()) {
        engine.query(statement);
      }
      for (int pass = 0; pass < assignment.passes(); pass++) {
        for (int i = 0; i < timings.length; i++) {
          Timing timing = time(engine, assignment.queries().get(i), assignment.tables());
          timings[i] = pass == 0 ? timing : timings[i].then(timing);
        }
      }
    }
    try (ObjectOutputStream out =
        new ObjectOutputStream(Files.newOutputStream(Path.of(arguments[2])))) {
      out.writeObject(timings);
    }
  }

  private static MeasuredEngine start(Contender engine, Assignment assignment) throws SQLException {
    int threads = assignment.threads();
    if (assignment.throughJdbc()) {
      return new JdbcEngine(engine, threads);
    }
    return switch (engine) {
      case GLINT -> new GlintEngine(threads);
      case DUCKDB -> new DuckDbEngine(threads);
      case SPARK -> new SparkEngine(threads);
    };
  }

  private static Timing time(MeasuredEngine engine, BenchmarkQuery query, List<String> files) {
    try {
      query.preparation().forEach(engine::prepare);
      String check = query.check();
      if (check != null) {
        return timeChange(engine, query, check, files);
      }
      String sql = query.timed();
      long start = System.nanoTime();
      List<@Nullable Object[]> rows =
          query.sql().isEmpty()
              ? Collections.singletonList(new Object[] {engine.job(query.name(), files.get(0))})
              : engine.query(sql);
      double seconds = (System.nanoTime() - start) / 1e9;
      return new Timing(
          query.name(), List.of(seconds), rows.stream().map(Worker::portable).toList(), null);
    } catch (Exception failure) {
      return Timing.failed(query.name(), failure.toString().lines().findFirst().orElse(""));
    }
  }

  private static Timing timeChange(
      MeasuredEngine engine, BenchmarkQuery query, String check, List<String> files)
      throws Exception {
    Path original =
        files.stream().map(Path::of).filter(Files::isDirectory).findFirst().orElseThrow();
    String[] nameAndFormat = original.getFileName().toString().split("\\.");
    // Engines remember a table by its path, so each copy has a new one.
    Path copy = Path.of("copy-" + UUID.randomUUID()).toAbsolutePath();
    String table = nameAndFormat[1] + ".`" + copy + "`";
    try {
      Folders.copy(original, copy);
      long start = System.nanoTime();
      engine.query(query.timed().replace(":" + nameAndFormat[0], table));
      double seconds = (System.nanoTime() - start) / 1e9;
      List<@Nullable Object[]> rows = engine.query(check.replace(":" + nameAndFormat[0], table));
      return new Timing(
          query.name(), List.of(seconds), rows.stream().map(Worker::portable).toList(), null);
    } finally {
      Folders.delete(copy);
    }
  }

  /** Engines have classes of their own for dates and the like, but print them alike. */
  private static List<@Nullable Object> portable(@Nullable Object[] row) {
    List<@Nullable Object> values = new ArrayList<>();
    for (Object value : row) {
      values.add(value == null || value instanceof Number ? value : value.toString());
    }
    return values;
  }
}
