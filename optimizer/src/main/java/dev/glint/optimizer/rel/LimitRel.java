package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.IGNORES_ORDER;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import java.math.BigDecimal;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelCollation;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.core.Sort;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.jspecify.annotations.Nullable;

/** Orders by the keys, if there are any, skips {@code offset} rows and keeps {@code count}. */
public final class LimitRel extends OrderingRel {
  /** The count that keeps every row. */
  public static final long ALL = Long.MAX_VALUE;

  private final long skipped;
  private final long count;

  LimitRel(
      RelNode input, RelCollation collation, @Nullable RexNode offset, @Nullable RexNode fetch) {
    super(input, collation, offset, fetch);
    this.skipped = offset == null ? 0 : RexLiteral.bigDecimalValue(offset).longValueExact();
    this.count = fetch == null ? ALL : RexLiteral.bigDecimalValue(fetch).longValueExact();
  }

  /** A limit that stays apart from what lies below it, unlike one of {@link Rels#limit}. */
  public static Rel of(Rel input, List<SortKey> keys, long offset, long count) {
    RexBuilder literals = input.getCluster().getRexBuilder();
    RexNode skipped = offset == 0 ? null : literals.makeBigintLiteral(BigDecimal.valueOf(offset));
    RexNode fetch = literals.makeBigintLiteral(BigDecimal.valueOf(count));
    return over(input, keys, (rows, collation) -> new LimitRel(rows, collation, skipped, fetch));
  }

  public long offset() {
    return skipped;
  }

  public long count() {
    return count;
  }

  /** How many leading rows of the input matter. */
  public long end() {
    return count > ALL - skipped ? ALL : skipped + count;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return over(
        inputs.get(0),
        Expressions.mapKeys(keys(), rewrite),
        (rows, collation) -> new LimitRel(rows, collation, offset, fetch));
  }

  @Override
  public Sort copy(
      RelTraitSet traits,
      RelNode input,
      RelCollation collation,
      @Nullable RexNode offset,
      @Nullable RexNode fetch) {
    return new LimitRel(input, collation, offset, fetch);
  }

  @Override
  public Set<RelProperty> properties() {
    Set<RelProperty> properties =
        EnumSet.of(PASSES_COLUMNS, READS_ONLY_EXPRESSIONS, NEVER_REPEATS_ROWS, EMPTY_IF_INPUT_IS);
    if (!keys().isEmpty()) {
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
        + (skipped == 0 ? "" : " after " + skipped)
        + (keys().isEmpty() ? "" : " ordered by " + Expressions.mapKeys(keys(), named));
  }
}
