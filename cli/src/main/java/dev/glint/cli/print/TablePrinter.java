package dev.glint.cli.print;

import static java.util.Objects.requireNonNullElse;

import dev.glint.execution.vector.Batch;
import java.io.IOException;
import java.io.Writer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Prints rows in a grid. On a screen, it keeps the first and the last rows. Otherwise it prints all
 * as they come, in columns as wide as the first rows need.
 */
final class TablePrinter implements ResultPrinter {
  private static final int MEASURED_ROWS = 10_000;

  private final CellFormatter cells;
  private final Screen screen;
  private final Writer out;
  private final List<String[]> first = new ArrayList<>();
  private final Deque<String[]> last = new ArrayDeque<>();
  private long rows;
  private @Nullable FittedTable streaming;

  TablePrinter(CellFormatter cells, Screen screen, Writer out) {
    this.cells = cells;
    this.screen = screen;
    this.out = out;
  }

  @Override
  public void print(Batch batch) throws IOException {
    int kept = screen.rows() / 2;
    for (int row = 0; row < batch.size(); row++, rows++) {
      if (streaming != null) {
        out.write(streaming.line(texts(batch, row)));
      } else if (rows < screen.rows() - kept) {
        first.add(texts(batch, row));
        if (screen == Screen.UNLIMITED && first.size() == MEASURED_ROWS) {
          streaming = start();
        }
      } else if (batch.size() - row <= kept) {
        last.add(texts(batch, row));
        if (last.size() > kept) {
          last.remove();
        }
      }
    }
  }

  @Override
  public void finish() throws IOException {
    FittedTable grid = streaming == null ? start() : streaming;
    if (rows > screen.rows()) {
      out.write(grid.gap());
    }
    for (String[] row : last) {
      out.write(grid.line(row));
    }
    out.write(grid.bottom());
  }

  private FittedTable start() throws IOException {
    FittedTable grid =
        new FittedTable(cells, screen, Stream.concat(first.stream(), last.stream()).toList());
    out.write(grid.top());
    for (String[] row : first) {
      out.write(grid.line(row));
    }
    return grid;
  }

  private String[] texts(Batch batch, int row) {
    String[] texts = new String[cells.count()];
    Arrays.setAll(
        texts,
        column ->
            ControlCharacters.visible(requireNonNullElse(cells.text(batch, column, row), "NULL")));
    return texts;
  }
}
