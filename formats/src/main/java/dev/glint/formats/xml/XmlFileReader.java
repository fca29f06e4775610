package dev.glint.formats.xml;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.xml.XmlOptions;
import dev.glint.execution.xml.XmlReader;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.TextBuffer;
import dev.glint.sql.types.StructType;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Reads the wanted fields of a file's row elements. */
final class XmlFileReader extends BatchReader<XmlRange> {
  private final XmlReader reader;
  private final XmlRecords records;
  private final StructVector rows;
  private final MalformedRecords malformed;
  private final boolean dropsMalformed;
  private final int batchSize;
  private final long batchBytes;

  XmlFileReader(XmlOptions options, StructType fields, int batchSize, Arena arena) {
    super(arena);
    this.reader = new XmlReader(fields, options, arena);
    this.records = new XmlRecords(options.rowTag(), options.text().given(), arena);
    this.rows = new StructVector(fields, arena);
    this.malformed = new MalformedRecords(options.text().mode());
    this.dropsMalformed = options.text().mode() == TextOptions.Mode.DROPMALFORMED;
    this.batchSize = arena.limits().rowsOfBytes(rows.maxRowBytes() + 4L * fields.size(), batchSize);
    this.batchBytes = TextBuffer.batchBytes(arena);
  }

  @Override
  public void open(XmlRange range) {
    records.open(range);
  }

  @Override
  protected @Nullable Batch nextBatch() {
    rows.reset();
    for (long bytes = 0; rows.size() < batchSize && (bytes < batchBytes || rows.size() == 0); ) {
      String record = records.nextText();
      if (record == null) {
        break;
      }
      bytes += record.length();
      append(record);
    }
    Vector[] columns = new Vector[rows.fieldCount()];
    Arrays.setAll(columns, rows::field);
    return rows.size() == 0 ? null : Batch.of(rows.size(), columns);
  }

  private void append(String record) {
    XmlReader.Result result =
        records.isUndecodable()
            ? reader.reject(record, "has bytes outside its encoding")
            : reader.read(record);
    String problem = result.problem();
    if (problem != null) {
      Cancellation.checkCaller();
      malformed.add(records.buffer().file(), records.position(), () -> problem);
    }
    if (problem == null || !dropsMalformed) {
      rows.append(result.value());
    }
  }

  @Override
  public void close() {
    records.close();
    malformed.report();
  }
}
