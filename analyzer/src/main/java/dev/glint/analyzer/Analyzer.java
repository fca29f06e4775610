package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.QueryErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.cast.Casts;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.RowChange;
import dev.glint.syntax.Statement;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.function.Function;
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
    return resolved(environment -> RelationResolver.resolve(query, environment));
  }

  /** The rows that an INSERT writes, in the order and with the types of the table's columns. */
  public ResolvedQuery insert(Statement.Insert insert, WrittenTable table) {
    return resolved(environment -> new InsertResolver(insert, table, environment).resolve());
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

  private ResolvedQuery resolved(Function<AnalysisContext, Rowset> resolver) {
    return inEnvironment(
        environment -> new ResolvedQuery(resolver.apply(environment), environment.lineage()));
  }

  /** Resolves something, and again with the {@link MetadataColumns} if it needs them. */
  <T> T inEnvironment(Function<AnalysisContext, T> resolver) {
    try {
      return resolver.apply(environment());
    } catch (SqlError e) {
      if (!MetadataColumns.wasMissed(e)) {
        throw e;
      }
      return resolver.apply(environment(true));
    }
  }

  /** Fails if a column names something that its plan lacks. */
  public void check(Expr.PlanColumn column) {
    AnalysisContext environment = environment();
    if (!(environment.bind(column) instanceof Expr.Name)
        && column.selector() instanceof Expr.PlanColumn.Named named
        && named.parts().size() > 1) {
      // Fields are looked up only when the column is resolved.
      Scope scope = requireNonNull(environment.identified().find(column.plan())).scope();
      new ExpressionResolver(environment, scope).resolve(new Expr.Name(named.parts(), null));
    }
  }

  /** The value of an expression that reads no column. */
  public Literal constant(Expr expression) {
    Literal value = constantOrNull(expression);
    if (value == null) {
      throw QueryErrors.notConstant(ExprText.of(expression)).at(expression.origin());
    }
    return value;
  }

  /** The value of an expression; null if only a query can compute it. */
  public @Nullable Literal constantOrNull(Expr expression) {
    Expression value =
        new ExpressionResolver(environment(), Scope.EMPTY).resolve(expression).expression();
    return value.exists(ConstantFolder::readsRows) ? null : ConstantFolder.evaluate(value);
  }

  /**
   * A value as a variable of some type holds it: cast by the ANSI rules, and with its lengths
   * checked.
   */
  public Literal assigned(Literal value, String variable, DataType type) {
    if (value.type().equals(type)) {
      return value;
    }
    Expression converted = Casts.cast(value, CharTypes.erase(type), semantics.withAnsi(true));
    return ConstantFolder.evaluate(
        new StoreAssignment(variable, environment())
            .assign(converted, new StructField(variable, type, true)));
  }

  /** An unresolved expression as text. */
  public static String describe(Expr expression) {
    return ExprText.of(expression);
  }

  private AnalysisContext environment() {
    return environment(false);
  }

  AnalysisContext environment(boolean offersFileMetadata) {
    return new AnalysisContext(semantics, catalog, offersFileMetadata);
  }
}
