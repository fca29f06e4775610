package dev.glint.session.statement;

import dev.glint.analyzer.ResolvedQuery;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A small result that a statement writes out row by row. */
final class CommandResult {
  private final List<Attribute> columns = new ArrayList<>();
  private final List<List<Literal>> rows = new ArrayList<>();

  /** Of text columns that are never NULL. */
  CommandResult(String... names) {
    for (String name : names) {
      with(name, DataTypes.StringType, false);
    }
  }

  CommandResult with(String name, DataType type, boolean nullable) {
    columns.add(Attribute.fresh(name, type, nullable));
    return this;
  }

  CommandResult add(@Nullable Object... values) {
    List<Literal> row = new ArrayList<>();
    for (int i = 0; i < values.length; i++) {
      row.add(new Literal(values[i], columns.get(i).type()));
    }
    rows.add(row);
    return this;
  }

  StatementResult outcome() {
    return new StatementResult(
        ResolvedQuery.of(new LogicalPlan.Values(rows, columns)), StatementResult.ROWS);
  }
}
