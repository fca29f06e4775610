package dev.glint.session.state;

import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.DataType;
import dev.glint.syntax.Expr;

/** A variable of a session or of a script. Its identity is what caches depend on. */
public final class SqlVariable {
  private final String name;
  private final DataType type;
  private final Expr initial;
  private volatile Literal value;

  /**
   * @param name the full name
   * @param type as it was declared, which may be CHAR or VARCHAR
   * @param initial what DEFAULT computes
   */
  SqlVariable(String name, DataType type, Expr initial, Literal value) {
    this.name = name;
    this.type = type;
    this.initial = initial;
    this.value = value;
  }

  public String name() {
    return name;
  }

  public DataType type() {
    return type;
  }

  public Expr initial() {
    return initial;
  }

  Literal value() {
    return value;
  }

  void set(Literal other) {
    value = other;
  }
}
