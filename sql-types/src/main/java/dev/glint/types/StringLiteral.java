package dev.glint.types;

/** Spells text as a SQL string literal. */
public final class StringLiteral {
  private StringLiteral() {}

  public static String of(String text) {
    return "'" + text.replace("\\", "\\\\").replace("'", "\\'") + "'";
  }
}
