package dev.glint.formats.text;

import dev.glint.error.FileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.BytesVector;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.OutputStream;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Text: one string column, with a row for each line or, with the option {@code wholetext}, for each
 * file.
 */
public record TextFormat() implements FileFormat {
  private static final int GUESSED_BYTES_PER_LINE = 64;

  @Override
  public String name() {
    return "text";
  }

  @Override
  public List<String> optionNames() {
    return OptionNames.TEXT;
  }

  @Override
  public boolean hasFixedSchema() {
    return true;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    return new StructType().add("value", DataTypes.StringType);
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    checkSchema(schema);
    return new TextSource(
        input.location(),
        DataFile.readAll(input.files(), file -> TextFile.of(file, input.options())),
        schema,
        input.options());
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    checkSchema(schema);
    return new Writers(options, ".txt" + TextFile.compressionOption(options).suffix());
  }

  private static void checkSchema(StructType schema) {
    for (int column = 0; column < schema.size(); column++) {
      StructField field = schema.apply(column);
      if (column > 0 || Kind.of(field.dataType()) != Kind.STRING) {
        throw FileErrors.unsupportedType(
            "text", field.name(), field.dataType().sql() + "; it holds one column of strings");
      }
    }
  }

  private record Writers(Options options, String suffix) implements WriterFactory {
    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      return new LineWriter(out, options, batch -> (BytesVector) batch.column(0).flat());
    }
  }

  private record TextSource(
      String location, List<TextFile> files, StructType schema, Options options) implements Source {
    @Override
    public boolean inFiles() {
      return true;
    }

    @Override
    public String describe() {
      return "text " + location;
    }

    @Override
    public long estimateRows() {
      return files.stream()
          .mapToLong(
              file ->
                  options.flag("wholetext", false) ? 1 : 1 + file.length() / GUESSED_BYTES_PER_LINE)
          .sum();
    }

    @Override
    public Splits<TextRange> split(ScanRequest request) {
      Options given = options;
      boolean whole = given.flag("wholetext", false);
      TextOptions.Mode mode = new TextOptions(given, Semantics.DEFAULT).mode();
      return new Splits<>(
          TextRange.of(files, file -> !whole && LineCursor.hasUsualEnds(given)),
          arena ->
              new Reader(
                  whole ? new WholeFile(given, arena) : new LineCursor(given, arena),
                  mode,
                  request.batchSize(),
                  arena));
    }
  }

  private static final class WholeFile extends RecordCursor {
    WholeFile(Options options, Arena arena) {
      super(options, arena);
    }

    @Override
    protected int findRecord(int start) {
      from = start;
      to = buffer.limit();
      return buffer.atEnd() ? to : INCOMPLETE;
    }
  }

  private static final class Reader extends BatchReader<TextRange> {
    private final RecordCursor records;
    private final int batchSize;
    private final long batchBytes;
    private final BytesVector values;
    private final boolean drops;
    private final MalformedRecords malformed;

    Reader(RecordCursor records, TextOptions.Mode mode, int batchSize, Arena arena) {
      super(arena);
      this.drops = mode == TextOptions.Mode.DROPMALFORMED;
      this.malformed = new MalformedRecords(mode);
      this.records = records;
      this.batchSize = batchSize;
      this.batchBytes = TextBuffer.batchBytes(arena);
      this.values = new BytesVector(DataTypes.StringType, arena);
    }

    @Override
    public void open(TextRange range) {
      records.open(range);
    }

    @Override
    protected @Nullable Batch nextBatch() {
      values.reset();
      while (values.size() < batchSize && values.dataLength() < batchBytes && records.next()) {
        TextBuffer buffer = records.buffer();
        if (!records.isUndecodable()) {
          values.appendBytes(buffer.bytes(), records.from(), records.to() - records.from());
          continue;
        }
        malformed.addUndecodable(buffer.file(), buffer.position(records.from()));
        if (!drops) {
          values.appendNull();
        }
      }
      return values.size() == 0 ? null : Batch.of(values.size(), values);
    }

    @Override
    public void close() {
      records.close();
      malformed.report();
    }
  }
}
