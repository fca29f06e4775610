package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.FileErrors;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.FileSink;
import dev.glint.formats.output.WriteMode;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SparkSettings;
import dev.glint.spi.format.FileFormat;
import dev.glint.syntax.Statement;
import java.util.List;
import java.util.Map;

/** Writes the rows of queries to files that belong to the user. */
public record FileWriting(SessionState session) {
  /** Writes all or nothing, and returns the number of rows. */
  public long write(
      ResolvedQuery query,
      String format,
      Map<String, String> options,
      List<String> partitionBy,
      String location,
      WriteMode mode) {
    return new InsertStatements(session)
        .write(query, sink(query, format, options, partitionBy, location, mode));
  }

  /** Whether an overwrite replaces only the partitions that it has rows for. */
  public boolean overwritesDynamically(Map<String, String> options) {
    return new Options(options)
        .choice(
            "partitionOverwriteMode",
            session.settings().text(SparkSettings.OVERWRITE_MODE),
            List.of("static", "dynamic"))
        .equals("dynamic");
  }

  InsertStatements.Target target(Statement.InsertDirectory insert) {
    String path = insert.path() != null ? insert.path() : new Options(insert.options()).get("path");
    if (path == null) {
      throw FileErrors.invalidOption("path", "", "the folder to write");
    }
    ResolvedQuery rows = session.analyze(insert.query());
    return new InsertStatements.Target(
        rows,
        sink(
            rows,
            insert.format(),
            insert.options(),
            List.of(),
            path,
            new WriteMode.Overwrite(Map.of())));
  }

  private RowSink sink(
      ResolvedQuery rows,
      String format,
      Map<String, String> options,
      List<String> partitionBy,
      String location,
      WriteMode mode) {
    session.checkMayWrite("the files at " + location);
    FileFormat chosen = Formats.named(format);
    Formats.checkOptions(chosen, new Options(options));
    return new FileSink(
        new FileLayout(
            chosen, rows.schema(), partitionBy, new Options(options), session.semantics()),
        location,
        mode);
  }
}
