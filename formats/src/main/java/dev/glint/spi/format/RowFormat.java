package dev.glint.spi.format;

import dev.glint.error.GeneralErrors;
import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A file format of your own, which exchanges rows of plain Java values. Provide it to {@link
 * java.util.ServiceLoader}, and {@code format(name)}, {@code USING name} and {@code name.`path`}
 * find it. Listing, partition folders, file systems, gzip and the like, and committing are done for
 * it.
 *
 * <p>An implementation has no state. Each file is read or written by one thread, and many files at
 * once. Glint closes the streams, which are buffered, and reports an exception with the file's
 * name. The keys of the options match in any letter case.
 *
 * <p>A row is a list with a value, or null, for each field of the schema. A value is a {@code
 * Boolean}, {@code Byte}, {@code Short}, {@code Integer}, {@code Long}, {@code Float}, {@code
 * Double}, {@code BigDecimal}, {@code String} or {@code byte[]}; a {@code LocalDate}, a {@code
 * LocalTime}, an {@code Instant}, or a {@code LocalDateTime} for TIMESTAMP_NTZ; a {@code Period} or
 * {@code Duration} for an interval; a {@code List} for an array or a struct; or a {@code Map}.
 */
@Evolving
public interface RowFormat extends Serializable {
  /** The rows of one file. */
  @FunctionalInterface
  interface Reader {
    /** The next row, or null at the end. The list may be reused. */
    @Nullable List<? extends @Nullable Object> next() throws IOException;
  }

  /** Takes the rows of one file. */
  @FunctionalInterface
  interface Writer {
    void write(List<@Nullable Object> row) throws IOException;

    /** Writes whatever is held back, after the last row. */
    default void finish() throws IOException {}
  }

  /** Its name in lower case, which also ends the names of the files that it writes. */
  String name();

  /** The options that it understands. Any other is an error. */
  default List<String> optionNames() {
    return List.of();
  }

  /** The schema of a table, from its first file. It is not asked for if the user gives one. */
  StructType inferSchema(InputStream file, Map<String, String> options) throws IOException;

  /** Starts to read a file under the table's schema, which has no partition columns. */
  Reader reader(InputStream file, StructType schema, Map<String, String> options)
      throws IOException;

  /** Starts a file. A format that is only read leaves this out. */
  default Writer writer(OutputStream file, StructType schema, Map<String, String> options)
      throws IOException {
    throw GeneralErrors.unsupported("writing the format " + name());
  }
}
