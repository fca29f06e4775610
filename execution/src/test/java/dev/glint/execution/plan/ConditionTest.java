package dev.glint.execution.plan;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Coalesce;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.join.JoinKey;
import dev.glint.execution.join.JoinKind;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.Domains;
import dev.glint.sql.types.DataType;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;

/**
 * Random conditions give what three-valued logic on boxed values gives, wherever they are
 * evaluated.
 */
class ConditionTest {
  @Property(tries = 300, seed = "6", shrinking = ShrinkingMode.OFF)
  void asAValueAsAFilterAndInAScan(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    List<DataType> types = data.types(2);
    types.addAll(List.copyOf(types));
    Values table = data.table(types, 80);
    Expression condition = condition(data, types, 3);
    List<List<Object>> passing =
        table.rows().stream().filter(row -> Boolean.TRUE.equals(evaluate(condition, row))).toList();
    Plan scan = new Scan(new DictionarySource(table), List.of(0, 1, 2, 3), Literal.TRUE);

    PlanRunner.assertRows(
        new Project(scan, List.of(condition)),
        table.rows().stream()
            .map(row -> Collections.singletonList(evaluate(condition, row)))
            .toList(),
        true);
    PlanRunner.assertRows(new Filter(table, condition), passing, true);
    PlanRunner.assertRows(
        new Scan(new DictionarySource(table), List.of(0, 1, 2, 3), condition), passing, true);
    for (Domain domain : Domains.of(condition, List.of(), List.of(0, 1, 2, 3), types)) {
      assertThat(passing).allMatch(row -> domain.allows(row.get(domain.column())));
    }
  }

  @Property(tries = 60, seed = "7", shrinking = ShrinkingMode.OFF)
  void aJoinsFilterDropsNoRowThatMatches(@ForAll long seed) {
    RandomData data = new RandomData(seed);
    List<DataType> types = data.types(2);
    Values probe = data.table(types, 200);
    Values build = data.table(types, 20);
    List<JoinKey> keys =
        List.of(new JoinKey(0, 0), new JoinKey(1, 1)).subList(0, 1 + data.random.nextInt(2));
    Plan scan = new Scan(new DictionarySource(probe), List.of(0, 1), Literal.TRUE);
    PlanRunner.assertRows(
        new HashJoin(JoinKind.INNER, scan, build, keys, Literal.TRUE),
        PlanRunner.run(
            new HashJoin(JoinKind.INNER, probe, build, keys, Literal.TRUE),
            QueryOptions.defaults(1)),
        false);
  }

  private static Expression condition(RandomData data, List<DataType> types, int depth) {
    DataType type = types.get(data.random.nextInt(2));
    Supplier<List<Expression>> terms =
        () ->
            Stream.generate(() -> condition(data, types, depth - 1))
                .limit(2 + data.random.nextInt(3))
                .toList();
    return switch (data.random.nextInt(depth == 0 ? 5 : 10)) {
      case 0 -> new IsNull(value(data, types, type, depth));
      case 1 ->
          new InList(
              value(data, types, type, depth),
              Stream.generate(() -> data.value(type)).limit(4).filter(Objects::nonNull).toList(),
              data.random.nextBoolean());
      case 2, 3, 4 ->
          new Compare(
              Compare.Operator.values()[data.random.nextInt(7)],
              value(data, types, type, depth),
              value(data, types, type, depth));
      case 5 -> new Not(condition(data, types, depth - 1));
      case 6, 7 -> new And(terms.get());
      default -> new Or(terms.get());
    };
  }

  private static Expression value(RandomData data, List<DataType> types, DataType type, int depth) {
    return switch (data.random.nextInt(depth == 0 ? 4 : 6)) {
      case 0, 1 -> new Literal(data.value(type), type);
      case 2, 3 -> new ColumnRef(types.indexOf(type) + 2 * data.random.nextInt(2), type);
      case 4 ->
          new Coalesce(
              List.of(value(data, types, type, depth - 1), value(data, types, type, depth - 1)));
      default ->
          new Case(
              List.of(condition(data, types, depth - 1), condition(data, types, 0)),
              List.of(value(data, types, type, depth - 1), value(data, types, type, 0)),
              value(data, types, type, 0));
    };
  }

  private static Object evaluate(Expression expression, List<Object> row) {
    List<Object> values =
        expression.children().stream().map(child -> evaluate(child, row)).toList();
    if (expression instanceof Leaf) {
      return expression instanceof Literal literal
          ? literal.value()
          : row.get(((ColumnRef) expression).index());
    } else if (expression instanceof And || expression instanceof Or) {
      Boolean deciding = expression instanceof Or;
      return values.contains(deciding) ? deciding : values.contains(null) ? null : !deciding;
    } else if (expression instanceof IsNull) {
      return values.get(0) == null;
    } else if (expression instanceof Coalesce) {
      return values.stream().filter(Objects::nonNull).findFirst().orElse(null);
    } else if (expression instanceof Case) {
      return values.get(
          Boolean.TRUE.equals(values.get(0)) ? 2 : Boolean.TRUE.equals(values.get(1)) ? 3 : 4);
    } else if (expression instanceof Compare compare) {
      return compare(compare.operator(), values.get(0), values.get(1));
    } else if (values.get(0) == null) {
      return null;
    } else if (expression instanceof InList list) {
      return list.values().stream().anyMatch(value -> BoxedOrder.compare(value, values.get(0)) == 0)
          ? Boolean.TRUE
          : list.hasNull() ? null : Boolean.FALSE;
    }
    return !(Boolean) values.get(0);
  }

  private static Boolean compare(Compare.Operator operator, Object left, Object right) {
    int order = BoxedOrder.compare(left, right);
    if (operator != Compare.Operator.NOT_DISTINCT && (left == null || right == null)) {
      return null;
    }
    return switch (operator) {
      case EQUAL, NOT_DISTINCT -> order == 0;
      case NOT_EQUAL -> order != 0;
      case LESS -> order < 0;
      case LESS_OR_EQUAL -> order <= 0;
      case GREATER -> order > 0;
      case GREATER_OR_EQUAL -> order >= 0;
    };
  }
}
