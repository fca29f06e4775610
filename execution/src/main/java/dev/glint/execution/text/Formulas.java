package dev.glint.execution.text;

/** Text that a spreadsheet would run. An apostrophe before it keeps it text. */
public final class Formulas {
  private Formulas() {}

  public static boolean mayStartWith(int character) {
    return "=+-@\t\r".indexOf(character) >= 0;
  }
}
