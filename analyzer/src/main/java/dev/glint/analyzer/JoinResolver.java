package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.LogicalPlan.Join;
import dev.glint.logical.OuterReference;
import dev.glint.syntax.JoinType;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Resolves joins. */
final class JoinResolver {
  private final Relation.Join join;
  private final AnalysisContext environment;
  private final Join.Type type;

  private JoinResolver(Relation.Join join, AnalysisContext environment) {
    this.join = join;
    this.environment = environment;
    this.type =
        join.type() == JoinType.CROSS ? Join.Type.INNER : Join.Type.valueOf(join.type().name());
  }

  /** Walks a chain of joins in a loop, since generated ones are long. */
  static Rowset resolve(Relation.Join last, AnalysisContext environment) {
    Deque<Relation.Join> chain = new ArrayDeque<>();
    Relation first = last;
    while (first instanceof Relation.Join link) {
      chain.push(link);
      first = link.left();
    }
    Rowset rows = RelationResolver.resolve(first, environment);
    for (Relation.Join link : chain) {
      try {
        rows = new JoinResolver(link, environment).resolve(rows);
      } catch (SqlError e) {
        throw e.at(link.origin());
      }
    }
    return rows;
  }

  private Rowset resolve(Rowset leftInput) {
    OuterQueryLink link =
        new OuterQueryLink(new ExpressionResolver(environment, leftInput.scope()));
    if (join.lateral() && type != Join.Type.INNER && type != Join.Type.LEFT) {
      throw QueryErrors.lateralJoinType(type.name());
    }
    Rowset rightInput =
        RelationResolver.resolve(
            join.right(), join.lateral() ? environment.inside(link) : environment);
    JoinSides sides = new JoinSides(join, leftInput.trimmed(), rightInput.trimmed(), environment);
    Rowset left = sides.left();
    Rowset right = sides.right();
    JoinKeys keys = JoinKeys.of(join.criteria(), left.scope(), right.scope(), environment);
    Expression condition = keys != null ? keys.condition() : condition(sides);
    Scope leftScope = nullsLeft() ? left.scope().map(ScopeColumn::nullable) : left.scope();
    Scope rightScope = nullsRight() ? right.scope().map(ScopeColumn::nullable) : right.scope();
    LogicalPlan plan =
        condition.exists(InlinedCall.class::isInstance)
            ? withInlinedCalls(left.plan(), right.plan(), condition, link.columns())
            : plan(left.plan(), right.plan(), ConstantFolder.fold(condition), link.columns());
    if (keys != null) {
      return keys.merge(plan, type, leftScope, rightScope);
    }
    return new Rowset(plan, leftScope.plus(keepsRight() ? rightScope : Scope.EMPTY));
  }

  private Expression condition(JoinSides sides) {
    if (!(join.criteria() instanceof Relation.Join.On on)) {
      return Literal.TRUE;
    }
    Scope both = sides.left().scope().plus(sides.right().scope());
    Expression condition =
        new ExpressionResolver(environment, both)
            .resolve(sides.disambiguate(on.condition(), both))
            .expression();
    ClauseRules.plain(condition, "The condition of a join");
    if (Kind.of(condition.type()) != Kind.BOOLEAN) {
      throw QueryErrors.joinConditionNotBoolean(condition.type()).at(on.condition().origin());
    }
    if (!condition.deterministic()) {
      throw QueryErrors.nondeterministicJoin().at(on.condition().origin());
    }
    return condition;
  }

  private LogicalPlan plan(
      LogicalPlan left, LogicalPlan right, Expression condition, List<Attribute> correlated) {
    List<Attribute> added = keepsRight() ? nullable(right.output(), nullsRight()) : List.of();
    // A user's generator is called for each row, even if it reads none of its columns.
    boolean perRow = !correlated.isEmpty() || (join.lateral() && generatesByUserCode(right));
    if (perRow && (type == Join.Type.INNER || condition.equals(Literal.TRUE))) {
      PlanBuilder generated = asGenerate(left, right, added);
      if (generated != null) {
        return generated.filter(condition).plan();
      }
    }
    return new LogicalPlan.Join(
        left,
        right,
        type,
        condition,
        correlated,
        Lists.concat(nullable(left.output(), nullsLeft()), added));
  }

  private static boolean generatesByUserCode(LogicalPlan right) {
    return (right instanceof LogicalPlan.Project project ? project.input() : right)
            instanceof LogicalPlan.Generate generate
        && generate.generator().callsUserCode();
  }

  /**
   * Computes the arguments of each call on the side that has their columns, or after an inner join.
   */
  private LogicalPlan withInlinedCalls(
      LogicalPlan left, LogicalPlan right, Expression condition, List<Attribute> correlated) {
    if (type == Join.Type.INNER) {
      return new PlanBuilder(plan(left, right, Literal.TRUE, correlated)).filter(condition).plan();
    }
    List<PlanBuilder> sides = List.of(new PlanBuilder(left), new PlanBuilder(right));
    Expression ready =
        condition.transformUp(
            node -> {
              if (!(node instanceof InlinedCall call)) {
                return node;
              }
              for (PlanBuilder side : sides) {
                if (side.plan().output().containsAll(ClauseRules.references(call))) {
                  return side.add("value", call);
                }
              }
              throw RoutineErrors.misplaced(
                  String.join(".", call.function()),
                  "on both sides of this kind of join, since it has a subquery");
            });
    return plan(sides.get(0).plan(), sides.get(1).plan(), ConstantFolder.fold(ready), correlated);
  }

  /** A lateral join with nothing but a generator needs no join: it is a LATERAL VIEW. */
  private @Nullable PlanBuilder asGenerate(
      LogicalPlan left, LogicalPlan right, List<Attribute> added) {
    LogicalPlan source =
        right instanceof LogicalPlan.Project renaming
                && renaming.expressions().equals(renaming.input().output())
            ? renaming.input()
            : right;
    if (!(source instanceof LogicalPlan.Generate generate
        && generate.input() instanceof LogicalPlan.Values values
        && values.equals(LogicalPlan.Values.ONE_ROW))) {
      return null;
    }
    Explode generator =
        (Explode)
            generate
                .generator()
                .transformUp(
                    node ->
                        node instanceof OuterReference outer
                                && left.output().contains(outer.column())
                            ? outer.column()
                            : node);
    return new PlanBuilder(left)
        .generate(type == Join.Type.LEFT ? TableFunctions.outer(generator) : generator, added);
  }

  private static List<Attribute> nullable(List<Attribute> columns, boolean padded) {
    return padded ? Lists.map(columns, column -> column.withNullable(true)) : columns;
  }

  private boolean nullsLeft() {
    return type == Join.Type.RIGHT || type == Join.Type.FULL;
  }

  private boolean nullsRight() {
    return type == Join.Type.LEFT || type == Join.Type.FULL;
  }

  private boolean keepsRight() {
    return type != Join.Type.SEMI && type != Join.Type.ANTI;
  }
}
