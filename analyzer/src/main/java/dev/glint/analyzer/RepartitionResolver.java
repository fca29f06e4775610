package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.error.QueryErrors;
import dev.glint.error.VariantErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.logical.LogicalPlan;
import dev.glint.logical.LogicalPlan.Repartition.Method;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.types.Kind;
import dev.glint.types.TypeCoercion;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Resolves DISTRIBUTE BY, {@code repartition}, {@code coalesce}, and the hints that mean those. */
final class RepartitionResolver {
  private RepartitionResolver() {}

  static Rowset resolve(Rowset input, Relation.Repartition request, AnalysisContext environment) {
    Integer count = request.partitions();
    if (count != null && count <= 0) {
      throw QueryErrors.invalidPartitionCount(count);
    }
    MissingColumnResolver reach = new MissingColumnResolver(input, environment);
    List<SortKey> keys = new ArrayList<>();
    Method method =
        !request.shuffle()
            ? Method.COALESCE
            : request.keys().isEmpty() ? Method.ROUND_ROBIN : Method.HASH;
    for (Expr key : request.keys()) {
      if (key instanceof Expr.SortKey ordered) {
        method = Method.RANGE;
        keys.add(
            reach
                .resolver()
                .sortKey(
                    ordered,
                    reach.resolve(ordered.value(), "DISTRIBUTE BY"),
                    "Partitioning by range"));
      } else if (request.keys().size() == 1
          && key instanceof Expr.Call call
          && call.name().equals(Relation.Repartition.PARTITION_ID)
          && call.arguments().size() == 1) {
        method = Method.NUMBER;
        Expression number = reach.resolve(call.arguments().get(0), "DISTRIBUTE BY").expression();
        if (!Kind.of(number.type()).isIntegral()) {
          throw CallErrors.unexpectedType("repartitionById", 1, "INT", number.type());
        }
        keys.add(SortKey.ascending(number));
      } else {
        keys.add(SortKey.ascending(reach.resolve(key, "DISTRIBUTE BY").expression()));
      }
    }
    if (keys.stream().anyMatch(key -> TypeCoercion.holds(key.expression().type(), Kind.VARIANT))) {
      throw VariantErrors.inPartitioning();
    }
    Rowset wide = reach.widenedFor(SortKey.expressions(keys));
    PlanBuilder builder = new PlanBuilder(wide.plan());
    List<SortKey> simple = builder.simpleKeys(keys);
    return wide.withPlan(
        new LogicalPlan.Repartition(
            builder.plan(), method, count == null ? 0 : count, simple, builder.plan().output()));
  }

  /** Hints about joins change no result, and the planner has real sizes, so those are dropped. */
  static Rowset hint(Rowset input, Relation.Hint hint, AnalysisContext environment) {
    String name = hint.name().toUpperCase(Locale.ROOT);
    if (!List.of("COALESCE", "REPARTITION", "REPARTITION_BY_RANGE").contains(name)) {
      return input;
    }
    List<Expr> keys = hint.parameters();
    Integer count = null;
    if (!keys.isEmpty()
        && keys.get(0) instanceof Expr.Literal literal
        && Kind.of(literal.type()).isIntegral()
        && literal.value() instanceof Number number) {
      count = number.intValue();
      keys = keys.subList(1, keys.size());
    }
    keys =
        Lists.map(
            keys,
            key ->
                key instanceof Expr.Literal literal && literal.value() instanceof String column
                    ? Expr.Name.of(column)
                    : key);
    if (name.equals("COALESCE") && (count == null || !keys.isEmpty())) {
      throw QueryErrors.invalidHint(name, "a number of partitions");
    }
    if (!keys.stream()
        .allMatch(key -> key instanceof Expr.Name || key instanceof Expr.PlanColumn)) {
      throw QueryErrors.invalidHint(name, "a number of partitions, then columns");
    }
    if (name.endsWith("RANGE")) {
      keys = Lists.map(keys, key -> new Expr.SortKey(key, true));
    }
    return resolve(
        input,
        new Relation.Repartition(hint.input(), count, keys, !name.equals("COALESCE")),
        environment);
  }
}
