package dev.glint.execution.expression;

import dev.glint.error.Redaction;
import dev.glint.sql.types.DataType;

/** Stands for a column in a plan that is only shown. */
public record NamedColumn(String name, DataType type) implements Leaf {
  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public String toString() {
    return Redaction.name(name);
  }
}
