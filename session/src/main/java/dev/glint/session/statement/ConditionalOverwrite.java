package dev.glint.session.statement;

import dev.glint.analyzer.Analyzer;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.formats.output.WriteMode;
import dev.glint.session.run.Schemas;
import dev.glint.session.state.SessionState;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.change.Identity;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.types.Kind;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Replaces the rows of a table for which a condition is true by the rows of a query. */
public record ConditionalOverwrite(
    SessionState session, Table table, Statement.Insert insert, Expr condition) {
  /** Returns how many rows were written. */
  public long run() {
    return run(Map.of());
  }

  /** With options for the writer of whole partitions. */
  public long run(Map<String, String> options) {
    Map<String, Literal> fixed = new LinkedHashMap<>();
    if (fixesPartitions(condition, fixed)) {
      return new InsertStatements(session)
          .insert(table, insert, new WriteMode.Overwrite(fixed), options);
    } else if (!options.isEmpty()) {
      throw GeneralErrors.unsupported("Options for an overwrite of less than whole partitions");
    }
    return rowChange().run();
  }

  /** As {@link #run}, but fails for a new row that the condition does not cover. */
  public long runChecked() {
    Expr covered = Expr.Call.of("<=>", condition, Expr.Literal.of(true));
    Expr fault =
        Expr.Literal.of("A row lies outside replaceWhere: " + Analyzer.describe(condition));
    Relation fitted =
        new Relation.Resolved(new InsertStatements(session).rowsOf(insert, table.description()));
    Relation rows =
        new Relation.Filter(
            fitted, Expr.Call.of("isnull", Expr.Call.of("assert_true", covered, fault)));
    // Numbers that the table gives are given when the rows are written.
    Map<String, Identity> identities = table.description().rules().identities();
    List<Expr> stated =
        Arrays.stream(table.schema().fieldNames())
            .filter(column -> !identities.containsKey(column) || !identities.get(column).always())
            .<Expr>map(Expr.Name::of)
            .toList();
    Statement.Insert checked =
        new Statement.Insert(
            insert.table(), false, List.of(), List.of(), true, new Relation.Select(rows, stated));
    return new ConditionalOverwrite(session, table, checked, condition).run();
  }

  RowChangeStatements rowChange() {
    return RowChangeStatements.replacing(session, table, insert, condition);
  }

  /** Whether a condition only gives partition columns values, which are then noted. */
  private boolean fixesPartitions(Expr term, Map<String, Literal> fixed) {
    if (!(term instanceof Expr.Call call)) {
      return term instanceof Expr.Literal literal && Objects.equals(literal.value(), true);
    } else if (call.name().equals("and")) {
      return call.arguments().stream().allMatch(part -> fixesPartitions(part, fixed));
    }
    if (!call.name().equals("=")
        || !(call.arguments().get(0) instanceof Expr.Name name)
        || name.parts().size() > 1) {
      return false;
    }

    int index =
        Schemas.indexOf(table.schema(), name.parts().get(0), session.semantics().caseSensitive());
    StructField field = index < 0 ? null : table.schema().apply(index);
    Expr given = call.arguments().get(1);
    if (field == null
        || !table.description().partitionedBy().contains(field.name())
        || fixed.containsKey(field.name())
        || field.dataType() instanceof CharType
        || given.contains(
            node -> node instanceof Expr.Name || node instanceof Expr.ScalarSubquery)) {
      return false;
    }
    Literal stated = session.analyzer().constant(given);
    // Several strings equal one number, and an empty one names the partition of NULL.
    if (Kind.of(field.dataType()) == Kind.STRING
        && (!(stated.value() instanceof String text) || text.isEmpty())) {
      return false;
    }
    Expr stored = new Expr.Cast(given, field.dataType(), true, null);
    fixed.put(field.name(), session.analyzer().constant(stored));
    // A constant that is NULL, or that the cast changes, equals no partition's value.
    return Objects.equals(
        session.analyzer().constant(Expr.Call.of("=", stored, given)).value(), true);
  }
}
