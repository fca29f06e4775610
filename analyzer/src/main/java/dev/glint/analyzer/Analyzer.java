package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.Statement;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;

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

  /**
   * The rows that an INSERT writes, in the order and with the types of the table's columns.
   *
   * @param defaults the DEFAULT expressions, by the names that {@code table} has for their columns
   */
  public ResolvedQuery insert(
      Statement.Insert insert,
      StructType table,
      List<String> partitionColumns,
      Map<String, Expr> defaults) {
    AnalysisContext environment = environment();
    return new ResolvedQuery(
        new InsertResolver(insert, table, defaults, environment).resolve(partitionColumns),
        environment.lineage());
  }

  /** A column or field of a query, which stays that one wherever it is used. */
  public Expr column(ResolvedQuery query, List<String> name) {
    Namespace.Match match = query.scope().find(name, semantics.caseSensitive());
    // Resolving the whole name raises the error for an unknown column or field.
    new ExpressionResolver(environment(), query.scope()).resolve(new Expr.Name(name, null));
    if (match == null) {
      return new Expr.Name(name, null);
    }
    return new Expr.Resolved(
        new ColumnReference(
            match.column().attribute(),
            query.lineage(),
            name.subList(match.parts() - 1, name.size())));
  }

  /** The column at a position of a query, counted from 0. */
  public Expr column(ResolvedQuery query, int position) {
    return ColumnReference.to(query.scope().columns().get(position), query.lineage());
  }

  /** All columns of a query, as {@link #column} gives one. */
  public Expr star(ResolvedQuery query) {
    return ColumnReference.toAll(query.scope().columns(), query.lineage());
  }

  /** The columns of a query whose names match a regular expression. */
  public Expr columnsMatching(ResolvedQuery query, String regex) {
    return ColumnReference.toAll(
        StarExpander.matching(query.scope().columns(), regex, semantics), query.lineage());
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
