package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.Statement;
import dev.glint.types.Semantics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Turns unresolved queries into resolved ones. It keeps no state between calls, and recurses as
 * deeply as a query is nested: the caller provides the stack.
 */
public final class Analyzer {
  private final Semantics semantics;
  private final AnalyzerCatalog catalog;

  public Analyzer(Semantics semantics, AnalyzerCatalog catalog) {
    this.semantics = semantics;
    this.catalog = catalog;
  }

  /** Resolves a query. Its {@link Relation.Resolved} leaves are not looked at again. */
  public ResolvedQuery analyze(Relation query) {
    AnalysisContext environment = environment();
    return new ResolvedQuery(RelationResolver.resolve(query, environment), environment.lineage());
  }

  /** The rows that an INSERT writes, in the order and with the types of the table's columns. */
  public ResolvedQuery insert(Statement.Insert insert, WrittenTable table) {
    AnalysisContext environment = environment();
    return new ResolvedQuery(
        new InsertResolver(insert, table, environment).resolve(), environment.lineage());
  }

  /**
   * The queries that carry out a MERGE, UPDATE or DELETE.
   *
   * @param name the table's full name
   * @param source the resolved source of a MERGE
   */
  public RowChangeResolver rowChange(
      RowChange change, List<String> name, WrittenTable table, @Nullable ResolvedQuery source) {
    AnalysisContext environment = environment();
    Statement.Insert insert =
        new Statement.Insert(
            change.table(), false, List.of(), List.of(), false, new Relation.OneRow());
    return new RowChangeResolver(
        change,
        name,
        table.schema(),
        new InsertResolver(insert, table, environment),
        source,
        environment);
  }

  /** Fails if a column names something that its plan lacks. */
  public void check(Expr.PlanColumn column) {
    AnalysisContext environment = environment();
    environment.bind(column);
    if (column.selector() instanceof Expr.PlanColumn.Named named && named.parts().size() > 1) {
      // Fields are looked up only when the column is resolved.
      Scope scope = requireNonNull(environment.identified().find(column.plan())).scope();
      new ExpressionResolver(environment, scope).resolve(new Expr.Name(named.parts(), null));
    }
  }

  /** The value of an expression that reads no column. */
  public Literal constant(Expr expression) {
    Term term = new ExpressionResolver(environment(), Scope.EMPTY).resolve(expression);
    if (term.expression().exists(ConstantFolder::readsRows)) {
      throw QueryErrors.notConstant(term.text()).at(expression.origin());
    }
    return ConstantFolder.evaluate(term.expression());
  }

  /** An unresolved expression as text. */
  public static String describe(Expr expression) {
    return ExprText.of(expression);
  }

  private AnalysisContext environment() {
    return new AnalysisContext(semantics, catalog);
  }
}
