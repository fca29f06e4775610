package dev.glint.optimizer.rex;

import org.apache.calcite.rex.RexBuilder;
import org.apache.calcite.rex.RexLiteral;

/** Makes Calcite's expressions with Spark's types. It is immutable, so all queries share it. */
public final class SparkRexBuilder extends RexBuilder {
  public static final RexBuilder INSTANCE = new SparkRexBuilder();

  /** Every new cluster asks for this literal, whose type takes long to make. */
  private final RexLiteral placeholder = super.makeLiteral("?");

  private SparkRexBuilder() {
    super(CalciteTypes.FACTORY);
  }

  @Override
  public RexLiteral makeLiteral(String text) {
    return text.equals("?") ? placeholder : super.makeLiteral(text);
  }
}
