package dev.glint.optimizer.rel;

import static dev.glint.optimizer.rel.RelProperty.EMPTY_IF_INPUT_IS;
import static dev.glint.optimizer.rel.RelProperty.KEEPS_ORDER;
import static dev.glint.optimizer.rel.RelProperty.NEVER_REPEATS_ROWS;
import static dev.glint.optimizer.rel.RelProperty.PASSES_FILTERS;
import static dev.glint.optimizer.rel.RelProperty.READS_ONLY_EXPRESSIONS;
import static dev.glint.optimizer.rel.RelProperty.REPEATABLE;
import static dev.glint.optimizer.rel.RelProperty.ROW_BY_ROW;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.jit.OutOfLine;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.optimizer.scalar.ColumnReferences;
import dev.glint.optimizer.scalar.Expressions;
import dev.glint.sql.types.DataType;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.apache.calcite.plan.RelTraitSet;
import org.apache.calcite.rel.RelNode;
import org.apache.calcite.rel.RelWriter;
import org.apache.calcite.rel.core.Project;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.util.Litmus;
import org.jspecify.annotations.Nullable;

/** One column for each expression. */
public final class ProjectRel extends Project implements Rel {
  private final List<Expression> expressions;
  private final List<DataType> types;

  @OutOfLine
  ProjectRel(RelNode input, List<Expression> expressions) {
    this(
        input,
        expressions,
        Expressions.map(expressions, ScalarCall::toRex),
        Expression.types(expressions));
  }

  @OutOfLine
  private ProjectRel(
      RelNode input, List<Expression> expressions, List<RexNode> nodes, List<DataType> types) {
    super(
        input.getCluster(),
        input.getTraitSet(),
        List.of(),
        input,
        nodes,
        CalciteTypes.row(types),
        Set.of());
    this.expressions = List.copyOf(expressions);
    this.types = types;
  }

  /** Whether it only picks columns. */
  public boolean isPlain() {
    for (Expression expression : expressions) {
      if (!(expression instanceof ColumnRef)) {
        return false;
      }
    }
    return true;
  }

  @Override
  public List<DataType> types() {
    return types;
  }

  @Override
  public List<Expression> expressions() {
    return expressions;
  }

  @Override
  public Rel with(List<Rel> inputs, UnaryOperator<Expression> rewrite) {
    return Rels.project(inputs.get(0), Expressions.map(expressions, rewrite));
  }

  @Override
  public Project copy(RelTraitSet traits, RelNode input, List<RexNode> nodes, RelDataType type) {
    return nodes == getProjects()
        ? new ProjectRel(input, expressions, nodes, types)
        : new ProjectRel(input, Expressions.map(nodes, ScalarCall::fromRex));
  }

  @Override
  public boolean isValid(Litmus litmus, @Nullable Context context) {
    BitSet read =
        ColumnReferences.of(
            Expressions.<RexNode, Expression>map(getProjects(), ScalarCall::fromRex));
    return litmus.check(read.length() <= input().width(), "no such column in {}", getProjects());
  }

  @Override
  public RelWriter explainTerms(RelWriter writer) {
    return writer.input("input", getInput()).item("expressions", expressions);
  }

  @Override
  public Set<RelProperty> properties() {
    return EnumSet.of(
        READS_ONLY_EXPRESSIONS,
        PASSES_FILTERS,
        NEVER_REPEATS_ROWS,
        ROW_BY_ROW,
        KEEPS_ORDER,
        EMPTY_IF_INPUT_IS,
        REPEATABLE);
  }

  @Override
  public List<Expression> shownColumns() {
    return expressions;
  }

  @Override
  public Expression columnSource(int column) {
    return expressions.get(column);
  }

  @Override
  public boolean hasExactlyOneRow() {
    return input().hasExactlyOneRow();
  }

  @Override
  public double estimateRows(Estimates estimates) {
    return estimates.rows(input());
  }

  @Override
  public <R> R accept(Visitor<R> visitor) {
    return visitor.visit(this);
  }

  @Override
  public String describe(UnaryOperator<Expression> named) {
    return "Project";
  }
}
