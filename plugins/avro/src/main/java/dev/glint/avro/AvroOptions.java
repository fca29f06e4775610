package dev.glint.avro;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.error.FileErrors;
import dev.glint.error.ParquetErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.RebaseMode;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import org.apache.avro.Schema;
import org.jspecify.annotations.Nullable;

/**
 * How Avro's schemas and values map to SQL's.
 *
 * @param schema the JSON of the schema to read or write by, or null for the file's or the table's
 * @param positional whether the fields of a record are matched by position, and not by name
 * @param memberPrefix what precedes a type's name in the fields of a union; null to number them
 * @param recursionDepth how often a record may lie on one path; none may repeat if it is below 1
 * @param calendar of the old dates and instants in data that does not name one
 */
record AvroOptions(
    @Nullable String schema,
    boolean positional,
    boolean caseSensitive,
    @Nullable String memberPrefix,
    int recursionDepth,
    RebaseMode calendar)
    implements Serializable {
  private static final int MAX_RECURSION = 15;

  static AvroOptions of(Options options, Semantics semantics) {
    String url = options.get("avroSchemaUrl");
    String schema = options.get("avroSchema");
    return new AvroOptions(
        schema == null && url != null ? fetch(url) : schema,
        options.flag("positionalFieldMatching", false),
        semantics.caseSensitive(),
        options.flag("enableStableIdentifiersForUnionType", false)
            ? options.text("stableIdentifierPrefixForUnionType", "member_")
            : null,
        (int) options.number("recursiveFieldMaxDepth", -1, -1, MAX_RECURSION),
        RebaseMode.of(
            options,
            "datetimeRebaseMode",
            semantics.setting("spark.sql.avro.datetimeRebaseModeInRead", "CORRECTED")));
  }

  private static String fetch(String url) {
    String path = Locations.toPath(url);
    try (InputStream in = FileSystems.of(path).read(path)) {
      return new String(in.readNBytes(AvroHeader.MAX_BYTES), UTF_8);
    } catch (IOException e) {
      throw FileErrors.cannotRead(path, e);
    }
  }

  /** The field of a record that stands for a struct's, or null. */
  Schema.@Nullable Field match(Schema record, StructType struct, int position) {
    List<Schema.Field> fields = record.getFields();
    if (positional) {
      return position < fields.size() ? fields.get(position) : null;
    }
    String name = struct.apply(position).name();
    if (caseSensitive) {
      return record.getField(name);
    }
    Schema.Field found = null;
    for (Schema.Field field : fields) {
      if (field.name().equalsIgnoreCase(name)) {
        if (found != null) {
          throw ParquetErrors.ambiguousColumn("The Avro record " + record.getName(), name);
        }
        found = field;
      }
    }
    return found;
  }
}
