package dev.glint.optimizer.remote;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.aggregate.AggregateCall;
import dev.glint.execution.aggregate.Count;
import dev.glint.execution.aggregate.ExactTotal;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.scan.RemoteDatabase;
import dev.glint.execution.scan.RemoteField;
import dev.glint.execution.scan.RemoteTable.Operation;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.BuiltIns;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.sql.types.BooleanType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.DecimalType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.apache.calcite.rel.RelCollations;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.logical.LogicalAggregate;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlAggFunction;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.util.ImmutableBitSet;
import org.jspecify.annotations.Nullable;

/**
 * Groups a remote query in its database. That only counts, adds exact numbers and picks extremes:
 * Glint divides, and finds overflows. The groups of several partitions are merged by Glint too.
 */
final class RemoteAggregates {
  /** No group of another database is taken to have more rows. */
  private static final BigDecimal MAX_GROUP_ROWS = BigDecimal.valueOf(4_000_000_000L);

  /** One aggregate that the database computes. */
  private record Part(
      SqlAggFunction function, @Nullable RexNode argument, boolean distinct, RemoteField result) {}

  private final RemoteBlock block;
  private final RemoteDatabase database;
  private final ExactTranslator translator;
  private final List<RexNode> keys = new ArrayList<>();
  private final List<RemoteValue> keyValues = new ArrayList<>();
  private final List<Part> parts = new ArrayList<>();

  /** For each part, the aggregate that merges its results. */
  private final List<AggregateCall> merges = new ArrayList<>();

  private RemoteAggregates(RemoteBlock block) {
    this.block = block;
    this.database = block.database();
    this.translator = block.translator();
  }

  /**
   * The groups of each statement, and how the node's columns follow from them.
   *
   * @param groups has the keys and then the parts as its columns
   * @param results over those columns
   */
  record Grouping(RemotePlan groups, List<AggregateCall> merges, List<Expression> results) {
    /** The node as a remote query; null if it takes more than one. */
    @Nullable RemotePlan whole() {
      return groups.block().isPartitioned()
          ? null
          : new RemotePlan(groups.block(), List.of(), results, groups.rows());
    }

    Rel merged() {
      Rel partial = groups.toRel();
      List<Expression> keys = partial.columns(0, partial.width() - merges.size());
      return Rels.project(AggregateRel.of(partial, keys, merges), results);
    }
  }

  /** Null if the database cannot be trusted with it. */
  static @Nullable Grouping group(AggregateRel aggregate, RemotePlan input, double rows) {
    List<Expression> all = RemotePlan.inlined(aggregate.expressions(), input.columns());
    int keys = aggregate.keys().size();
    return all == null || all.isEmpty()
        ? null
        : new RemoteAggregates(input.block())
            .group(input, all.subList(0, keys), all.subList(keys, all.size()), rows);
  }

  /** The distinct values of some expressions over a block. */
  static @Nullable RemotePlan distinct(RemotePlan input, List<Expression> keys) {
    Grouping grouping =
        new RemoteAggregates(input.block()).group(input, keys, List.of(), input.rows());
    return grouping == null ? null : grouping.whole();
  }

  private @Nullable Grouping group(
      RemotePlan input, List<Expression> groupBy, List<Expression> calls, double rows) {
    if (!input.residual().isEmpty()
        || !block.allows(Operation.AGGREGATE)
        || !groupBy.stream().allMatch(this::addKey)) {
      return null;
    }
    List<Expression> columns = ColumnRef.range(Expression.types(groupBy), 0, groupBy.size());
    List<Expression> results = new ArrayList<>(columns);
    for (Expression call : calls) {
      Expression result = result((AggregateCall) call);
      if (result == null) {
        return null;
      }
      results.add(result);
    }
    List<RemoteValue> values = new ArrayList<>(keyValues);
    for (Part part : parts) {
      columns.add(new ColumnRef(values.size(), part.result().type()));
      values.add(RemoteValue.computed(part.result()));
    }
    boolean plainKeys = groupBy.stream().allMatch(ColumnRef.class::isInstance);
    RemoteBlock grouped =
        block
            .assuming(translator)
            .derived(query(plainKeys), values, RemoteBlock.ROW_COST * input.rows());
    double fetched = Math.min(input.rows(), rows * block.tables().get(0).partitions().size());
    return new Grouping(new RemotePlan(grouped, List.of(), columns, fetched), merges, results);
  }

  /** A database may give -0.0 for the group of the zeros. */
  private boolean addKey(Expression key) {
    RemoteField result = database.computed(key.type());
    RexNode sql = result == null || Kind.of(key.type()).isFloating() ? null : translator.key(key);
    if (result == null || sql == null) {
      return false;
    }
    RemoteValue origin =
        key instanceof ColumnRef column
            ? block.values().get(column.index())
            : RemoteValue.computed(result);
    keys.add(sql);
    keyValues.add(new RemoteValue(result, origin.table(), origin.column(), false));
    return true;
  }

  /** A database cannot tell that two keys with parameters are one, so those are computed first. */
  private RelNode query(boolean plainKeys) {
    List<RexNode> selected = new ArrayList<>(keys);
    parts.stream().map(Part::argument).filter(Objects::nonNull).forEach(selected::add);
    RelNode rows = block.select(selected);
    RemoteBlock outer = block;
    if (!plainKeys) {
      outer = block.derived(rows, List.of(), 0);
      rows = outer.select(IntStream.range(0, selected.size()).mapToObj(SqlTerms::column).toList());
    }
    List<String> names = outer.aliases(keys.size() + parts.size());
    List<org.apache.calcite.rel.core.AggregateCall> calls = new ArrayList<>();
    int argument = keys.size();
    for (Part part : parts) {
      calls.add(
          org.apache.calcite.rel.core.AggregateCall.create(
              part.function(),
              part.distinct(),
              /* approximate= */ false,
              /* ignoreNulls= */ false,
              List.of(),
              part.argument() == null ? List.of() : List.of(argument++),
              /* filterArg= */ -1,
              /* distinctKeys= */ null,
              RelCollations.EMPTY,
              keys.isEmpty(),
              rows,
              /* type= */ null,
              names.get(keys.size() + calls.size())));
    }
    return LogicalAggregate.create(
        rows, List.of(), ImmutableBitSet.range(keys.size()), null, calls);
  }

