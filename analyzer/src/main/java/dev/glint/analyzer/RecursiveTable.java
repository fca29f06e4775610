package dev.glint.analyzer;

import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.Subquery;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Relation;
import dev.glint.types.TypeCoercion;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves one definition of WITH RECURSIVE, which may or may not refer to itself. */
final class RecursiveTable {
  private static final String ROW_LIMIT = "spark.sql.cteRecursionRowLimit";
  private static final String LEVEL_LIMIT = "spark.sql.cteRecursionLevelLimit";

  private final Relation.With.CommonTable table;

  /** The columns of the working table, once the anchor has given them. */
  private @Nullable Rowset working;

  private long id;
  private boolean used;

  RecursiveTable(Relation.With.CommonTable table) {
    this.table = table;
  }

  Rowset resolve(AnalysisContext around) {
    AnalysisContext environment =
        around.with(new CommonTable(table.name(), around.commonTables(), user -> reference()));
    Relation body = table.query();
    while (body instanceof Relation.With with) {
      environment = CommonTables.define(with, environment);
      body = with.body();
    }
    if (!(body instanceof Relation.SetOperation union)
        || union.operator() != Relation.SetOperation.Operator.UNION) {
      return CommonTables.named(RelationResolver.resolve(body, environment), table);
    }
    List<Relation> first = union.inputs().subList(0, union.inputs().size() - 1);
    Relation start =
        first.size() == 1
            ? first.get(0)
            : new Relation.SetOperation(union.operator(), union.all(), first, union.origin());
    Rowset anchor = CommonTables.named(RelationResolver.resolve(start, environment), table);
    List<Attribute> output =
        Lists.map(
            anchor.columns(),
            column -> Attribute.fresh(column.name(), TypeCoercion.nullable(column.type()), true));
    id = Attribute.fresh(table.name(), Literal.TRUE).id();
    working = anchor.heldBy(new LogicalPlan.WorkingTable(id, output));
    Rowset step = RelationResolver.resolve(union.inputs().get(first.size()), environment);
    if (!used) {
      return SetOperationResolver.combine(
          LogicalPlan.SetOperation.Operator.UNION, union.all(), List.of(anchor, step), environment);
    }
    if (!union.all()) {
      throw QueryErrors.distinctRecursion(table.name());
    }
    checkPlaces(step.plan());
    List<DataType> types = Expression.types(output);
    checkTypes(output, step.columns(), environment);
    Integer stated = table.maxRecursion();
    int levels =
        stated != null
            ? stated
            : Integer.parseInt(environment.semantics().setting(LEVEL_LIMIT, "100").trim());
    return anchor.heldBy(
        new LogicalPlan.Recursion(
            id,
            SetOperationResolver.castTo(types, anchor.visiblePlan(), environment),
            SetOperationResolver.castTo(types, step.visiblePlan(), environment),
            levels,
            Long.parseLong(environment.semantics().setting(ROW_LIMIT, "1000000").trim()),
            output));
  }

  private Rowset reference() {
    if (working == null) {
      throw QueryErrors.invalidRecursion(table.name());
    }
    used = true;
    return working.heldBy(
        new LogicalPlan.WorkingTable(id, Lists.map(working.plan().output(), Attribute::renewed)));
  }

  private static void checkTypes(
      List<Attribute> anchor, List<ScopeColumn> step, AnalysisContext environment) {
    if (anchor.size() != step.size()) {
      throw QueryErrors.columnCounts("UNION", anchor.size(), step.size());
    }
    for (int i = 0; i < anchor.size(); i++) {
      DataType type = anchor.get(i).type();
      DataType wider = TypeCoercion.wider(type, step.get(i).type(), environment.semantics().ansi());
      if (wider == null) {
        throw QueryErrors.columnTypes("UNION", i, type, step.get(i).type());
      }
      if (!TypeCoercion.sameShape(wider, type)) {
        throw QueryErrors.recursionChangesType(anchor.get(i).name(), type, step.get(i).type());
      }
    }
  }

  /** Checks that the step treats each row of the working table by itself. True if it reads any. */
  private boolean checkPlaces(LogicalPlan plan) {
    if (plan instanceof LogicalPlan.WorkingTable reference) {
      return reference.id() == id;
    }
    boolean reads = false;
    List<LogicalPlan> below = below(plan);
    for (int i = 0; i < below.size(); i++) {
      if (checkPlaces(below.get(i))) {
        reads = true;
        String place = forbiddenPlace(plan, i);
        if (place != null) {
          throw QueryErrors.misplacedRecursion(table.name(), place);
        }
      }
    }
    return reads;
  }

  private static @Nullable String forbiddenPlace(LogicalPlan plan, int input) {
    if (plan instanceof LogicalPlan.Join join && input < 2) {
      boolean allowed =
          switch (join.type()) {
            case INNER -> true;
            case LEFT, SEMI, ANTI -> input == 0;
            case RIGHT -> input == 1;
            case FULL -> false;
          };
      return allowed ? null : "on this side of a " + join.type() + " join";
    }
    if (plan instanceof LogicalPlan.Aggregate aggregate && !aggregate.calls().isEmpty()) {
      return "under an aggregate";
    }
    return plan instanceof LogicalPlan.Window || plan instanceof LogicalPlan.Sort
        ? "under a window or a sort"
        : null;
  }

  /** Whether a plan is part of the step of a recursion that lies around it. */
  static boolean readsAnyWorkingTable(LogicalPlan root) {
    Set<Long> own = new HashSet<>();
    Set<LogicalPlan> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    Deque<LogicalPlan> pending = new ArrayDeque<>(List.of(root));
    while (!pending.isEmpty()) {
      LogicalPlan plan = pending.pop();
      if (plan instanceof LogicalPlan.Recursion recursion) {
        own.add(recursion.id());
      } else if (plan instanceof LogicalPlan.WorkingTable reference
          && !own.contains(reference.id())) {
        return true;
      }
      below(plan).stream().filter(seen::add).forEach(pending::push);
    }
    return false;
  }

  /** The inputs, then the subqueries. A shared table reads no working table, so it has none. */
  private static List<LogicalPlan> below(LogicalPlan plan) {
    if (plan instanceof LogicalPlan.CommonTable) {
      return List.of();
    }
    List<LogicalPlan> below = new ArrayList<>(plan.inputs());
    for (Expression expression : plan.expressions()) {
      expression.forEach(
          node -> {
            if (node instanceof Subquery subquery) {
              below.add(subquery.plan());
            }
          });
    }
    return below;
  }
}
