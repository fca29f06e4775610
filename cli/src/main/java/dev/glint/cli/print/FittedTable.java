package dev.glint.cli.print;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * The lines of a table. To fit a screen it narrows the widest columns, and then leaves out columns
 * in the middle.
 */
final class FittedTable {
  private static final int NARROWEST_CUT = 12;
  private static final int PADDING = 3;

  /** Stands in {@link #columns} for the columns that are left out. */
  private static final int OMITTED = -1;

  private final CellFormatter cells;
  private final Screen screen;
  private final String[] names;
  private final int[] widths;
  private final List<Integer> columns = new ArrayList<>();

  FittedTable(CellFormatter cells, Screen screen, List<String[]> rows) {
    this.cells = cells;
    this.screen = screen;
    this.names =
        Arrays.stream(cells.schema().fieldNames())
            .map(ControlCharacters::visible)
            .toArray(String[]::new);
    this.widths = Arrays.stream(names).mapToInt(CellFormatter::width).toArray();
    for (int column = 0; column < widths.length; column++) {
      columns.add(column);
      for (String[] row : rows) {
        widths[column] = Math.max(widths[column], CellFormatter.width(row[column]));
      }
    }
    if (screen != Screen.UNLIMITED) {
      fit();
    }
  }

  private void fit() {
    if (lineWidth(NARROWEST_CUT) > screen.width() && columns.size() > 2) {
      columns.set(columns.size() / 2, OMITTED);
      while (lineWidth(NARROWEST_CUT) > screen.width() && columns.size() > 2) {
        int gap = columns.indexOf(OMITTED);
        int after = columns.size() - gap - 1;
        columns.remove(gap > after ? gap - 1 : gap + 1);
      }
    }
    int most = screen.width();
    while (most > PADDING && lineWidth(most) > screen.width()) {
      most--;
    }
    for (int column = 0; column < widths.length; column++) {
      widths[column] = Math.min(widths[column], most);
    }
  }

  /** The cells of a line, if no column were wider than {@code most}. */
  private int lineWidth(int most) {
    return 1 + columns.stream().mapToInt(column -> Math.min(width(column), most) + PADDING).sum();
  }

  private int width(int column) {
    return column == OMITTED ? ellipsis().length() : widths[column];
  }

  private String ellipsis() {
    return screen.boxes() ? "…" : "...";
  }

  String top() {
    return rule("┌", "┬", "┐") + line(names) + rule("├", "┼", "┤");
  }

  String bottom() {
    int omitted = columns.contains(OMITTED) ? widths.length - columns.size() + 1 : 0;
    return rule("└", "┴", "┘")
        + (omitted == 0 ? "" : omitted + " of " + widths.length + " columns are not shown.\n");
  }

  /** The line that stands for the rows that are left out. */
  String gap() {
    return line(
        Collections.nCopies(widths.length, screen.boxes() ? "⋮" : ":").toArray(new String[0]));
  }

  String line(String[] texts) {
    char bar = screen.boxes() ? '│' : '|';
    StringBuilder line = new StringBuilder().append(bar);
    for (int column : columns) {
      String text = column == OMITTED ? ellipsis() : texts[column];
      if (screen != Screen.UNLIMITED && CellFormatter.width(text) > width(column)) {
        text = CellFormatter.cut(text, width(column) - ellipsis().length()) + ellipsis();
      }
      String space = " ".repeat(Math.max(0, width(column) - CellFormatter.width(text)));
      boolean right = column != OMITTED && cells.isNumeric(column);
      line.append(' ')
          .append(right ? space : text)
          .append(right ? text : space)
          .append(' ')
          .append(bar);
    }
    return line.append('\n').toString();
  }

  private String rule(String left, String middle, String right) {
    Stream<String> dashes =
        columns.stream().map(column -> (screen.boxes() ? "─" : "-").repeat(width(column) + 2));
    return screen.boxes()
        ? dashes.collect(Collectors.joining(middle, left, right + "\n"))
        : dashes.collect(Collectors.joining("+", "+", "+\n"));
  }
}
