package dev.glint.delta.table;

import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.execution.type.TypeOperators;
import dev.glint.formats.output.WriteMode;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Collectors;

/** Appends to a table, or overwrites all of it or some partitions. */
final class InsertSink extends DeltaSink {
  private final WriteMode mode;

  InsertSink(DeltaTable table, WriteMode mode, Options options, Semantics semantics) {
    super(table, options, semantics);
    this.mode = mode;
  }

  @Override
  public String describe() {
    return mode.describe() + " " + table.label();
  }

  @Override
  protected DeltaCommit prepare(List<Source> read) {
    DeltaCommit commit =
        table.begin(
            "WRITE",
            LogObject.of(
                "mode",
                mode.replaces() ? "Overwrite" : "Append",
                "partitionBy",
                table.description().partitionedBy()));
    if (read.stream().anyMatch(source -> source.describe().equals(table.label()))) {
      commit.reads(file -> true);
    }
    if (mode.replaces()) {
      Predicate<LoggedFile> replaced = replaced();
      commit
          .reads(replaced)
          .remove(table.snapshot().files().values().stream().filter(replaced).toList(), true);
    }
    return commit;
  }

  private Predicate<LoggedFile> replaced() {
    if (mode instanceof WriteMode.Overwrite overwrite) {
      return file ->
          overwrite.partition().entrySet().stream()
              .allMatch(fixed -> has(file, fixed.getKey(), fixed.getValue()));
    }
    Set<Object> written =
        files().stream()
            .map(file -> partitions.texts(file.partition()))
            .collect(Collectors.toSet());
    return file ->
        table.columns().keys().isEmpty() || written.contains(partitions.texts(partitions.of(file)));
  }

  private boolean has(LoggedFile file, String column, Literal wanted) {
    Object own = partitions.of(file).get(table.description().partitionedBy().indexOf(column));
    return TypeOperators.of(wanted.type()).compareNullable(own, wanted.value()) == 0;
  }
}
