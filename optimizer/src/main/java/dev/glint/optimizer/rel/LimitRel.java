package dev.glint.optimizer.rel;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import java.util.List;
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
  public boolean passesInput() {
    return true;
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
  public String describe(UnaryOperator<Expression> named) {
    return "Limit "
        + (count == ALL ? "all" : String.valueOf(count))
        + (offset == 0 ? "" : " after " + offset)
        + (keys.isEmpty() ? "" : " ordered by " + Expressions.mapKeys(keys, named));
  }
}
