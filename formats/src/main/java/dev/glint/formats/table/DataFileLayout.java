package dev.glint.formats.table;

import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.read.ParquetSource;
import dev.glint.formats.parquet.read.ReadOptions;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * How a table's columns come from its files.
 *
 * @param description a few words for plans
 * @param constants the positions of the columns whose values {@link TableFile#constants} gives
 * @param opener opens any files with all the table's columns. The constant ones are never read
 */
public record DataFileLayout(
    String description,
    StructType schema,
    List<Integer> constants,
    Function<List<DataFile>, Source> opener) {
  /**
   * For Parquet files. A column that a file lacks is NULL, and a narrower type is widened.
   *
   * @param stored the schema with the files' names. A field that has a {@link FieldIds field id} is
   *     found by that
   */
  public static DataFileLayout ofParquet(
      String description,
      StructType schema,
      StructType stored,
      List<Integer> constants,
      Semantics semantics) {
    ReadOptions options = ReadOptions.of(Options.NONE, withFixedSettings(semantics));
    return new DataFileLayout(
        description,
        schema,
        constants,
        files -> new ParquetSource(description, files, schema, stored, options));
  }

  /** Other engines share the files, so a session's settings must not change what they hold. */
  static Semantics withFixedSettings(Semantics session) {
    Map<String, String> settings = new HashMap<>(session.others());
    settings.put("spark.sql.parquet.fieldId.read.enabled", "true");
    settings.put("spark.sql.parquet.fieldId.write.enabled", "true");
    settings.put("spark.sql.parquet.fieldId.read.ignoreMissing", "false");
    settings.put("spark.sql.parquet.writeLegacyFormat", "false");
    settings.put("spark.sql.parquet.outputTimestampType", "TIMESTAMP_MICROS");
    return new Semantics(session.ansi(), session.zone(), false, settings);
  }
}
