package dev.glint.avro;

import dev.glint.core.fs.FileRanges;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.Splits;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Avro files as a table. Each is read by its own schema, and a column that it lacks is NULL. */
final class AvroSource implements Source {
  private static final long serialVersionUID = 1;
  private static final long SMALLEST_SPLIT = 1 << 18;
  private static final long LARGEST_SPLIT = 64 << 20;

  /** How far the last block of a split usually reaches past it. */
  private static final long OVERHANG = 80 << 10;

  private final String location;
  private final List<DataFile> files;
  private final StructType schema;
  private final AvroOptions options;
  private volatile long estimatedRows = -1;

  /** The blocks that start in so many bytes of a file. */
  record Part(DataFile file, long start, long weight) implements Split {
    @Override
    public SplitFile origin() {
      return file.origin();
    }

    @Override
    public @Nullable FileRanges remoteBytes() {
      long from = Math.max(0, start - AvroHeader.SYNC_BYTES);
      FileRanges.Extent blocks =
          new FileRanges.Extent(from, Math.min(file.size(), start + weight + OVERHANG) - from);
      return file.remoteBytes(
          from == 0
              ? List.of(blocks)
              : List.of(new FileRanges.Extent(0, AvroHeader.FIRST_READ), blocks));
    }
  }

  AvroSource(String location, List<DataFile> files, StructType schema, AvroOptions options) {
    this.location = location;
    this.files = files;
    this.schema = schema;
    this.options = options;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public String describe() {
    return "avro " + location;
  }

  @Override
  public long estimateRows() {
    if (estimatedRows < 0) {
      estimatedRows =
          files.isEmpty() ? 0 : (long) (DataFile.bytes(files) * rowsPerByte(files.get(0)));
    }
    return estimatedRows;
  }

  /** By the file's first block. */
  private double rowsPerByte(DataFile first) {
    double guess = 1.0 / (8 * schema.size() + 1);
    try (OpenFile file = new OpenFile(first);
        Arena arena = Arena.unlimited()) {
      AvroHeader header = AvroHeader.read(file);
      FileWindow in = new FileWindow(file, arena.newBuffer(), 32);
      in.seek(header.end(), first.size());
      long rows = in.takeNumber();
      long bytes = in.takeNumber();
      return rows > 0 && bytes > 0
          ? (double) rows / Math.min(first.size(), bytes + header.end())
          : guess;
    } catch (Unreadable | SqlError e) {
      // The file is empty, or the scan will report its fault if it has to read it.
      return guess;
    }
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    long share = DataFile.bytes(files) / (4L * request.parallelism());
    long size = Math.max(SMALLEST_SPLIT, Math.min(LARGEST_SPLIT, share));
    List<Part> parts = new ArrayList<>();
    for (DataFile file : files) {
      for (long start = 0; start < file.size(); start += size) {
        parts.add(new Part(file, start, Math.min(size, file.size() - start)));
      }
    }
    return new Splits<>(parts, new AvroReader.Factory(schema, request, options));
  }
}
