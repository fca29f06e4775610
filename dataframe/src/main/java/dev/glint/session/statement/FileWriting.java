package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.error.FileErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.Formats;
import dev.glint.formats.file.FileFormat;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.FileOutput;
import dev.glint.formats.output.OutputMode;
import dev.glint.session.run.Execution;
import dev.glint.session.state.SessionState;
import dev.glint.session.state.SparkSettings;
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
      OutputMode mode) {
    FileFormat chosen = Formats.named(format);
    Formats.checkOptions(chosen, new Options(options));
    FileLayout layout =
        new FileLayout(
            chosen, query.schema(), partitionBy, new Options(options), session.semantics());
    try (Execution rows = session.execution(query)) {
      return rows.run((run, plan) -> FileOutput.write(run, plan, layout, location, mode));
    }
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

  Inserting.Target target(Statement.InsertDirectory insert) {
    String path = insert.path() != null ? insert.path() : new Options(insert.options()).get("path");
    if (path == null) {
      throw FileErrors.invalidOption("path", "", "the folder to write");
    }
    Formats.checkOptions(Formats.named(insert.format()), new Options(insert.options()));
    return new Inserting.Target(
        session.analyze(insert.query()),
        rows ->
            write(
                rows,
                insert.format(),
                insert.options(),
                List.of(),
                path,
                new OutputMode.Overwrite(List.of())));
  }
}
