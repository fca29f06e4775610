package dev.glint.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.print.ResultPrinter;
import dev.glint.cli.print.Screen;
import dev.glint.cli.profile.QueryProfile;
import dev.glint.cli.profile.Timeline;
import dev.glint.core.task.Cancellation;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.parser.SqlParser;
import dev.glint.session.Session;
import dev.glint.session.run.Execution;
import dev.glint.session.statement.Outcome;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements in one session, one at a time. Any thread may {@link #cancel} the running one.
 */
public final class StatementRunner {
  /** Statements whose one value is a text of many lines. */
  private static final Pattern PROSE = Pattern.compile("(?i)(explain|show\\s+create)\\b");

  private final Session session;
  private final Streams streams;
  private volatile Cancellation cancellation = new Cancellation();
  private @Nullable ProgressBar progress;
  private @Nullable List<QueryProfile> profiles;

  /** Where the rows of queries go. */
  @FunctionalInterface
  public interface Destination {
    /** Runs a query, and returns the number of its rows. */
    long accept(String sql, ResolvedQuery query) throws IOException;
  }

  /** What a statement did: it gave so many rows if it is a query, and otherwise wrote them. */
  public record Summary(boolean query, long rows) {}

  public StatementRunner(Session session, Streams streams) {
    this.session = session;
    this.streams = streams;
  }

  public Session session() {
    return session;
  }

  public Streams streams() {
    return streams;
  }

  /** Measures the queries from now on, and returns the list to which their profiles are added. */
  public List<QueryProfile> profiled() {
    profiles = new ArrayList<>();
    return profiles;
  }

  /** Runs statements that semicolons separate, up to the first that fails. */
  public void runScript(String script, Destination destination) throws IOException {
    List<String> statements = SqlParser.splitScript(script);
    int offset = 0;
    for (String statement : statements) {
      offset = script.indexOf(statement, offset);
      try {
        run(statement, destination);
      } catch (SqlError e) {
        throw offset == 0 && statements.size() == 1
            ? e
            : new Failures.InScript(e, script, statement, offset);
      }
      offset += statement.length();
    }
  }

  public Summary run(String sql, Destination destination) throws IOException {
    cancellation = new Cancellation();
    ProgressBar bar = new ProgressBar(streams.err());
    progress = bar;
    if (streams.showsProgress()) {
      session.engine().context().addListener(bar);
      bar.start();
    }
    try (bar;
        Cancellation.Binding ignored = cancellation.bind()) {
      Outcome outcome = session.execute(sql);
      return new Summary(
          outcome.hasRows(),
          outcome.hasRows() ? destination.accept(sql, outcome.query()) : outcome.updateCount());
    } finally {
      session.engine().context().removeListener(bar);
    }
  }

  public void cancel() {
    cancellation.cancel("it was interrupted");
  }

  public Destination printingTo(OutputStream out, ResultFormat format) {
    return printingTo(out, format, Screen.UNLIMITED);
  }

  /** Prints each result to a stream; a table is cut to fit the screen. */
  public Destination printingTo(OutputStream out, ResultFormat format, Screen screen) {
    OutputStream target = out == streams.out() ? hidingProgress(out) : out;
    return (sql, query) -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(target, UTF_8), 1 << 15);
      boolean prose = format == ResultFormat.TABLE && PROSE.matcher(sql).lookingAt();
      long rows =
          print(
              sql,
              query,
              prose
                  ? ResultFormat.prose(text)
                  : format.printer(query.schema(), session.state().semantics(), screen, text));
      text.flush();
      return rows;
    };
  }

  /** Makes the result of a query one Parquet file. */
  public Destination savingAsParquet(Path file) {
    boolean[] saved = {false};
    return (sql, query) -> {
      if (Files.isDirectory(file)) {
        throw new IOException(file + " is a folder. Name a file.");
      } else if (saved[0]) {
        throw new IOException(
            "A Parquet file holds the result of one query, and "
                + file
                + " has that of the first.");
      }
      saved[0] = true;
      return session
          .execute(
              new Statement.InsertDirectory(
                  file.toString(),
                  "parquet",
                  Map.of("singleFile", "true"),
                  new Relation.Resolved(query)))
          .updateCount();
    };
  }

  private long print(String sql, ResolvedQuery query, ResultPrinter printer) throws IOException {
    Timeline timeline = new Timeline();
    try (Arena arena = Arena.unlimited();
        Execution execution = session.state().execution(query);
        Cancellation.Binding ignored = cancellation.watch(execution::cancel)) {
      if (profiles != null) {
        session.engine().context().addListener(timeline);
        execution.measure();
      }
      List<DataType> types = query.schema().toList().stream().map(StructField::dataType).toList();
      BatchStream batches = new Unpacker(types, arena).stream(execution.stream());
      long rows = 0;
      for (Batch batch; (batch = batches.next()) != null; rows += batch.size()) {
        printer.print(batch);
      }
      printer.finish();
      if (profiles != null) {
        profiles.add(timeline.finish(sql, rows, execution.measurements()));
      }
      return rows;
    } finally {
      session.engine().context().removeListener(timeline);
    }
  }

  /** The bar and the rows may share a terminal, so the bar ends when the first rows are written. */
  private OutputStream hidingProgress(OutputStream out) {
    return new FilterOutputStream(out) {
      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        requireNonNull(progress).close();
        out.write(bytes, offset, length);
      }
    };
  }
}
