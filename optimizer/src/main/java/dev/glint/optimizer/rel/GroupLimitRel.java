package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_COLUMNS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.SortKey;
import dev.glint.optimizer.scalar.Expressions;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/**
 * Keeps at least the rows whose rank in their group is within a count, ahead of the window that
 * ranks them.
 */
public final class GroupLimitRel extends EngineRel {
  private final List<Expression> partitionBy;
  private final List<SortKey> orderBy;
  private final String ranking;
  private final int count;

  /** The {@code ranking} is {@code row_number}, {@code rank} or {@code dense_rank}. */
  public GroupLimitRel(
      Rel input, List<Expression> partitionBy, List<SortKey> orderBy, String ranking, int count) {
    super(input, input.types());
    this.partitionBy = partitionBy;
    this.orderBy = orderBy;
    this.ranking = ranking;
    this.count = count;
  }

  public List<Expression> partitionBy() {
    return partitionBy;
  }

  public List<SortKey> orderBy() {
    return orderBy;
  }

  public String ranking() {
    return ranking;
  }

  public int count() {
    return count;
  }

  @Override
  public List<Expression> expressions() {
    return Expressions.concat(partitionBy, SortKey.expressions(orderBy));
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return new GroupLimitRel(
        inputs.get(0),
        Expressions.map(partitionBy, rewrite),
        Expressions.mapKeys(orderBy, rewrite),
        ranking,
        count);
  }

  @Override
  List<Object> terms() {
    return List.of(partitionBy, orderBy, ranking, count);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(
        PASSES_COLUMNS, READS_ONLY_EXPRESSIONS, NEVER_REPEATS_ROWS, EMPTY_IF_INPUT_IS);
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return Math.min(estimates.rows(input()), estimates.groups(input(), partitionBy) * count);
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "GroupLimit "
        + ranking
        + " <= "
        + count
        + " by "
        + Expressions.map(partitionBy, named)
        + " ordered by "
        + Expressions.mapKeys(orderBy, named);
  }
}
