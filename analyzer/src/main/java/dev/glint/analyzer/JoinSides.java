package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The inputs of a join, with new identities on the right for the columns that both have. */
final class JoinSides {
  private final AnalysisContext environment;
  private final QueryAncestry leftSide;
  private final QueryAncestry rightSide;
  private final Map<Attribute, Attribute> copies = new HashMap<>();
  private final Rowset left;
  private final Rowset right;

  JoinSides(Relation.Join join, Rowset left, Rowset right, AnalysisContext environment) {
    this.environment = environment;
    this.leftSide = side(join.left());
    this.rightSide = side(join.right());
    Set<Attribute> rightColumns = new HashSet<>(right.plan().output());
    for (Attribute column : left.plan().output()) {
      if (rightColumns.contains(column)) {
        copies.computeIfAbsent(column, Attribute::renewed);
      }
    }
    if (copies.isEmpty()) {
      this.left = left;
      this.right = right;
      return;
    }
    List<Attribute> before = right.plan().output();
    this.left =
        new Rowset(
            left.plan(),
            left.scope().map(column -> inSelfJoin(column, column.attribute(), leftSide)));
    this.right =
        new Rowset(
            new LogicalPlan.Project(
                right.plan(), List.copyOf(before), Lists.map(before, this::copy)),
            right.scope().map(column -> inSelfJoin(column, copy(column.attribute()), rightSide)));
  }

  Rowset left() {
    return left;
  }

  Rowset right() {
    return right;
  }

  /**
   * Reads {@code df.col("a") = df.col("a")} in a self-join as the left column and the right one.
   */
  Expr disambiguate(Expr condition, Scope both) {
    if (copies.isEmpty()) {
      return condition;
    }
    if (condition instanceof Expr.Call call
        && List.of("=", "==", "<=>").contains(call.name())
        && call.arguments().size() == 2) {
      ColumnReference a = shared(call.arguments().get(0));
      ColumnReference b = shared(call.arguments().get(1));
      if (a != null
          && b != null
          && a.attribute().equals(b.attribute())
          && both.find(a).equals(both.find(b))) {
        return Expr.Call.of(
            call.name(),
            new Expr.Resolved(new ColumnReference(a.attribute(), leftSide, a.selfJoin(), a.path())),
            new Expr.Resolved(
                new ColumnReference(b.attribute(), rightSide, b.selfJoin(), b.path())));
      }
    }
    return condition.mapChildren(child -> disambiguate(child, both));
  }

  private @Nullable ColumnReference shared(Expr operand) {
    return environment.bind(operand) instanceof Expr.Resolved resolved
            && resolved.expression() instanceof ColumnReference reference
            && copies.containsKey(reference.attribute())
        ? reference
        : null;
  }

  private Attribute copy(Attribute column) {
    return copies.getOrDefault(column, column).withNullable(column.nullable());
  }

  private ScopeColumn inSelfJoin(ScopeColumn column, Attribute holder, QueryAncestry side) {
    return copies.containsKey(column.attribute()) ? column.inSelfJoin(holder, side) : column;
  }

  private QueryAncestry side(Relation input) {
    if (input instanceof Relation.Identified identified) {
      return new QueryAncestry(
          List.of(requireNonNull(environment.identified().find(identified.id())).owner()));
    }
    return new QueryAncestry(
        input instanceof Relation.Resolved resolved
            ? List.of(((ResolvedQuery) resolved.relation()).lineage())
            : List.of());
  }
}
