package dev.glint.formats.parquet;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.apache.parquet.format.ColumnChunk;
import org.apache.parquet.format.ColumnMetaData;
import org.apache.parquet.format.CompressionCodec;
import org.apache.parquet.format.DataPageHeader;
import org.apache.parquet.format.Encoding;
import org.apache.parquet.format.FieldRepetitionType;
import org.apache.parquet.format.FileMetaData;
import org.apache.parquet.format.PageHeader;
import org.apache.parquet.format.PageType;
import org.apache.parquet.format.RowGroup;
import org.apache.parquet.format.SchemaElement;
import org.apache.parquet.format.Type;
import org.apache.parquet.format.Util;

/** A file of one row group, put together byte by byte, for forms that no writer at hand makes. */
final class RawFile {
  private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
  private final RowGroup group;
  final FileMetaData footer;

  /** A file of one field, whose elements are listed depth first. */
  RawFile(long rows, SchemaElement... elements) {
    List<SchemaElement> schema = new ArrayList<>(List.of(elements));
    schema.add(0, new SchemaElement("root").setNum_children(1));
    group = new RowGroup(new ArrayList<>(), 0, rows);
    footer = new FileMetaData(1, schema, rows, List.of(group));
    bytes.writeBytes("PAR1".getBytes(StandardCharsets.US_ASCII));
  }

  static SchemaElement group(String name, FieldRepetitionType occurrence, int fields) {
    return new SchemaElement(name).setRepetition_type(occurrence).setNum_children(fields);
  }

  static SchemaElement leaf(String name, FieldRepetitionType occurrence, Type type) {
    return new SchemaElement(name).setRepetition_type(occurrence).setType(type);
  }

  /** Levels as a page of version 1 holds them, each as a run of its own. */
  static byte[] levels(int... levels) {
    ByteBuffer runs = buffer(4 + 2 * levels.length).putInt(2 * levels.length);
    for (int level : levels) {
      runs.put((byte) 2).put((byte) level);
    }
    return runs.array();
  }

  static byte[] ints(int... values) {
    ByteBuffer plain = buffer(4 * values.length);
    plain.asIntBuffer().put(values);
    return plain.array();
  }

  static byte[] bytes(int... values) {
    byte[] narrow = new byte[values.length];
    for (int i = 0; i < values.length; i++) {
      narrow[i] = (byte) values[i];
    }
    return narrow;
  }

  static ByteBuffer buffer(int size) {
    return ByteBuffer.allocate(size).order(ByteOrder.LITTLE_ENDIAN);
  }

  RawFile column() {
    return column(CompressionCodec.UNCOMPRESSED);
  }

  RawFile column(CompressionCodec codec) {
    ColumnMetaData details =
        new ColumnMetaData(Type.INT32, List.of(), List.of(), codec, 0, 0, 0, bytes.size());
    group.addToColumns(new ColumnChunk(0).setMeta_data(details));
    return this;
  }

  ColumnMetaData lastColumn() {
    return group.columns.get(group.columns.size() - 1).meta_data;
  }

  RawFile page(int entries, byte[]... parts) throws IOException {
    return page(entries, header -> {}, parts);
  }

  /** A plain page of version 1, unless {@code change} makes it something else. */
  RawFile page(int entries, Consumer<PageHeader> change, byte[]... parts) throws IOException {
    ByteArrayOutputStream body = new ByteArrayOutputStream();
    for (byte[] part : parts) {
      body.write(part);
    }
    PageHeader header = new PageHeader(PageType.DATA_PAGE, body.size(), body.size());
    header.setData_page_header(
        new DataPageHeader(entries, Encoding.PLAIN, Encoding.RLE, Encoding.RLE));
    change.accept(header);
    Util.writePageHeader(header, bytes);
    body.writeTo(bytes);
    lastColumn().num_values += entries;
    return this;
  }

  Path writeIn(Path folder) throws IOException {
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    bytes.writeTo(file);
    Util.writeFileMetaData(footer, file);
    file.write(ints(file.size() - bytes.size()));
    file.write("PAR1".getBytes(StandardCharsets.US_ASCII));
    return Files.write(folder.resolve("raw.parquet"), file.toByteArray());
  }
}
