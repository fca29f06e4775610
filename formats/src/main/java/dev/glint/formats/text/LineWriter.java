package dev.glint.formats.text;

import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.formats.file.BatchWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Objects;

/** Writes one line for each row. */
public final class LineWriter implements BatchWriter {
  /** Gives the text of each row of a batch; NULL is an empty line. */
  @FunctionalInterface
  public interface Printer {
    BytesVector print(Batch batch);
  }

  private final TextOutput out;
  private final Printer printer;
  private final byte[] lineEnd;

  public LineWriter(OutputStream target, Options options, Printer printer) throws IOException {
    this.out =
        new TextOutput(
            target,
            TextFile.compressionOption(options),
            Objects.requireNonNullElse(TextFile.encodingOption(options), StandardCharsets.UTF_8));
    this.printer = printer;
    this.lineEnd = options.text("lineSep", "\n").getBytes(StandardCharsets.UTF_8);
  }

  @Override
  public void write(Batch batch) throws IOException {
    BytesVector lines = printer.print(batch);
    for (int row = 0; row < batch.size(); row++) {
      out.write(lines.address(row), lines.isNull(row) ? 0 : lines.length(row));
      out.write(lineEnd);
      out.endRecord();
    }
  }

  @Override
  public void finish() throws IOException {
    out.finish();
  }
}
