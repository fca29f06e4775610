package dev.glint.execution.expression;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.TypeOperators;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.IntegerSet;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.VectorOrder;
import dev.glint.sql.types.DataType;
import java.util.List;
import java.util.LongSummaryStatistics;

/**
 * Whether a value is among constants of its type.
 *
 * @param values boxed, and not null
 * @param hasNull whether the list also holds a NULL, which makes the result NULL instead of false
 */
public record InList(Expression operand, List<Object> values, boolean hasNull)
    implements Condition, TransparentExpression {
  private static final int MAX_SHOWN = 10;

  @Override
  public boolean nullable() {
    return hasNull || operand.nullable();
  }

  @Override
  public List<Expression> children() {
    return List.of(operand);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new InList(children.get(0), values, hasNull);
  }

  @Override
  public Evaluator bind(ExpressionBinder binder) {
    if (hasNull) {
      return new Or(List.of(new InList(operand, values, false), Literal.ofNull(type())))
          .bind(binder);
    }
    return kernel(binder.arena()).evaluator(children(), binder);
  }

  @Override
  public Selector bindSelector(ExpressionBinder binder) {
    return kernel(binder.arena()).selector(children(), binder);
  }

  private SelectionKernel kernel(Arena arena) {
    DataType type = operand.type();
    if (Layout.of(type).isInteger() && !values.isEmpty()) {
      LongSummaryStatistics bounds =
          values.stream().mapToLong(value -> Literal.stored(value, type)).summaryStatistics();
      if (IntegerSet.suits(bounds.getMin(), bounds.getMax(), values.size())) {
        IntegerSet set = new IntegerSet(bounds.getMin(), bounds.getMax());
        values.forEach(value -> set.add(Literal.stored(value, type)));
        return (arguments, size, rows) -> set.select(arguments[0].fixed(), rows);
      }
    }
    FlatVector sorted = FlatVector.of(type, arena);
    TypeOperators operators = TypeOperators.of(type);
    values.stream().sorted(operators::compareBoxed).forEach(sorted::append);
    VectorOrder order = operators.order();
    return (arguments, size, rows) -> {
      FlatVector base = arguments[0].base();
      int count = 0;
      for (int row = 0; row < size; row++) {
        rows[count] = row;
        count += contains(sorted, order, base, arguments[0].index(row)) ? 1 : 0;
      }
      return count;
    };
  }

  private static boolean contains(
      FlatVector sorted, VectorOrder order, FlatVector values, int row) {
    int low = 0;
    int high = sorted.size() - 1;
    while (low <= high) {
      int middle = (low + high) >>> 1;
      int side = order.compareValues(values, row, sorted, middle);
      if (side == 0) {
        return true;
      } else if (side < 0) {
        high = middle - 1;
      } else {
        low = middle + 1;
      }
    }
    return false;
  }

  @Override
  public String toString() {
    List<Literal> shown =
        values.stream().limit(MAX_SHOWN).map(value -> new Literal(value, operand.type())).toList();
    return "("
        + operand
        + " IN ("
        + Expression.join(shown, ", ")
        + (values.size() > MAX_SHOWN ? ", ..." : "")
        + (hasNull ? ", NULL" : "")
        + "))";
  }
}
