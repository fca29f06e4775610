package dev.glint.optimizer;

import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.expression.Literal;
import dev.glint.optimizer.cluster.Clusters;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.ProjectRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rex.CalciteTypes;
import dev.glint.optimizer.rex.ScalarCall;
import dev.glint.optimizer.scalar.Expressions;
import java.util.ArrayList;
import java.util.List;
import org.apache.calcite.plan.RelOptCluster;
import org.apache.calcite.plan.Strong;
import org.apache.calcite.rel.metadata.RelMetadataQuery;
import org.apache.calcite.rex.RexCall;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.SqlKind;
import org.apache.calcite.util.ImmutableBitSet;
import org.junit.jupiter.api.Test;

/** What Calcite is told of nodes and expressions. */
class CalciteMetadataTest {
  private static RexCall call(String expression) {
    return (RexCall)
        ((ProjectRel) Plans.translate("SELECT " + expression + " FROM sales")).getProjects().get(0);
  }

  @Test
  void typesComeBackAsTheyWere() {
    Rel row =
        Plans.translate(
            "SELECT true, 1Y, 1S, 1, 1L, 1F, 1D, CAST(1 AS DECIMAL(38, 30)), 'é', X'00', current_date, now(), localtimestamp(), NULL, INTERVAL 1 DAY, array(struct(1))");
    assertThat(row.getRowType().getFieldList())
        .extracting(field -> CalciteTypes.toSpark(field.getType()))
        .isEqualTo(row.types());
    assertThat(row.getRowType().getFieldList())
        .extracting(field -> field.getType().toString())
        .contains("INTEGER", "DECIMAL(38, 30)", "TIMESTAMP(6)");
  }

  @Test
  void operatorsCarryDeterminismFailureAndNullPolicy() {
    assertThat(call("rand()").getOperator().isDeterministic()).isFalse();
    assertThat(call("day + shop").getOperator().isDeterministic()).isTrue();
    assertThat(call("day + shop").getOperator().isSafeOperator()).isFalse();
    assertThat(call("day & shop").getOperator().isSafeOperator()).isTrue();
    assertThat(Strong.isNull(call("day + shop"), ImmutableBitSet.of(2))).isTrue();
    assertThat(Strong.isNull(call("coalesce(day, shop)"), ImmutableBitSet.of(2))).isFalse();
  }

  @Test
  void onlyExactValuesAreComparedByCalcitesOperators() {
    assertThat(call("day < shop").getKind()).isEqualTo(SqlKind.LESS_THAN);
    assertThat(call("double(day) < double(shop)").getKind()).isEqualTo(SqlKind.OTHER_FUNCTION);
  }

  @Test
  void theEngineFoldsConstantsAndLeavesThoseThatFail() {
    RelOptCluster cluster = Clusters.create();
    List<RexNode> constants =
        Expressions.map(
            List.of(1, Integer.MAX_VALUE),
            left ->
                ScalarCall.toRex(
                    ScalarCall.fromRex(call("day + shop"))
                        .withChildren(List.of(Literal.of(left), Literal.of(2)))));
    List<RexNode> reduced = new ArrayList<>();
    cluster.getPlanner().getExecutor().reduce(cluster.getRexBuilder(), constants, reduced);
    assertThat(reduced).containsExactly(ScalarCall.toRex(Literal.of(3)), constants.get(1));
  }

  @Test
  void estimatesComeFromStatistics() {
    FilterRel filter = (FilterRel) Plans.translate("SELECT * FROM shops WHERE region = 1");
    RelMetadataQuery metadata = filter.getCluster().getMetadataQuery();
    assertThat(metadata.getRowCount(filter)).isEqualTo(20);
    assertThat(metadata.getSelectivity(filter.input(), filter.getCondition())).isEqualTo(0.2);
    assertThat(metadata.getDistinctRowCount(filter.input(), ImmutableBitSet.of(1), null))
        .isEqualTo(40);
    assertThat(
            metadata.getDistinctRowCount(
                filter.input(), ImmutableBitSet.of(2), filter.getCondition()))
        .isEqualTo(1);
  }

  @Test
  void keysBoundsAndPredicatesAreCertain() {
    Rel groups =
        Plans.translate(
            "SELECT count(*), city, region FROM shops WHERE region = 1 GROUP BY city, region LIMIT 7");
    RelMetadataQuery metadata = groups.getCluster().getMetadataQuery();
    assertThat(metadata.getUniqueKeys(groups)).containsExactly(ImmutableBitSet.of(1, 2));
    assertThat(metadata.getMaxRowCount(groups)).isEqualTo(7);
    assertThat(metadata.getPulledUpPredicates(groups).pulledUpPredicates).hasToString("[($2 = 1)]");
    assertThat(metadata.getUniqueKeys(Plans.translate("SELECT * FROM shops"))).isEmpty();
  }
}
