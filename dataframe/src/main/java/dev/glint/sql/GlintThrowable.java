package dev.glint.sql;

/** An error with a name, by which a program can tell it from others without reading its message. */
public interface GlintThrowable {
  /** Spark's name for the condition, such as {@code DIVIDE_BY_ZERO}. The message starts with it. */
  String getCondition();

  /** The five-character SQLSTATE, such as {@code 22012}. */
  String getSqlState();

  /** The older name of {@link #getCondition}. */
  default String getErrorClass() {
    return getCondition();
  }
}
