package dev.glint.analyzer;

import dev.glint.execution.expression.Expression;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.GroupBy;
import dev.glint.syntax.Relation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The resolved input of a relation that is defined by other syntax, such as {@code na.fill} by a
 * SELECT. It tells the rewrite what columns there are, and resolves what the rewrite builds.
 */
final class RewriteInput {
  private final ResolvedQuery query;
  private final AnalysisContext context;

  RewriteInput(Rowset rows, AnalysisContext context) {
    this.query = new ResolvedQuery(rows, new QueryAncestry(List.of()));
    this.context = context;
  }

  AnalysisContext context() {
    return context;
  }

  /** The input as a leaf, which costs nothing to resolve again. */
  Relation relation() {
    return new Relation.Resolved(query);
  }

  List<ScopeColumn> columns() {
    return query.scope().columns();
  }

  /** A column by its identity, which works where names repeat. */
  Expr reference(ScopeColumn column) {
    return ColumnReference.to(column, query.lineage());
  }

  /** A column or field, named as the DataFrame API names them. */
  static Expr named(String name) {
    return new Expr.Name(SqlParser.columnName(name), null);
  }

  static Expr cast(Expr value, DataType type) {
    return new Expr.Cast(value, type, false, null);
  }

  Expression resolve(Expr value) {
    return new ExpressionResolver(context, query.scope()).resolve(value).expression();
  }

  Rowset resolve(Relation rewritten) {
    return RelationResolver.resolve(rewritten, context);
  }

  Rowset select(List<Expr> items) {
    return resolve(new Relation.Select(relation(), items));
  }

  Rowset filter(Expr condition) {
    return resolve(new Relation.Filter(relation(), condition));
  }

  /** The keys and then the aggregates, for each group of {@code input}; one row without keys. */
  static Relation aggregate(Relation input, List<Expr> keys, Expr... aggregates) {
    GroupBy groups = new GroupBy(Lists.map(keys, key -> new GroupBy.Key(unaliased(key))));
    return new Relation.Select(
        input, false, Lists.concat(keys, List.of(aggregates)), groups, null, null, null);
  }

  static Expr unaliased(Expr value) {
    return value instanceof Expr.Alias alias ? alias.value() : value;
  }

  /** Runs a query now, for a relation whose columns depend on its input's values. */
  List<List<@Nullable Object>> collect(Rowset rows) {
    return context.catalog().collect(ResolvedQuery.of(rows.visiblePlan()));
  }
}
