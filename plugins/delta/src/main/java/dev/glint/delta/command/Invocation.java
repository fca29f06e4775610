package dev.glint.delta.command;

import dev.glint.analyzer.Analyzer;
import dev.glint.delta.table.DeltaTable;
import dev.glint.error.FileErrors;
import dev.glint.session.run.Execution;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement about one Delta table, with the session that runs it. */
record Invocation(Statement.Call call, SessionState session, TableAddress address) {
  /** Its newest snapshot. */
  DeltaTable table() {
    return (DeltaTable) address.open(session.semantics());
  }

  /** The same, if Glint may change it. */
  DeltaTable writableTable() {
    DeltaTable table = table();
    table.checkWritable();
    return table;
  }

  List<Expr> arguments(String name) {
    List<Expr> values = new ArrayList<>();
    for (Expr argument : call.arguments()) {
      if (argument instanceof Expr.NamedArgument named && named.name().equals(name)) {
        values.add(named.value());
      }
    }
    return values;
  }

  @Nullable Expr argument(String name) {
    return arguments(name).stream().findFirst().orElse(null);
  }

  /** The boxed value of an argument; null if it is not stated. */
  @Nullable Object value(String name, DataType type) {
    Expr stated = argument(name);
    if (stated == null) {
      return null;
    }
    Object value =
        collect(
                new Relation.Select(
                    new Relation.OneRow(),
                    List.of(new Expr.Cast(stated, type, true, stated.origin()))))
            .get(0)
            .get(0);
    if (value == null) {
      throw FileErrors.invalidOption(
          name, Analyzer.describe(stated), "a value of the type " + type.sql());
    }
    return value;
  }

  List<List<@Nullable Object>> collect(Relation query) {
    try (Execution execution = session.execution(session.analyze(query))) {
      return execution.collectValues();
    }
  }
}
