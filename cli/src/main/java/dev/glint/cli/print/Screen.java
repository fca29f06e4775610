package dev.glint.cli.print;

/**
 * The room that a table has.
 *
 * @param width the most cells of a line
 * @param rows the most rows that are shown, half from the start of a result and half from its end
 * @param boxes whether the lines of the grid are drawn with Unicode's box characters
 */
public record Screen(int width, int rows, boolean boxes) {
  /** A file or a pipe, which gets every row whole. */
  public static final Screen UNLIMITED = new Screen(Integer.MAX_VALUE, Integer.MAX_VALUE, false);
}
