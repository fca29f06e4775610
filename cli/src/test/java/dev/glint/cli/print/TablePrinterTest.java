package dev.glint.cli.print;

import static dev.glint.sql.types.DataTypes.StringType;
import static org.assertj.core.api.Assertions.assertThat;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.StringWriter;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class TablePrinterTest {
  @Test
  void keepsBothEndsOfALongResult() throws IOException {
    assertThat(print(new Screen(80, 4, false), 1, 10, "x"))
        .isEqualTo(
            """
        +----+
        | c0 |
        +----+
        | x0 |
        | x1 |
        | :  |
        | x8 |
        | x9 |
        +----+
        """);
  }

  @Test
  void fitsAnyWidthByCuttingCellsAndDroppingColumns() throws IOException {
    for (int width = 20; width < 120; width += 7) {
      for (int columns = 1; columns < 15; columns++) {
        List<String> grid =
            print(new Screen(width, 40, true), columns, 2, "日本e\u0301".repeat(9))
                .lines()
                .filter(line -> !line.endsWith("not shown."))
                .toList();
        assertThat(CellFormatter.width(grid.get(0))).isLessThanOrEqualTo(width);
        assertThat(grid)
            .allMatch(line -> CellFormatter.width(line) == CellFormatter.width(grid.get(0)));
      }
    }
    assertThat(print(new Screen(40, 40, true), 9, 1, "y".repeat(20)))
        .contains("c0", "c8", "7 of 9 columns are not shown.");
  }

  /** Prints rows in batches of three. */
  private static String print(Screen screen, int columns, int rows, String text)
      throws IOException {
    StructType schema =
        new StructType(
            IntStream.range(0, columns)
                .mapToObj(i -> new StructField("c" + i, StringType, true))
                .toArray(StructField[]::new));
    StringWriter out = new StringWriter();
    ResultPrinter printer =
        ResultFormat.TABLE.printer(schema, Semantics.DEFAULT, screen, false, out);
    try (Arena arena = Arena.unlimited()) {
      for (int from = 0; from < rows; from += 3) {
        FlatVector values = FlatVector.of(StringType, arena);
        IntStream.range(from, Math.min(rows, from + 3)).forEach(row -> values.append(text + row));
        printer.print(
            Batch.of(values.size(), Collections.nCopies(columns, values).toArray(new Vector[0])));
      }
    }
    printer.finish();
    return out.toString();
  }
}
