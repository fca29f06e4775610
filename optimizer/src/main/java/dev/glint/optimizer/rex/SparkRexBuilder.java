package dev.glint.optimizer.rex;

import org.apache.calcite.rex.RexBuilder;

/** Makes Calcite's expressions with Spark's types. It is immutable, so all queries share it. */
public final class SparkRexBuilder extends RexBuilder {
  public static final RexBuilder INSTANCE = new SparkRexBuilder();

  private SparkRexBuilder() {
    super(CalciteTypes.FACTORY);
  }
}
