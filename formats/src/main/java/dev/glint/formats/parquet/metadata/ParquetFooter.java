package dev.glint.formats.parquet.metadata;

import static dev.glint.formats.parquet.metadata.ThriftReader.BINARY;
import static dev.glint.formats.parquet.metadata.ThriftReader.LIST;

import dev.glint.formats.file.Unreadable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * The metadata at the end of a file.
 *
 * @param groups the row groups that have rows
 * @param properties the keys that Spark writes; other keys are dropped
 * @param writer the program that wrote the file
 * @param unordered the columns, by index, whose statistics follow an order that is not known
 * @param offset where the footer starts, and so where pages end at the latest
 */
public record ParquetFooter(
    ParquetField.Struct schema,
    List<RowGroup> groups,
    Map<String, String> properties,
    String writer,
    Set<Integer> unordered,
    long offset) {
  /** The key of the schema as Spark's JSON, which has the types that Parquet lacks. */
  public static final String SCHEMA_KEY = "org.apache.spark.sql.parquet.row.metadata";

  /** How the name of the writer starts in Glint's own files. */
  public static final String OWN_WRITER = "glint version ";

  private static final int ORDER_OF_TYPE = 1;

  static ParquetFooter parse(byte[] bytes, long offset) {
    ThriftReader in = new ThriftReader(bytes, bytes.length);
    ParquetField.Struct schema = null;
    List<RowGroup> groups = new ArrayList<>();
    Map<String, String> properties = new HashMap<>();
    String writer = "";
    Set<Integer> unordered = new HashSet<>();
    for (int field = in.next(0); field != 0; field = in.next(field)) {
      switch (field) {
        case LIST | 2 -> schema = SchemaReader.read(in);
        case LIST | 4 -> {
          for (int left = in.list(); left > 0; left--) {
            RowGroup group = RowGroup.read(in);
            if (group.rows() > 0) {
              groups.add(group);
            }
          }
        }
        case LIST | 5 -> readProperties(in, properties);
        case BINARY | 6 -> writer = in.readString();
        case LIST | 7 -> readOrders(in, unordered);
        default -> in.skip(field);
      }
    }
    if (schema == null) {
      throw new Unreadable("it has no schema");
    }
    checkGroups(schema, groups);
    return new ParquetFooter(schema, groups, properties, writer, unordered, offset);
  }

  /** The sum over the row groups; the footer's own count is wrong in some files. */
  public long rows() {
    long rows = 0;
    for (RowGroup group : groups) {
      rows += group.rows();
    }
    return rows;
  }

  private static void checkGroups(ParquetField schema, List<RowGroup> groups) {
    List<ParquetField.Leaf> leaves = new ArrayList<>();
    schema.collectLeaves(leaves);
    for (RowGroup group : groups) {
      Unreadable.unless(
          group.chunks().size() == leaves.size(), "a row group's columns are not the schema's");
      for (ParquetField.Leaf leaf : leaves) {
        ColumnChunk chunk = group.chunk(leaf);
        Unreadable.unless(
            chunk.obstacle() != null || leaf.repetition() > 0 || chunk.values() == group.rows(),
            "a row group and one of its columns differ in their number of rows");
      }
    }
  }

  private static void readOrders(ThriftReader in, Set<Integer> unordered) {
    int columns = in.list();
    for (int column = 0; column < columns; column++) {
      int order = in.readChoice();
      if (order > ORDER_OF_TYPE) {
        unordered.add(column);
      }
    }
  }

  private static void readProperties(ThriftReader in, Map<String, String> properties) {
    for (int left = in.list(); left > 0; left--) {
      String key = "";
      String value = "";
      for (int field = in.next(0); field != 0; field = in.next(field)) {
        switch (field) {
          case BINARY | 1 -> key = in.readString();
          case BINARY | 2 -> value = in.readString();
          default -> in.skip(field);
        }
      }
      if (key.startsWith("org.apache.spark.")) {
        properties.put(key, value);
      }
    }
  }
}
