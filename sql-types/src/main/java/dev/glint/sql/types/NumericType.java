package dev.glint.sql.types;

/** An integer, floating-point or decimal type. */
public abstract class NumericType extends DataType {
  private static final long serialVersionUID = 1;

  NumericType() {}
}
