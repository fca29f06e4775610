package dev.glint.formats.csv;

import dev.glint.error.FileErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * CSV.
 *
 * @param automatic whether reading works out what the options leave open, or takes Spark's defaults
 */
public record CsvFormat(boolean automatic) implements FileFormat {
  @Override
  public String name() {
    return "csv";
  }

  @Override
  public List<String> optionNames() {
    return OptionNames.CSV;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    return open(input, null).schema();
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    return open(input, schema);
  }

  @Override
  public Source open(FileInput input, @Nullable StructType schema) {
    return CsvSource.open(input, schema, automatic, CsvFileScan.CHUNK_BYTES);
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    checkTypes(schema, true);
    return new CsvWriter.Factory(schema, CsvOptions.of(options, false, semantics));
  }

  static void checkTypes(StructType schema, boolean writing) {
    for (StructField field : schema.fields()) {
      Kind kind = Kind.of(field.dataType());
      if (kind.isNested() || kind == Kind.CALENDAR_INTERVAL || (writing && kind == Kind.VARIANT)) {
        throw FileErrors.unsupportedType("csv", field.name(), field.dataType().sql());
      }
    }
  }
}
