package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;

import dev.glint.execution.expression.Expression;
import dev.glint.optimizer.scalar.Expressions;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;

/** One use of some columns of a {@link SharedTable}. */
public final class SharedRel extends LeafRel {
  private final SharedTable table;
  private final List<Integer> fields;

  /** The {@code fields} are positions in the table as it was first defined. */
  public SharedRel(SharedTable table, List<Integer> fields) {
    super(table.plan().getCluster(), Expressions.map(fields, field -> table.column(field).type()));
    this.table = table;
    this.fields = fields;
  }

  public SharedTable table() {
    return table;
  }

  public List<Integer> fields() {
    return fields;
  }

  /** This use's columns, over the table's present plan. */
  public List<Expression> picks() {
    return Expressions.map(fields, table::column);
  }

  @Override
  List<Object> terms() {
    return List.of(table, fields);
  }

  /** All uses read the one result of the table. */
  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(REPEATABLE);
  }

  @Override
  public List<Expression> shownColumns() {
    return picks();
  }

  @Override
  public boolean isUnique(BitSet columns) {
    return table.plan().isUnique(Properties.passedOn(picks(), columns));
  }

  @Override
  public boolean hasExactlyOneRow() {
    return table.plan().hasExactlyOneRow();
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(table.plan());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Shared " + table.name();
  }
}
