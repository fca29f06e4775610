package dev.glint.spi.format;

import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.Evolving;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import dev.glint.types.TypeCoercion;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A way to store rows in files. An implementation has no state, and is found by its name among
 * those that {@link java.util.ServiceLoader} provides. Listing, partition folders and committing
 * are done for it.
 *
 * <p>Its methods name internal classes, such as vectors, so an implementation is bound to one
 * release of Glint. A program's own format is a {@link RowFormat}.
 */
@Evolving
public interface FileFormat extends Serializable {
  /** The name that {@code format(...)} and {@code USING} know it by, in lower case. */
  String name();

  /** The options that it understands, for reading or writing, as the manual spells them. */
  List<String> optionNames();

  /** Whether a few of a file's columns cost much less to read than all. */
  default boolean isColumnar() {
    return false;
  }

  /** Whether {@link #inferSchema} answers without any file. */
  default boolean hasFixedSchema() {
    return false;
  }

  /** The format as an extension chooses it, which may work out more from the files by itself. */
  default FileFormat byExtension() {
    return this;
  }

  /** The schema of at least one file. */
  StructType inferSchema(FileInput input);

  /** The names of a file's fields at any depth, by the ids that Iceberg gave them, if it did. */
  default Map<Integer, String> fieldNames(DataFile file) {
    return Map.of();
  }

  /** The rows of any number of files, under a schema that was inferred or is the user's. */
  Source source(FileInput input, StructType schema);

  /**
   * The rows of files under the user's schema, or else an inferred one. Every column is nullable.
   */
  default Source open(FileInput input, @Nullable StructType schema) {
    return source(
        input, (StructType) TypeCoercion.nullable(schema != null ? schema : inferSchema(input)));
  }

  /** Checks that the format can hold the schema, and returns the way to write files of it. */
  WriterFactory writers(StructType schema, Options options, Semantics semantics);
}
