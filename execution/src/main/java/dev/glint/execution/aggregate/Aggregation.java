package dev.glint.execution.aggregate;

import dev.glint.execution.exchange.PartitionBuffers;
import dev.glint.execution.exchange.RowPartitioner;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.runtime.OperatorContext;
import dev.glint.sql.types.DataType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/**
 * What to aggregate, over batches of one of two shapes. <em>Rows</em> are the evaluated {@link
 * #columns}; <em>states</em> are the keys and then one partial state for each call.
 *
 * @param columns the keys, and then whatever else the calls read, over the input
 * @param calls calls without DISTINCT, whose arguments and filters are references to the columns
 * @param wantedGroups any so many groups will do, so a task that has them reads no further; only
 *     without calls
 */
public record Aggregation(
    List<Expression> columns, int keyCount, List<AggregateCall> calls, long wantedGroups)
    implements Serializable {
  public static final long ALL_GROUPS = Long.MAX_VALUE;

  /** The tag of a packed batch of rows. */
  public static final int ROWS = 0;

  /** The tag of a packed batch of states. */
  public static final int STATES = 1;

  public static Aggregation of(List<Expression> keys, List<AggregateCall> calls) {
    List<Expression> columns = new ArrayList<>(keys);
    Map<Expression, Integer> positions = new HashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      positions.putIfAbsent(keys.get(i), i);
    }
    UnaryOperator<Expression> column =
        expression -> {
          Integer position = positions.putIfAbsent(expression, columns.size());
          if (position == null) {
            position = columns.size();
            columns.add(expression);
          }
          return new ColumnRef(position, expression.type(), expression.nullable());
        };
    List<AggregateCall> positional = new ArrayList<>();
    for (AggregateCall call : calls) {
      List<Expression> arguments =
          call.arguments().stream().map(argument -> column.apply(guarded(argument, call))).toList();
      positional.add(
          new AggregateCall(
              call.function(),
              arguments,
              false,
              call.isFiltered() ? column.apply(call.filter()) : Literal.TRUE));
    }
    return new Aggregation(columns, keys.size(), positional, ALL_GROUPS);
  }

  public Aggregation wanting(long groups) {
    return new Aggregation(columns, keyCount, calls, groups);
  }

  /** An argument that raises no error on the rows that its call's filter rejects. */
  static Expression guarded(Expression argument, AggregateCall call) {
    return call.isFiltered() && argument.canFail()
        ? Case.of(call.filter(), argument, Literal.ofNull(argument.type()))
        : argument;
  }

  public List<DataType> rowTypes() {
    return Expression.types(columns);
  }

  public List<DataType> keyTypes() {
    return Expression.types(columns.subList(0, keyCount));
  }

  public List<DataType> stateTypes() {
    List<DataType> types = keyTypes();
    calls.forEach(call -> types.add(call.function().stateType()));
    return types;
  }

  public List<DataType> resultTypes() {
    List<DataType> types = keyTypes();
    types.addAll(Expression.types(calls));
    return types;
  }

  /** Sends rows or states to partitions by their keys. */
  PartitionBuffers scatter(
      int tag, int level, int partitions, PartitionBuffers.Sink sink, OperatorContext context) {
    RowPartitioner router =
        RowPartitioner.byHash(
            ColumnRef.range(keyTypes(), 0, keyCount), level, partitions, context.binder());
    return new PartitionBuffers(
            tag == ROWS ? rowTypes() : stateTypes(), router, partitions, tag, sink, context)
        .withDictionaries();
  }
}
