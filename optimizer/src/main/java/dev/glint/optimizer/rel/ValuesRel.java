package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelOptCluster;

/** Constant rows, at least one. */
public final class ValuesRel extends LeafRel {
  private final List<List<Literal>> rows;

  ValuesRel(RelOptCluster cluster, List<List<Literal>> rows, List<DataType> types) {
    super(cluster, types);
    this.rows = rows;
  }

  public List<List<Literal>> rows() {
    return rows;
  }

  @Override
  List<Object> terms() {
    return List.of(rows);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(REPEATABLE);
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return rows.size() <= 1;
  }

  @Override
  public boolean hasExactlyOneRow() {
    return rows.size() == 1;
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return rows.size();
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Values, " + rows.size() + (rows.size() == 1 ? " row" : " rows");
  }
}
