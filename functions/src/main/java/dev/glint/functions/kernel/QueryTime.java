package dev.glint.functions.kernel;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Leaf;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Micros;
import java.time.Instant;

/** The instant at which a query starts. Planning replaces it everywhere by one {@link #now}. */
public enum QueryTime implements Leaf {
  INSTANCE;

  public static Literal now() {
    Instant now = Instant.now();
    return new Literal(
        Micros.of(now.getEpochSecond(), now.getNano() / 1000), DataTypes.TimestampType);
  }

  @Override
  public DataType type() {
    return DataTypes.TimestampType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  /** For an expression that is evaluated without a plan. */
  @Override
  public Evaluator bind(ExpressionBinder binder) {
    return now().bind(binder);
  }

  @Override
  public String toString() {
    return "current_timestamp()";
  }
}
