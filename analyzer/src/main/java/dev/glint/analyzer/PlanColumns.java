package dev.glint.analyzer;

import dev.glint.syntax.Expr;
import dev.glint.syntax.PlanId;
import java.util.List;
import java.util.Map;
import java.util.WeakHashMap;
import org.jspecify.annotations.Nullable;

/** What a {@link PlanId} stands for: a query's columns, without the plan that computes them. */
record PlanColumns(Scope scope, QueryAncestry owner) {
  /**
   * Those of resolved queries, since a column may be used beside its own Dataset and not only above
   * it. An entry lasts as long as the query or a column holds its id.
   */
  private static final Map<PlanId, PlanColumns> ISSUED = new WeakHashMap<>();

  private static long lastIssued;

  static PlanColumns of(ResolvedQuery query) {
    return new PlanColumns(query.scope().detached(), query.lineage());
  }

  static synchronized PlanId issueId(ResolvedQuery query) {
    PlanId id = new PlanId(--lastIssued);
    ISSUED.put(id, of(query));
    return id;
  }

  static synchronized @Nullable PlanColumns issued(PlanId id) {
    return ISSUED.get(id);
  }

  /** The reference to what a column of this plan selects. */
  Expr bind(Expr.PlanColumn.Selector selector, AnalysisContext context) {
    if (selector instanceof Expr.PlanColumn.Named named) {
      return named(named.parts(), context);
    } else if (selector instanceof Expr.PlanColumn.At at) {
      return ColumnReference.to(scope.columns().get(at.position()), owner);
    } else if (selector instanceof Expr.PlanColumn.Matching matching) {
      return ColumnReference.toAll(
          StarExpander.matching(scope.columns(), matching.regex(), context.semantics()), owner);
    }
    return ColumnReference.toAll(scope.columns(), owner);
  }

  private Expr named(List<String> name, AnalysisContext context) {
    Namespace.Match match = scope.find(name, context.caseSensitive());
    if (match == null) {
      // This fails, unless the name is that of a function such as current_date.
      Expr bare = new Expr.Name(name, null);
      if (!MetadataColumns.isNamedBy(name)) {
        new ExpressionResolver(context.uncorrelated(), scope).resolve(bare);
      }
      return bare;
    }
    return new Expr.Resolved(
        new ColumnReference(
            match.column().attribute(),
            owner,
            match.column().selfJoin(),
            name.subList(match.parts() - 1, name.size())));
  }
}
