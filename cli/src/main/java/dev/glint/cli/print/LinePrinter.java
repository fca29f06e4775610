package dev.glint.cli.print;

import dev.glint.execution.text.Formulas;
import dev.glint.execution.vector.Batch;
import java.io.IOException;
import java.io.Writer;
import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Prints a header, and then a line for each row. */
final class LinePrinter implements ResultPrinter {
  /** Makes a field of a value, or of NULL; {@code isText} tells strings from numbers and dates. */
  @FunctionalInterface
  private interface Escape {
    String apply(@Nullable String value, boolean isText);
  }

  private final CellFormatter cells;
  private final Escape escape;
  private final String opening;
  private final String separator;
  private final String closing;
  private final Writer out;
  private String header;

  private LinePrinter(
      CellFormatter cells,
      Escape escape,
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
            .map(name -> escape.apply(name, true))
            .collect(Collectors.joining(separator, opening, this.closing));
  }

  /**
   * RFC 4180, in which NULL is an empty field and the empty string a quoted one. A {@code report}
   * is for a spreadsheet, so text in it cannot be a formula.
   */
  static ResultPrinter separated(CellFormatter cells, char separator, boolean report, Writer out) {
    Escape escape = (value, isText) -> field(value, separator, report && isText);
    return new LinePrinter(cells, escape, "", String.valueOf(separator), "", out);
  }

  static ResultPrinter markdown(CellFormatter cells, Writer out) {
    LinePrinter printer =
        new LinePrinter(
            cells,
            (value, isText) -> value == null ? "NULL" : Markdown.cell(value),
            "| ",
            " | ",
            " |",
            out);
    printer.header +=
        IntStream.range(0, cells.count())
            .mapToObj(column -> cells.isNumeric(column) ? "---:" : "---")
            .collect(Collectors.joining("|", "|", "|\n"));
    return printer;
  }

  private static String field(@Nullable String text, char separator, boolean guarded) {
    if (text == null) {
      return "";
    }
    boolean formula = guarded && !text.isEmpty() && Formulas.mayStartWith(text.charAt(0));
    boolean plain =
        !text.isEmpty()
            && !formula
            && text.indexOf(separator) < 0
            && text.indexOf('"') < 0
            && text.indexOf('\n') < 0
            && text.indexOf('\r') < 0;
    return plain ? text : (formula ? "\"'" : "\"") + text.replace("\"", "\"\"") + '"';
  }

  @Override
  public void print(Batch batch) throws IOException {
    finish();
    for (int row = 0; row < batch.size(); row++) {
      for (int column = 0; column < cells.count(); column++) {
        out.write(column == 0 ? opening : separator);
        out.write(escape.apply(cells.text(batch, column, row), cells.isText(column)));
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
