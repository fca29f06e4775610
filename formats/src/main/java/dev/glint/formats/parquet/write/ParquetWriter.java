package dev.glint.formats.parquet.write;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.vector.Batch;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.parquet.encoding.Sink;
import dev.glint.formats.parquet.metadata.ParquetFooter;
import dev.glint.formats.parquet.metadata.ParquetLimits;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.apache.parquet.format.ColumnIndex;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.ColumnOrder;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.KeyValue;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.TypeDefinedOrder;
import org.apache.parquet.format.Util;

/** Writes one file: row groups as they fill, then the page indexes and the footer. */
final class ParquetWriter implements BatchWriter {
  private static final byte[] MAGIC = {'P', 'A', 'R', '1'};

  /** The most rows between two checks of the sizes of pages and row groups. */
  private static final int STEP = 1024;

  private final WriteOptions options;
  private final OutputStream out;
  private final StoredSchema schema;
  private final List<ChunkWriter> columns = new ArrayList<>();
  private final Shredder shredder;
  private final Sink spare;
  private final List<RowGroup> groups = new ArrayList<>();
  private final List<ChunkWriter.Written> chunks = new ArrayList<>();
  private final long maxHeldBytes;
  private long offset;
  private long groupRows;
  private long fileRows;
  private long bufferedBytes;

  /** Starts small, and follows the width of the rows, so that huge values make no huge page. */
  private int step = 1;

  ParquetWriter(WriteOptions options, OutputStream out, Arena arena) throws IOException {
    this.options = options;
    this.out = out;
    this.maxHeldBytes = arena.limits().writerBytes();
    this.schema = StoredSchema.of(options.schema(), options.semantics());
    PageBuilder builder = new PageBuilder(options, arena);
    for (StoredColumn column : schema.columns()) {
      columns.add(new ChunkWriter(column, options, schema.times(), builder, arena));
    }
    this.shredder = new Shredder(columns, arena);
    this.spare = new Sink(arena);
    out.write(MAGIC);
    this.offset = MAGIC.length;
  }

  @Override
  public void write(Batch batch) throws IOException {
    for (int done = 0; done < batch.size(); ) {
      long toPageEnd = options.pageRows() - groupRows % options.pageRows();
      long toGroupEnd = options.groupRows() - groupRows;
      int count =
          (int) Math.min(Math.min(step, batch.size() - done), Math.min(toPageEnd, toGroupEnd));
      shredder.shred(batch, done, count);
      done += count;
      groupRows += count;
      long before = bufferedBytes;
      bufferedBytes = 0;
      long heldBytes = 0;
      for (ChunkWriter column : columns) {
        bufferedBytes += column.bufferedBytes();
        heldBytes += column.workingBytes();
      }
      boolean wide = bufferedBytes - before > options.groupBytes() / 8;
      step = wide ? Math.max(1, step / 4) : Math.min(STEP, step * 2);
      if (groupRows == options.groupRows()
          || bufferedBytes >= options.groupBytes()
          || bufferedBytes + heldBytes >= maxHeldBytes) {
        endGroup();
      }
    }
  }

  @Override
  public void finish() throws IOException {
    if (groupRows > 0) {
      endGroup();
    }
    ByteArrayOutputStream tail = new ByteArrayOutputStream();
    writeIndexes(tail);
    int footerStart = tail.size();
    Util.writeFileMetaData(footer(), tail);
    int length = tail.size() - footerStart;
    if (length > ParquetLimits.FOOTER_BYTES) {
      throw GeneralErrors.limitExceeded("A Parquet footer", ParquetLimits.FOOTER_BYTES + " bytes");
    }
    tail.write(
        ByteBuffer.allocate(8).order(ByteOrder.LITTLE_ENDIAN).putInt(length).put(MAGIC).array());
    tail.writeTo(out);
  }

  private void endGroup() throws IOException {
    RowGroup group = new RowGroup().setNum_rows(groupRows).setFile_offset(offset);
    long uncompressed = 0;
    for (ChunkWriter column : columns) {
      ChunkWriter.Written written = column.finish(offset, out, spare);
      ColumnMetaData details = written.chunk().meta_data;
      offset += details.total_compressed_size;
      uncompressed += details.total_uncompressed_size;
      group.addToColumns(written.chunk());
      chunks.add(written);
    }
    groups.add(
        group
            .setTotal_byte_size(uncompressed)
            .setTotal_compressed_size(offset - group.file_offset));
    writeBloomFilters(group);
    fileRows += groupRows;
    groupRows = 0;
    bufferedBytes = 0;
  }

  private void writeBloomFilters(RowGroup group) throws IOException {
    for (int column = 0; column < columns.size(); column++) {
      spare.truncate(0);
      columns.get(column).finishBloomFilter(spare);
      if (spare.length() > 0) {
        ColumnMetaData details = group.columns.get(column).meta_data;
        details.setBloom_filter_offset(offset).setBloom_filter_length((int) spare.length());
        spare.transferTo(out);
        offset += spare.length();
      }
    }
  }

  /** An index is optional, so the footer does not name one that is too large to be read. */
  private void writeIndexes(ByteArrayOutputStream tail) throws IOException {
    for (ChunkWriter.Written written : chunks) {
      ColumnIndex bounds = written.bounds();
      if (bounds != null) {
        int start = tail.size();
        Util.writeColumnIndex(bounds, tail);
        if (tail.size() - start <= ParquetLimits.PAGE_INDEX_BYTES) {
          written
              .chunk()
              .setColumn_index_offset(offset + start)
              .setColumn_index_length(tail.size() - start);
        }
      }
    }
    for (ChunkWriter.Written written : chunks) {
      int start = tail.size();
      Util.writeOffsetIndex(written.offsets(), tail);
      if (tail.size() - start <= ParquetLimits.PAGE_INDEX_BYTES) {
        written
            .chunk()
            .setOffset_index_offset(offset + start)
            .setOffset_index_length(tail.size() - start);
      }
    }
  }

  private FileMetaData footer() {
    FileMetaData footer = new FileMetaData(1, schema.elements(), fileRows, groups);
    String json = options.schema().asNullable().json();
    footer.addToKey_value_metadata(new KeyValue(ParquetFooter.SCHEMA_KEY).setValue(json));
    schema.times().properties().forEach(footer::addToKey_value_metadata);
    ColumnOrder order = ColumnOrder.TYPE_ORDER(new TypeDefinedOrder());
    String version = ParquetWriter.class.getPackage().getImplementationVersion();
    return footer
        .setCreated_by(ParquetFooter.OWN_WRITER + (version == null ? "unknown" : version))
        .setColumn_orders(Collections.nCopies(columns.size(), order));
  }
}
