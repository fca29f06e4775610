package dev.glint.formats.rows;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.fs.RangeStream;
import dev.glint.core.task.Cancellation;
import dev.glint.core.text.Compression;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.spi.format.RowFormat;
import dev.glint.sql.types.StructType;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Gathers the rows of a {@link RowFormat} into batches of the wanted columns. */
final class RowFileReader extends BatchReader<RowFileReader.WholeFile> {
  private final Factory scan;
  private final BatchBuilder batch;
  private @Nullable DataFile file;
  private @Nullable InputStream in;
  private RowFormat.@Nullable Reader rows;
  private long row;

  /** Such a format cannot start in the middle of a file. */
  record WholeFile(DataFile file) implements Split {
    @Override
    public long weight() {
      return file.size();
    }

    @Override
    public SplitFile origin() {
      return file.origin();
    }

    @Override
    public @Nullable FileRanges remoteBytes() {
      return file.isPinned()
          ? file.remoteBytes(List.of(new FileRanges.Extent(0, file.size())))
          : null;
    }
  }

  /** Makes the reader of each task. */
  record Factory(RowFormat format, StructType schema, Options options, ScanRequest request)
      implements Splits.ReaderFactory<WholeFile> {
    @Override
    public RowFileReader create(Arena arena) {
      return new RowFileReader(this, arena);
    }
  }

  private RowFileReader(Factory scan, Arena arena) {
    super(arena);
    this.scan = scan;
    this.batch =
        new BatchBuilder(
            scan.request.columns().stream()
                .map(column -> scan.schema.apply(column).dataType())
                .toList(),
            arena);
  }

  static InputStream open(DataFile file) throws IOException {
    InputStream stored;
    if (file.isPinned()) {
      stored = RangeStream.open(file.fileSystem(), file.status());
    } else {
      file.checkUnchanged();
      stored = file.fileSystem().read(file.path());
    }
    return new BufferedInputStream(Compression.ofPath(file.path()).decompress(stored));
  }

  /** The error that names the file, for whatever a format or the file's store has thrown. */
  static RuntimeException failure(DataFile file, String place, Exception cause) {
    if (cause instanceof SqlError error) {
      return error;
    }
    Cancellation.checkCaller();
    return (cause instanceof Unreadable fault ? fault : new Unreadable(cause.toString(), cause))
        .in(file, place);
  }

  @Override
  public void open(WholeFile split) throws IOException {
    close();
    file = split.file();
    row = 0;
    try {
      in = open(file);
    } catch (IOException e) {
      throw OpenFile.failure(file, e);
    }
    try {
      rows = scan.format.reader(in, scan.schema, scan.options.asMap());
    } catch (IOException | RuntimeException e) {
      throw failure(file, "the start", e);
    }
  }

  @Override
  protected @Nullable Batch nextBatch() {
    batch.reset();
    List<@Nullable Object> wanted = new ArrayList<>();
    while (batch.size() < scan.request.batchSize()
        && (batch.size() == 0 || !batch.isFull())
        && nextRow(wanted)) {
      batch.appendRow(wanted);
    }
    return batch.size() == 0 ? null : batch;
  }

  private boolean nextRow(List<@Nullable Object> wanted) {
    try {
      row++;
      List<?> values = rows == null ? null : rows.next();
      if (values == null) {
        rows = null;
        return false;
      }
      JavaValues.checkLength(values, scan.schema);
      wanted.clear();
      for (int column : scan.request.columns()) {
        wanted.add(JavaValues.toBoxed(values.get(column), scan.schema.apply(column).dataType()));
      }
      return true;
    } catch (IOException | RuntimeException e) {
      throw failure(requireNonNull(file), "row " + row, e);
    }
  }

  @Override
  public void close() throws IOException {
    if (in != null) {
      in.close();
      in = null;
    }
  }
}
