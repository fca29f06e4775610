package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.IGNORES_ORDER;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** Orders by the keys, if there are any, skips {@code offset} rows and keeps {@code count}. */
public final class LimitRel extends EngineRel {
  /** The count that keeps every row. */
  public static final long ALL = Long.MAX_VALUE;

  private final List<SortKey> keys;
  private final long offset;
  private final long count;

  public LimitRel(Rel input, List<SortKey> keys, long offset, long count) {
    super(input, input.types());
    this.keys = keys;
    this.offset = offset;
    this.count = count;
  }

  public List<SortKey> keys() {
    return keys;
  }

  public long offset() {
    return offset;
  }

  public long count() {
    return count;
  }

  /** How many leading rows of the input matter. */
  public long end() {
    return count > ALL - offset ? ALL : offset + count;
  }

  @Override
  public List<Expression> expressions() {
    return SortKey.expressions(keys);
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new LimitRel(inputs.get(0), Expressions.mapKeys(keys, rewrite), offset, count);
  }

  @Override
  List<Object> terms() {
    return List.of(keys, offset, count);
  }

  @Override
  public Set<RelProperty> properties() {
    Set<RelProperty> properties =
        EnumSet.of(PASSES_COLUMNS, READS_ONLY_EXPRESSIONS, NEVER_REPEATS_ROWS, EMPTY_IF_INPUT_IS);
    if (!keys.isEmpty()) {
      properties.add(IGNORES_ORDER);
    }
    return properties;
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return count <= 1 || super.isUnique(columns);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return Math.min(estimates.rows(input()), (double) count);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Limit "
        + (count == ALL ? "all" : String.valueOf(count))
        + (offset == 0 ? "" : " after " + offset)
        + (keys.isEmpty() ? "" : " ordered by " + Expressions.mapKeys(keys, named));
  }
}
