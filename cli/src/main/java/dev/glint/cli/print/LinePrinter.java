package dev.glint.cli.print;

import dev.glint.execution.vector.Batch;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints a header, and then a line for each row. */
final class LinePrinter implements ResultPrinter {
  private final Cells cells;
  private final Function<@Nullable String, String> escape;
  private final String opening;
  private final String separator;
  private final String closing;
  private final Writer out;
  private String header;

  private LinePrinter(
      Cells cells,
      Function<@Nullable String, String> escape,
      String opening,
      String separator,
      String closing,
      Writer out) {
    this.cells = cells;
    this.escape = escape;
    this.opening = opening;
    this.separator = separator;
    this.closing = closing + "\n";
    this.out = out;
    this.header =
        Arrays.stream(cells.schema().fieldNames())
            .map(escape)
            .collect(Collectors.joining(separator, opening, this.closing));
  }

  /** RFC 4180, in which NULL is an empty field and the empty string a quoted one. */
  static ResultPrinter csv(Cells cells, Writer out) {
    return new LinePrinter(cells, LinePrinter::csvField, "", ",", "", out);
  }

  static ResultPrinter markdown(Cells cells, Writer out) {
    LinePrinter printer = new LinePrinter(cells, LinePrinter::markdownCell, "| ", " | ", " |", out);
    printer.header +=
        IntStream.range(0, cells.count())
            .mapToObj(column -> cells.isNumeric(column) ? "---:" : "---")
            .collect(Collectors.joining("|", "|", "|\n"));
    return printer;
  }

  private static String csvField(@Nullable String text) {
    if (text == null) {
      return "";
    }
    boolean plain =
        !text.isEmpty()
            && text.indexOf(',') < 0
            && text.indexOf('"') < 0
            && text.indexOf('\n') < 0
            && text.indexOf('\r') < 0;
    return plain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  private static String markdownCell(@Nullable String text) {
    return text == null
        ? "NULL"
        : Cells.visible(
            text.replace("\\", "\\\\")
                .replace("|", "\\|")
                .replace("<", "\\<")
                .replace("\r\n", "\n")
                .replace("\n", "<br>"));
  }

  @Override
  public void print(Batch batch) throws IOException {
    finish();
    for (int row = 0; row < batch.size(); row++) {
      for (int column = 0; column < cells.count(); column++) {
        out.write(column == 0 ? opening : separator);
        out.write(escape.apply(cells.text(batch, column, row)));
      }
      out.write(closing);
    }
  }

  @Override
  public void finish() throws IOException {
    out.write(header);
    header = "";
  }
}