  private @Nullable Expression result(AggregateCall call) {
    if (call.arguments().size() > 1
        || call.function().isUserCode()
        || (call.distinct() && block.isPartitioned())) {
      return null;
    } else if (call.arguments().isEmpty()) {
      return call.function() instanceof Count ? count(call, Literal.of(1)) : null;
    }
    Expression argument = call.arguments().get(0);
    if (call.function() instanceof Count) {
      return count(call, argument);
    } else if (call.function() instanceof ExactTotal total) {
      return ExactNumbers.isExact(argument.type()) ? total(call, total, argument) : null;
    }
    String name = call.function().name();
    if (!(name.equals("min") || name.equals("max")) || argument.type() instanceof BooleanType) {
      return null;
    }
    SqlAggFunction extreme = name.equals("min") ? SqlStdOperatorTable.MIN : SqlStdOperatorTable.MAX;
    return add(extreme, translator.key(filtered(call, argument)), false, call.type(), name);
  }

  private static Expression filtered(AggregateCall call, Expression argument) {
    return call.isFiltered()
        ? Case.of(call.filter(), argument, Literal.ofNull(argument.type()))
        : argument;
  }

  private @Nullable Expression count(AggregateCall call, Expression argument) {
    Expression counted = filtered(call, argument);
    if (counted instanceof Literal && !counted.nullable() && !call.distinct()) {
      return add(
          new Part(
              SqlStdOperatorTable.COUNT,
              null,
              false,
              requireNonNull(database.computed(DataTypes.LongType))),
          "sum");
    }
    RexNode sql =
        call.distinct()
            ? translator.key(counted)
            : counted instanceof ColumnRef
                ? translator.nullable(counted)
                : translator.exact(counted);
    return add(SqlStdOperatorTable.COUNT, sql, call.distinct(), DataTypes.LongType, "sum");
  }

  private @Nullable Expression total(AggregateCall call, ExactTotal function, Expression argument) {
    Expression summand = filtered(call, argument);
    RexNode sql =
        summand instanceof Literal && summand.nullable() ? null : translator.exact(summand);
    if (sql == null) {
      return null;
    }
    BigDecimal most = ExactNumbers.magnitude(argument).multiply(MAX_GROUP_ROWS);
    if (!function.mean() && ExactNumbers.holds(call.type(), most) && !block.isPartitioned()) {
      return sum(sql, call, call.type());
    }
    int scale = ExactNumbers.scale(argument.type());
    DataType wide = new DecimalType(DecimalType.MAX_PRECISION, scale);
    List<@Nullable Expression> operands = new ArrayList<>();
    operands.add(function.mean() ? count(call, argument) : Literal.of(1L));
    if (database.computed(wide) != null) {
      operands.add(ExactNumbers.holds(wide, most) ? sum(sql, call, wide) : null);
    } else if (scale == 0 && !call.distinct()) {
      // Without decimals, the halves of a long are added apart, so that neither overflows.
      operands.add(sum(SqlTerms.value("(%s >> 32)", sql), call, DataTypes.LongType));
      operands.add(sum(SqlTerms.value("(%s & 4294967295)", sql), call, DataTypes.LongType));
    } else {
      return null;
    }
    List<Expression> known = operands.stream().filter(Objects::nonNull).toList();
    return known.size() < operands.size() ? null : finished(function, known);
  }

  private @Nullable Expression sum(RexNode sql, AggregateCall call, DataType type) {
    return add(SqlStdOperatorTable.SUM, sql, call.distinct(), type, "sum");
  }

  /** The result from the count, and then either the sum as a decimal or its two halves. */
  private static Expression finished(ExactTotal function, List<Expression> operands) {
    return new CallBuilder("finish_" + function.name(), function, function.type(), operands)
        .mayBeNull()
        .rows(
            (arguments, row, out) -> {
              Object first = requireNonNull(arguments[1].get(row));
              BigInteger sum =
                  first instanceof BigDecimal decimal
                      ? decimal.unscaledValue()
                      : BigInteger.valueOf((Long) first)
                          .shiftLeft(Integer.SIZE)
                          .add(BigInteger.valueOf((Long) requireNonNull(arguments[2].get(row))));
              function.write(sum, (Long) requireNonNull(arguments[0].get(row)), (FixedVector) out);
            });
  }

  private @Nullable Expression add(
      SqlAggFunction function,
      @Nullable RexNode argument,
      boolean distinct,
      DataType type,
      String merge) {
    RemoteField result = database.computed(type);
    return argument == null || result == null
        ? null
        : add(new Part(function, argument, distinct, result), merge);
  }

  /** The column that has a part's result. */
  private Expression add(Part part, String merge) {
    int index = parts.contains(part) ? parts.indexOf(part) : parts.size();
    ColumnRef column = new ColumnRef(keys.size() + index, part.result().type());
    if (index == parts.size()) {
      parts.add(part);
      if (block.isPartitioned()) {
        merges.add((AggregateCall) BuiltIns.INSTANCE.call(merge, Semantics.DEFAULT, column));
      }
    }
    return column;
  }
}
