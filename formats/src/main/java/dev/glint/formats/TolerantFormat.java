package dev.glint.formats;

import dev.glint.core.fs.FileRanges;
import dev.glint.core.fs.RequestException;
import dev.glint.core.task.Warnings;
import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A format under {@code ignoreCorruptFiles} or {@code ignoreMissingFiles}. A file of that kind
 * gives the rows that came before its fault, and a warning.
 */
record TolerantFormat(FileFormat format, boolean corrupt, boolean missing) implements FileFormat {
  /** The format itself, unless an option or a setting asks for tolerance. */
  static FileFormat of(FileFormat format, Options options, Semantics semantics) {
    boolean corrupt = asked("ignoreCorruptFiles", options, semantics);
    boolean missing = asked("ignoreMissingFiles", options, semantics);
    return corrupt || missing ? new TolerantFormat(format, corrupt, missing) : format;
  }

  private static boolean asked(String option, Options options, Semantics semantics) {
    return options.flag(option, semantics.flag("spark.sql.files." + option, false));
  }

  @Override
  public String name() {
    return format.name();
  }

  @Override
  public List<String> optionNames() {
    return format.optionNames();
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    return format.writers(schema, options, semantics);
  }

  @Override
  public StructType inferSchema(FileInput input) {
    StructType schema = attempt(null, () -> format.inferSchema(input));
    if (schema != null) {
      return schema;
    }
    List<DataFile> sound =
        input.files().stream()
            .filter(
                file -> attempt(null, () -> format.inferSchema(only(input, List.of(file)))) != null)
            .toList();
    if (sound.isEmpty()) {
      throw FileErrors.cannotInferSchema(name(), input.location());
    }
    return format.inferSchema(only(input, sound));
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    return new SoundFiles(this, input, schema);
  }

  private static FileInput only(FileInput input, List<DataFile> files) {
    return new FileInput(
        input.location(), files, input.options(), input.semantics(), input.context());
  }

  private interface Reading<T> {
    T get() throws IOException;
  }

  /** Null after a fault that is to be ignored, of which it warns if it is given the file. */
  private <T> @Nullable T attempt(@Nullable DataFile file, Reading<T> reading) {
    try {
      try {
        return reading.get();
      } catch (IOException e) {
        throw FileErrors.cannotRead(file == null ? "a file" : file.path(), e);
      }
    } catch (RuntimeException e) {
      Throwable cause = e;
      while (cause != null && !(cause instanceof SqlError)) {
        cause = cause.getCause();
      }
      if (!(cause instanceof SqlError error) || !ignores(error)) {
        throw e;
      } else if (file != null) {
        Warnings.raise(
            "dev.glint.files", "The rest of " + file.path() + " is left out. " + error.detail());
      }
      return null;
    }
  }

  private boolean ignores(SqlError error) {
    return switch (error.condition()) {
      case "FAILED_READ_FILE.FILE_NOT_EXIST" -> missing;
      case "FAILED_READ_FILE.NO_HINT", "FAILED_READ_FILE.CANNOT_READ_FILE_FOOTER" ->
          error.getCause() instanceof NoSuchFileException
              ? missing
              : corrupt
                  && !(error.getCause() instanceof AccessDeniedException)
                  && !(error.getCause() instanceof RequestException);
      default -> false;
    };
  }

  /** Each file is opened by itself, so that its fault spoils no other. */
  private record SoundFiles(TolerantFormat tolerant, FileInput input, StructType schema)
      implements Source {
    @Override
    public String describe() {
      return tolerant.name() + " " + input.location();
    }

    @Override
    public long estimateRows() {
      return input.files().stream().mapToLong(DataFile::size).sum() / (8L * schema.size() + 1);
    }

    @Override
    public boolean inFiles() {
      return true;
    }

    @Override
    public Splits<?> split(ScanRequest request) {
      List<Part<?>> parts = new ArrayList<>();
      for (DataFile file : input.files()) {
        Splits<?> splits =
            tolerant.attempt(
                file,
                () -> tolerant.format.source(only(input, List.of(file)), schema).split(request));
        if (splits != null) {
          addParts(file, splits, parts);
        }
      }
      int width = request.columns().size();
      TolerantFormat rules = tolerant;
      return new Splits<>(parts, arena -> new Reader(rules, width, arena));
    }

    private static <S extends Split> void addParts(
        DataFile file, Splits<S> splits, List<Part<?>> parts) {
      splits.list().forEach(split -> parts.add(new Part<>(file, split, splits.readers())));
    }
  }

  private record Part<S extends Split>(DataFile file, S split, Splits.ReaderFactory<S> readers)
      implements Split {
    @Override
    public long weight() {
      return split.weight();
    }

    @Override
    public @Nullable FileRanges remoteBytes() {
      return split.remoteBytes();
    }

    @Override
    public SplitFile origin() {
      return file.origin();
    }
  }

  /**
   * Reads all columns of a window at once, since a fault must show before any of its rows is used.
   */
  private static final class Reader extends BatchReader<Part<?>> {
    private final TolerantFormat tolerant;
    private final int width;
    private final Arena arena;
    private Arena partArena;
    private @Nullable DataFile file;
    private @Nullable SplitReader<?> inner;

    Reader(TolerantFormat tolerant, int width, Arena arena) {
      super(arena);
      this.tolerant = tolerant;
      this.width = width;
      this.arena = arena;
      this.partArena = arena.child();
    }

    @Override
    public void open(Part<?> part) throws IOException {
      close();
      partArena.close();
      partArena = arena.child();
      file = part.file();
      if (tolerant.attempt(file, () -> start(part)) == null) {
        close();
      }
    }

    private <S extends Split> SplitReader<S> start(Part<S> part) throws IOException {
      SplitReader<S> reader = part.readers().create(partArena);
      inner = reader;
      reader.open(part.split());
      return reader;
    }

    @Override
    protected @Nullable Batch nextBatch() {
      SplitReader<?> reader = inner;
      Batch batch = reader == null ? null : tolerant.attempt(file, () -> window(reader));
      return batch == null || batch.size() == 0 ? null : batch;
    }

    private Batch window(SplitReader<?> reader) throws IOException {
      int rows = reader.advance();
      Vector[] columns = new Vector[rows == 0 ? 0 : width];
      for (int column = 0; column < columns.length; column++) {
        columns[column] = reader.read(column, null, rows);
      }
      return Batch.of(rows, columns);
    }

    @Override
    public void close() throws IOException {
      if (inner != null) {
        inner.close();
        inner = null;
      }
    }
  }
}
