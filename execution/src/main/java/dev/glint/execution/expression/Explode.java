package dev.glint.execution.expression;

import dev.glint.sql.types.StructType;
import java.util.List;

/**
 * What every generator function resolves to: a row for each element of an array or entry of a map.
 * Its type is the struct of the columns that it makes; only the Generate operator evaluates it.
 *
 * @param withPosition whether the first column is the element's position, from 0
 * @param spread whether a struct element, or a map entry, gives one column for each field
 * @param outer whether a NULL or empty collection gives one row of NULLs
 */
public record Explode(
    Expression collection, boolean withPosition, boolean spread, boolean outer, StructType type)
    implements TransparentExpression {
  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public List<Expression> children() {
    return List.of(collection);
  }

  @Override
  public Expression withChildren(List<Expression> children) {
    return new Explode(children.get(0), withPosition, spread, outer, type);
  }

  @Override
  public boolean foldable() {
    return false;
  }

  @Override
  public String toString() {
    return (withPosition ? "pos" : "")
        + (spread ? "inline" : "explode")
        + (outer ? "_outer(" : "(")
        + collection
        + ")";
  }
}
