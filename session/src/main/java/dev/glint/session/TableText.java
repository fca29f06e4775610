package dev.glint.session;

import dev.glint.execution.type.ValueText;
import dev.glint.sql.types.StructType;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Rows as the text that {@code show} prints. */
public final class TableText {
  private static final int NARROWEST = 3;
  private static final String CONTROLS = "\n\r\t\f\b\u000b\u0007";
  private static final String ESCAPES = "nrtfbva";

  /**
   * The characters that Spark's {@code show} counts as two cells, as the first and last of each
   * range. A terminal's widths differ, for emoji and combining marks, and would change the text.
   */
  private static final int[] WIDE = {
    0x1100, 0x115F, 0x2E80, 0xA4CF, 0xAC00, 0xD7A3, 0xF900, 0xFAFF, 0xFE10, 0xFE19, 0xFE30, 0xFE6F,
    0xFF00, 0xFF60, 0xFFE0, 0xFFE6
  };

  private final List<String> header;
  private final List<List<String>> rows = new ArrayList<>();
  private final int truncate;

  /**
   * Formats rows of values that are boxed as {@link Kind} describes.
   *
   * @param truncate the most characters of a cell, which also aligns cells to the right; 0 for any
   *     number
   */
  public TableText(
      StructType schema, List<List<@Nullable Object>> values, ZoneId zone, int truncate) {
    this.truncate = truncate;
    this.header = Arrays.stream(schema.fieldNames()).map(TableText::escape).toList();
    for (List<@Nullable Object> row : values) {
      rows.add(
          IntStream.range(0, row.size())
              .mapToObj(
                  i ->
                      shorten(escape(ValueText.show(row.get(i), schema.apply(i).dataType(), zone))))
              .toList());
    }
  }

  /** A grid with a line for each row. */
  public String grid() {
    int[] widths = new int[header.size()];
    Arrays.setAll(
        widths,
        i -> widest(Stream.concat(Stream.of(header), rows.stream()).map(row -> row.get(i))));
    String rule =
        Arrays.stream(widths).mapToObj("-"::repeat).collect(Collectors.joining("+", "+", "+\n"));
    StringBuilder text = new StringBuilder(rule).append(line(header, widths)).append(rule);
    rows.forEach(row -> text.append(line(row, widths)));
    return text.append(rule).toString();
  }

  /** A block for each row, with a line for each column. */
  public String records() {
    int nameWidth = widest(header.stream());
    int valueWidth = widest(rows.stream().flatMap(List::stream));
    StringBuilder text = new StringBuilder();
    for (int r = 0; r < rows.size(); r++) {
      String title = "-RECORD " + r;
      text.append(title)
          .append("-".repeat(Math.max(0, nameWidth + valueWidth + 5 - title.length())))
          .append('\n');
      for (int i = 0; i < header.size(); i++) {
        text.append(' ')
            .append(pad(header.get(i), nameWidth, false))
            .append(" | ")
            .append(pad(rows.get(r).get(i), valueWidth, false))
            .append(" \n");
      }
    }
    return rows.isEmpty() ? "(0 rows)" : text.toString();
  }

  /** A table for notebooks. */
  public String html() {
    StringBuilder text = new StringBuilder("<table border='1'>\n").append(htmlRow(header, "th"));
    rows.forEach(row -> text.append(htmlRow(row, "td")));
    return text.append("</table>\n").toString();
  }

  private static String htmlRow(List<String> cells, String tag) {
    return cells.stream()
        .map(
            cell ->
                cell.replace("&", "&amp;")
                    .replace("<", "&lt;")
                    .replace(">", "&gt;")
                    .replace("\"", "&quot;"))
        .map(cell -> "<" + tag + ">" + cell + "</" + tag + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private String line(List<String> cells, int[] widths) {
    return IntStream.range(0, widths.length)
        .mapToObj(i -> pad(cells.get(i), widths[i], truncate > 0))
        .collect(Collectors.joining("|", "|", "|\n"));
  }

  private String shorten(String cell) {
    if (truncate <= 0 || cell.length() <= truncate) {
      return cell;
    }
    return truncate < 4 ? cell.substring(0, truncate) : cell.substring(0, truncate - 3) + "...";
  }

  private static String escape(String cell) {
    StringBuilder text = new StringBuilder(cell.length());
    for (int i = 0; i < cell.length(); i++) {
      int control = CONTROLS.indexOf(cell.charAt(i));
      if (control < 0) {
        text.append(cell.charAt(i));
      } else {
        text.append('\\').append(ESCAPES.charAt(control));
      }
    }
    return text.toString();
  }

  private static String pad(String cell, int width, boolean right) {
    String space = " ".repeat(width - width(cell));
    return right ? space + cell : cell + space;
  }

  private static int widest(Stream<String> cells) {
    return cells.mapToInt(TableText::width).reduce(NARROWEST, Math::max);
  }

  private static int width(String cell) {
    return cell.length() + (int) cell.chars().filter(TableText::isWide).count();
  }

  private static boolean isWide(int c) {
    for (int i = 0; i < WIDE.length && c >= WIDE[i]; i += 2) {
      if (c <= WIDE[i + 1]) {
        return true;
      }
    }
    return false;
  }
}
