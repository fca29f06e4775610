package dev.glint.formats.json;

import dev.glint.error.SqlError;
import dev.glint.execution.json.JsonReader;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.text.LineCursor;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.RecordCursor;
import dev.glint.formats.text.TextBuffer;
import dev.glint.formats.text.TextRange;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the wanted fields of JSON records straight into vectors. */
final class JsonFileReader extends BatchReader<TextRange> {
  private final JsonFiles files;
  private final int batchSize;
  private final long batchBytes;
  private final JsonReader strict;
  private final JsonReader lenient;
  private final LineCursor lines;
  private final JsonDocuments documents;
  private final StructVector rows;
  private final MalformedRecords malformed;
  private RecordCursor records;

  JsonFileReader(JsonFiles files, StructType fields, int batchSize, Arena arena) {
    super(arena);
    this.files = files;
    this.strict = new JsonReader(fields, files.textOptions(TextOptions.Mode.FAILFAST), true);
    this.lenient = new JsonReader(fields, files.textOptions(files.mode()), true);
    this.lines = new LineCursor(files.options(), arena);
    this.documents = new JsonDocuments(files.options(), arena);
    this.rows = new StructVector(fields, arena);
    // A field takes its room in every row, however few the records name.
    this.batchSize = arena.limits().rowsOfBytes(rows.maxRowBytes() + 4L * fields.size(), batchSize);
    this.batchBytes = TextBuffer.batchBytes(arena);
    this.malformed = new MalformedRecords(files.mode());
    this.records = lines;
  }

  @Override
  public void open(TextRange range) {
    records.close();
    records = files.isInLines(range.file()) ? lines : documents;
    records.open(range);
  }

  @Override
  protected @Nullable Batch nextBatch() {
    rows.reset();
    for (long bytes = 0;
        rows.size() < batchSize && (bytes < batchBytes || rows.size() == 0) && records.next(); ) {
      bytes += records.to() - records.from();
      readRecord(records.buffer());
    }
    Vector[] columns = new Vector[rows.fieldCount()];
    Arrays.setAll(columns, rows::field);
    return rows.size() == 0 ? null : Batch.of(rows.size(), columns);
  }

  /** A record that does not fit is read twice: once to learn that, and once as the mode says. */
  private void readRecord(TextBuffer buffer) {
    int first = rows.size();
    if (records.isUndecodable()) {
      malformed.addUndecodable(buffer.file(), buffer.position(records.from()));
      lenient.reject(buffer.bytes(), records.from(), records.to(), "its encoding is wrong", rows);
      return;
    }
    try {
      strict.read(buffer.bytes(), records.from(), records.to(), rows);
    } catch (SqlError e) {
      if (!e.condition().startsWith("MALFORMED_RECORD")) {
        files.checkTolerated(e, records);
        String problem = "exceeds the limit of " + JsonSyntax.DEPTH_LIMIT;
        malformed.add(buffer.file(), buffer.position(records.from()), () -> problem);

        rows.truncate(first);
        lenient.reject(buffer.bytes(), records.from(), records.to(), problem, rows);
        return;
      }
      malformed.add(
          buffer.file(),
          buffer.position(records.from()),
          () -> "is not JSON, or does not fit the schema");
      rows.truncate(first);
      lenient.read(buffer.bytes(), records.from(), records.to(), rows);
    }
  }

  @Override
  public void close() {

    records.close();
    malformed.report();
  }
}
