package dev.glint.optimizer.remote;

import dev.glint.execution.scan.RemoteSql;
import dev.glint.optimizer.rex.SparkRexBuilder;
import java.math.BigDecimal;
import java.util.List;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rel.type.RelDataTypeFactory;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexInputRef;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.rex.RexUtil;
import org.apache.calcite.sql.SqlOperator;
import org.apache.calcite.sql.fun.SqlStdOperatorTable;
import org.apache.calcite.sql.type.SqlTypeName;

/**
 * Makes the Calcite expressions of a remote statement. They are only written and never evaluated,
 * so their types tell no more than whether they are conditions.
 */
final class SqlTerms {
  private static final RexBuilder BUILDER = SparkRexBuilder.INSTANCE;
  static final RelDataType VALUE = nullable(SqlTypeName.ANY);
  private static final RelDataType CONDITION = nullable(SqlTypeName.BOOLEAN);

  private SqlTerms() {}

  private static RelDataType nullable(SqlTypeName name) {
    RelDataTypeFactory types = BUILDER.getTypeFactory();
    return types.createTypeWithNullability(types.createSqlType(name), true);
  }

  static RexNode column(int index) {
    return new RexInputRef(index, VALUE);
  }

  static RexNode count(long rows) {
    return BUILDER.makeExactLiteral(BigDecimal.valueOf(rows));
  }

  static RexNode value(SqlOperator operator, List<RexNode> operands) {
    return BUILDER.makeCall(VALUE, operator, operands);
  }

  static RexNode value(RemoteSql literal) {
    return value(SqlTemplate.value(literal), List.of());
  }

  static RexNode value(String template, RexNode... operands) {
    return value(SqlTemplate.value(RemoteSql.of(template)), List.of(operands));
  }

  static RexNode condition(SqlOperator operator, RexNode... operands) {
    return BUILDER.makeCall(CONDITION, operator, List.of(operands));
  }

  static RexNode condition(RemoteSql template, RexNode... operands) {
    return condition(SqlTemplate.condition(template), operands);
  }

  static RexNode and(List<RexNode> terms) {
    return connected(SqlStdOperatorTable.AND, terms, "1 = 1");
  }

  static RexNode or(List<RexNode> terms) {
    return connected(SqlStdOperatorTable.OR, terms, "1 = 0");
  }

  private static RexNode connected(SqlOperator operator, List<RexNode> terms, String ofNone) {
    if (terms.isEmpty()) {
      return condition(RemoteSql.of(ofNone));
    } else if (terms.size() == 1) {
      RexNode term = terms.get(0);
      return term.getType().equals(CONDITION) ? term : condition(RemoteSql.of("%s"), term);
    }
    return BUILDER.makeCall(CONDITION, operator, RexUtil.flatten(terms, operator));
  }

  /** A term as an operand. Databases differ on how comparisons of conditions associate. */
  static RexNode enclosed(RexNode term) {
    return term.getType().equals(CONDITION) ? value("%s", term) : term;
  }
}
