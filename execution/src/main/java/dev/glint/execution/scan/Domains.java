package dev.glint.execution.scan;

import dev.glint.execution.expression.And;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Compare;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.InList;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Not;
import dev.glint.execution.expression.Or;
import dev.glint.execution.type.TypeOperators;
import dev.glint.sql.types.DataType;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Works out from a scan's conditions which values its columns can have. */
public final class Domains {
  /** More ranges than this are not worth testing against every row group. */
  private static final int MAX_RANGES = 256;

  private Domains() {}

  /**
   * The domains; {@code columns} gives the source's position of each column that the conditions
   * refer to.
   */
  public static List<Domain> of(
      Expression condition,
      List<ColumnFilter> filters,
      List<Integer> columns,
      List<DataType> types) {
    List<Domain> domains = new ArrayList<>();
    for (Expression term : And.conjuncts(condition)) {
      Domain domain = of(term);
      if (domain != null) {
        domains.add(domain.at(columns.get(domain.column())));
      }
    }
    for (ColumnFilter filter : filters) {
      Domain.Range range = filter.filter().range();
      if (range != null) {
        domains.add(
            new Domain(
                columns.get(filter.column()), types.get(filter.column()), List.of(range), false));
      }
    }
    // Statistics, dictionaries and Bloom filters know strings only by their bytes.
    domains.removeIf(domain -> StringTypes.isCollated(domain.type()));
    return domains;
  }

  /** The values that a condition allows of the one column that it tests, or null. */
  public static @Nullable Domain of(Expression term) {
    if (term instanceof Compare compare) {
      return ofComparison(compare.literalLast());
    } else if (term instanceof InList list && list.operand() instanceof ColumnRef column) {
      return normalized(
          column.index(),
          column.type(),
          list.values().stream().map(value -> new Domain.Range(value, value)).toList(),
          false);
    } else if (term instanceof IsNull test && test.operand() instanceof ColumnRef column) {
      return new Domain(column.index(), column.type(), List.of(), true);
    } else if (term instanceof Not not
        && not.operand() instanceof IsNull test
        && test.operand() instanceof ColumnRef column) {
      return between(column, null, null);
    } else if (term instanceof ColumnRef column) {
      return between(column, true, true);
    } else if (term instanceof Call call
        && call.function().variant() instanceof PatternMatch match
        && call.arguments().get(0) instanceof ColumnRef column
        && call.arguments().get(1) instanceof Literal literal
        && literal.value() instanceof String pattern) {
      return ofPrefix(column, match.prefix(pattern));
    }
    return term instanceof Or or ? ofAlternatives(or.terms()) : null;
  }

  private static @Nullable Domain ofComparison(Compare compare) {
    if (!(compare.left() instanceof ColumnRef column)
        || !(compare.right() instanceof Literal literal)
        || literal.value() == null) {
      return null;
    }
    Object value = literal.value();
    return switch (compare.operator()) {
      case EQUAL, NOT_DISTINCT -> between(column, value, value);
      case LESS -> between(column, null, neighbour(value, -1));
      case LESS_OR_EQUAL -> between(column, null, value);
      case GREATER -> between(column, neighbour(value, 1), null);
      case GREATER_OR_EQUAL -> between(column, value, null);
      case NOT_EQUAL -> between(column, null, null);
    };
  }

  /** Only the leading ASCII counts, whose successor is the same in bytes and in characters. */
  private static @Nullable Domain ofPrefix(ColumnRef column, String prefix) {
    int length = 0;
    while (length < prefix.length()
        && prefix.charAt(length) >= ' '
        && prefix.charAt(length) < '~') {
      length++;
    }
    return length == 0 || StringTypes.isCollated(column.type())
        ? null
        : between(
            column,
            prefix.substring(0, length),
            prefix.substring(0, length - 1) + (char) (prefix.charAt(length - 1) + 1));
  }

  /** The next integer in a direction; any other value stands for its own neighbour. */
  private static Object neighbour(Object value, int step) {
    if (value instanceof Integer number
        && number != Integer.MIN_VALUE
        && number != Integer.MAX_VALUE) {
      return number + step;
    }
    if (value instanceof Long number && number != Long.MIN_VALUE && number != Long.MAX_VALUE) {
      return number + step;
    }
    return value;
  }

  private static Domain between(ColumnRef column, @Nullable Object low, @Nullable Object high) {
    return new Domain(column.index(), column.type(), List.of(new Domain.Range(low, high)), false);
  }

  private static @Nullable Domain ofAlternatives(List<Expression> terms) {
    List<Domain.Range> ranges = new ArrayList<>();
    boolean nullAllowed = false;
    Domain last = null;
    for (Expression term : terms) {
      Domain domain = of(term);
      if (domain == null || (last != null && domain.column() != last.column())) {
        return null;
      }
      last = domain;
      ranges.addAll(domain.ranges());
      nullAllowed |= domain.nullAllowed();
    }
    return last == null ? null : normalized(last.column(), last.type(), ranges, nullAllowed);
  }

  private static Domain normalized(
      int column, DataType type, List<Domain.Range> ranges, boolean nullAllowed) {
    TypeOperators operators = TypeOperators.of(type);
    List<Domain.Range> sorted = new ArrayList<>(ranges);
    sorted.sort((a, b) -> operators.compareNullable(a.low(), b.low()));
    List<Domain.Range> disjoint = new ArrayList<>();
    for (Domain.Range range : sorted) {
      Domain.Range last = disjoint.isEmpty() ? null : disjoint.get(disjoint.size() - 1);
      if (last == null
          || (sorted.size() <= MAX_RANGES
              && last.high() != null
              && operators.compareNullable(last.high(), range.low()) < 0)) {
        disjoint.add(range);
      } else if (last.high() != null
          && (range.high() == null || operators.compareNullable(last.high(), range.high()) < 0)) {
        disjoint.set(disjoint.size() - 1, new Domain.Range(last.low(), range.high()));
      }
    }
    return new Domain(column, type, disjoint, nullAllowed);
  }
}
