package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.logical.Attribute;
import dev.glint.logical.OuterReference;
import dev.glint.optimizer.cluster.Clusters;
import dev.glint.optimizer.rel.AggregateRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.Rels;
import dev.glint.optimizer.rel.SharedTable;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import org.junit.jupiter.api.Test;

class PlanValidatorTest {
  private static final DataType INT = DataTypes.IntegerType;
  private static final DataType STRING = DataTypes.StringType;

  private final Rel input = Rels.values(Clusters.create(), List.of(), List.of(INT, STRING));

  private static void assertInvalid(Rel plan, String fault) {
    assertThatThrownBy(() -> PlanValidator.validate(plan, plan.types(), "Faulty"))
        .hasMessageContaining("After Faulty")
        .hasMessageContaining(fault);
  }

  private Rel groupedBy(Expression key) {
    return AggregateRel.of(input, List.of(key, Literal.TRUE), List.of());
  }

  @Test
  void runsInTests() {
    assertThat(Optimizer.VALIDATES).isTrue();
  }

  @Test
  void findsAColumnThatIsNotThere() {
    assertInvalid(groupedBy(new ColumnRef(2, INT)), "reads $2 of 2 columns");
  }

  @Test
  void findsAColumnOfAnotherType() {
    assertInvalid(groupedBy(new ColumnRef(1, INT)), "has the types");
  }

  @Test
  void findsAColumnThatWasNotBound() {
    assertInvalid(
        groupedBy(new OuterReference(Attribute.fresh("k", INT, true))), "still holds outer(");
  }

  @Test
  void findsBranchesThatDisagree() {
    assertInvalid(Rels.union(List.of(input, Rels.moveToEnd(input, 0, 1))), "Union has the types");
  }

  @Test
  void entersSharedTables() {
    assertInvalid(new SharedTable("t", groupedBy(new ColumnRef(2, INT))).use(), "reads $2");
  }

  @Test
  void findsAChangedResult() {
    assertThatThrownBy(() -> PlanValidator.validate(input, List.of(INT), "Faulty"))
        .hasMessageContaining("has the types");
  }
}
