package dev.glint.cli.print;

import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.Writer;
import java.util.Arrays;
import java.util.Optional;

/** The ways to print a result. */
public enum ResultFormat {
  TABLE,
  CSV,
  TSV,
  /** An object for each row, on a line of its own. */
  JSON,
  MARKDOWN;

  public static Optional<ResultFormat> named(String name) {
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst();
  }

  /** Whether a reader takes all of the output for one table under one header. */
  public boolean holdsOneResult() {
    return this == CSV || this == TSV;
  }

  /** A {@code report} is a file that a person may open in a spreadsheet. */
  public ResultPrinter printer(
      StructType schema, Semantics semantics, Screen screen, boolean report, Writer out) {
    CellFormatter cells = new CellFormatter(schema, semantics.zone());
    return switch (this) {
      case TABLE -> new TablePrinter(cells, screen, out);
      case CSV -> LinePrinter.separated(cells, ',', report, out);
      case TSV -> LinePrinter.separated(cells, '\t', report, out);
      case JSON -> new JsonPrinter(schema, semantics, out);
      case MARKDOWN -> LinePrinter.markdown(cells, out);
    };
  }

  /** Prints the strings of the first column as they are, line by line. */
  public static ResultPrinter prose(Writer out) {
    return batch -> {
      for (int row = 0; row < batch.size(); row++) {
        for (String line : batch.column(0).getString(row).lines().toList()) {
          out.write(ControlCharacters.visible(line) + "\n");
        }
      }
    };
  }
}
