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
  /** An object for each row, on a line of its own. */
  JSON,
  MARKDOWN;

  public static Optional<ResultFormat> named(String name) {
    return Arrays.stream(values())
        .filter(format -> format.name().equalsIgnoreCase(name))
        .findFirst();
  }

  public ResultPrinter printer(StructType schema, Semantics semantics, Screen screen, Writer out) {
    Cells cells = new Cells(schema, semantics.zone());
    return switch (this) {
      case TABLE -> new TablePrinter(cells, screen, out);
      case CSV -> LinePrinter.csv(cells, out);
      case JSON -> new JsonPrinter(schema, semantics, out);
      case MARKDOWN -> LinePrinter.markdown(cells, out);
    };
  }

  /** Prints the strings of the first column as they are, line by line. */
  public static ResultPrinter prose(Writer out) {
    return batch -> {
      for (int row = 0; row < batch.size(); row++) {
        for (String line : batch.column(0).getString(row).lines().toList()) {
          out.write(Cells.visible(line) + "\n");
        }
      }
    };
  }
}
