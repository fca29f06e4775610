package dev.glint.optimizer.rex;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.NullType;
import dev.glint.types.TypeCoercion;
import org.apache.calcite.rel.type.RelDataType;
import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;
import org.apache.calcite.rex.RexNode;
import org.apache.calcite.sql.parser.SqlParserPos;

/** Makes the expressions that Calcite's rules ask for. It is immutable, so all queries share it. */
public final class SparkRexBuilder extends RexBuilder {
  public static final RexBuilder INSTANCE = new SparkRexBuilder();

  private SparkRexBuilder() {
    super(CalciteTypes.FACTORY);
  }

  /** Rules cast only to give a NULL its type, or to let a constant be NULL. */
  @Override
  public RexNode makeCast(
      SqlParserPos position,
      RelDataType type,
      RexNode value,
      boolean matchNullability,
      boolean safe,
      RexLiteral format) {
    DataType from = CalciteTypes.toSpark(value.getType());
    DataType to = CalciteTypes.toSpark(type);
    if (from instanceof NullType) {
      return ScalarCall.toRex(Literal.ofNull(to));
    } else if (TypeCoercion.sameShape(from, to)) {
      return value;
    }
    throw GeneralErrors.internal("A rule asked for a cast from " + from + " to " + to + ".");
  }
}
