package dev.glint.cli.run;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.cli.print.ControlCharacters;
import dev.glint.cli.print.ResultFormat;
import dev.glint.cli.print.ResultPrinter;
import dev.glint.cli.print.Screen;
import dev.glint.cli.profile.QueryProfile;
import dev.glint.cli.profile.Timeline;
import dev.glint.core.task.Cancellation;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchStream;
import dev.glint.execution.vector.Unpacker;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.output.FileLayout;
import dev.glint.parser.SqlParser;
import dev.glint.session.Session;
import dev.glint.session.run.Execution;
import dev.glint.session.statement.StatementResult;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.types.Semantics;
import java.io.BufferedWriter;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Runs statements in one session, one at a time. Any thread may {@link #cancel} the running one.
 */
public final class StatementRunner {
  /** Statements whose one column holds text of many lines. */
  private static final Pattern PROSE =
      Pattern.compile("(?i)(explain|show\\s+create|desc(ribe)?\\s+function)\\b");

  /** Statements that change a setting, and give a row only to confirm it. */
  private static final Pattern ASSIGNMENT = Pattern.compile("(?is)set\\b(\\s+time\\s+zone\\b|.*=)");

  private final Session session;
  private final StandardStreams streams;
  private volatile Cancellation cancellation = new Cancellation();
  private volatile @Nullable ProgressBar progress;
  private Map<String, Expr> parameters = Map.of();
  private @Nullable List<QueryProfile> profiles;

  /** Where the rows of queries go. */
  @FunctionalInterface
  public interface Destination {
    /** Runs a query, and returns the number of its rows. */
    long accept(String sql, ResolvedQuery query) throws IOException;

    /** The same destination, without the rows that confirm a {@code SET}. */
    default Destination withoutAssignments() {
      return (sql, query) -> ASSIGNMENT.matcher(sql).lookingAt() ? 0 : accept(sql, query);
    }
  }

  /** Anything that may run jobs. */
  @FunctionalInterface
  public interface Work<T> {
    T run() throws IOException;
  }

  /** What a statement did: it gave so many rows if it is a query, and otherwise wrote them. */
  public record Summary(boolean query, long rows) {}

  public StatementRunner(Session session, StandardStreams streams) {
    this.session = session;
    this.streams = streams;
  }

  public Session session() {
    return session;
  }

  public StandardStreams streams() {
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
            : new FailureMessages.InScript(e, script, statement, offset);
      }
      offset += statement.length();
    }
  }

  /** Gives values to the {@code :name} markers of the statements from now on. */
  public void bind(Map<String, Expr> values) {
    parameters = Map.copyOf(values);
  }

  public Summary run(String sql, Destination destination) throws IOException {
    return supervise(
        () -> {
          StatementResult outcome = session.execute(sql, parameters);
          return new Summary(
              outcome.hasRows(),
              outcome.hasRows() ? destination.accept(sql, outcome.query()) : outcome.updateCount());
        });
  }

  /** Does work whose jobs show their progress, and end on {@link #cancel}. */
  public <T> T supervise(Work<T> work) throws IOException {
    cancellation = new Cancellation();
    ProgressBar bar = new ProgressBar(streams.err());
    progress = bar;
    if (streams.showsProgress()) {
      session.engine().context().addListener(bar);
      bar.start();
    }
    try (bar;
        Cancellation.Binding ignored = cancellation.bind()) {
      return work.run();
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
    OutputStream target = out;
    if (out == streams.out()) {
      target = besideProgress(out);
      target = streams.interactive() ? ControlCharacters.visible(target) : target;
    }
    return printing(target, format, screen, false);
  }

  /** Prints each result to a file that a person may open in a spreadsheet. */
  public Destination reportingTo(OutputStream out, ResultFormat format) {
    return printing(out, format, Screen.UNLIMITED, true);
  }

  /** Writes a result as a whole file of a format such as Parquet. */
  public Destination savingTo(OutputStream out, FileFormat format) {
    return (sql, query) -> {
      Semantics semantics = session.state().semantics();
      new FileLayout(format, query.schema(), List.of(), Options.NONE, semantics).keyColumns();
      try (Arena arena = Arena.unlimited()) {
        BatchWriter writer =
            format.writers(query.schema(), Options.NONE, semantics).create(out, arena);
        long rows = print(sql, query, writer::write);
        writer.finish();
        return rows;
      }
    };
  }

  private Destination printing(
      OutputStream out, ResultFormat format, Screen screen, boolean report) {
    boolean[] follows = {false};
    return (sql, query) -> {
      Writer text = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 15);
      // Without an empty line, Markdown would take a second table for more rows of the first.
      text.write(follows[0] && format == ResultFormat.MARKDOWN ? "\n" : "");
      follows[0] = true;
      boolean prose =
          format == ResultFormat.TABLE
              && PROSE.matcher(sql).lookingAt()
              && query.schema().length() == 1;
      long rows =
          print(
              sql,
              query,
              prose
                  ? ResultFormat.prose(text)
                  : format.printer(
                      query.schema(), session.state().semantics(), screen, report, text));
      text.flush();
      return rows;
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
        profiles.add(
            timeline.finish(
                session.state().redaction().sql(sql),
                rows,
                execution.measurements(),
                execution.work()));
      }
      return rows;
    } finally {
      session.engine().context().removeListener(timeline);
    }
  }

  /** A stream that may share a terminal with the bar, which makes way for what is written. */
  public OutputStream besideProgress(OutputStream out) {
    return new FilterOutputStream(out) {
      @Override
      public void write(int value) throws IOException {
        write(new byte[] {(byte) value}, 0, 1);
      }

      @Override
      public void write(byte[] bytes, int offset, int length) throws IOException {
        ProgressBar bar = progress;
        if (bar == null) {
          out.write(bytes, offset, length);
        } else if (length > 0) {
          bar.makeWay(out, bytes, offset, length);
        }
      }
    };
  }
}
