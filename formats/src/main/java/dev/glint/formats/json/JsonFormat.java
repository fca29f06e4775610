package dev.glint.formats.json;

import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.json.JsonWriter;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.StructVector;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.text.LineWriter;
import dev.glint.formats.text.TextFile;
import dev.glint.formats.text.TextRange;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * JSON, with an object for each row.
 *
 * @param automatic whether reading works out the layout and fails on a malformed record, or takes
 *     Spark's defaults
 */
public record JsonFormat(boolean automatic) implements FileFormat {
  private static final int GUESSED_BYTES_PER_FIELD = 20;

  @Override
  public String name() {
    return "json";
  }

  @Override
  public List<String> optionNames() {
    return OptionNames.JSON;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    return open(input, null).schema();
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    JsonFiles files = JsonFiles.of(input, automatic);
    files.textOptions(files.mode()).variantField(schema);
    long bytes = files.files().stream().mapToLong(TextFile::length).sum();
    return new JsonSource(
        input.location(),
        files,
        schema,
        1 + bytes / (GUESSED_BYTES_PER_FIELD * (schema.size() + 1L)));
  }

  @Override
  public Source open(FileInput input, @Nullable StructType schema) {
    if (schema != null) {
      return FileFormat.super.open(input, schema);
    }
    String variantColumn = new TextOptions(input.options(), input.semantics()).variantColumn();
    if (variantColumn != null) {
      return source(input, new StructType().add(variantColumn, DataTypes.VariantType));
    }
    JsonFiles files = JsonFiles.of(input, automatic);
    JsonInference.Finding all = JsonInference.infer(files, input.context());
    if (automatic && ((StructType) all.type()).size() == 0) {
      throw FileErrors.cannotInferSchema("JSON", input.location());
    }
    return new JsonSource(input.location(), files, (StructType) all.type(), all.rows());
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    for (StructField column : schema.fields()) {
      // The row's own object is a level too.
      if (1 + levels(column.dataType()) > JsonSyntax.MAX_LEVELS) {
        throw GeneralErrors.limitExceeded(
            "The nesting of the column `" + column.name() + "`", JsonSyntax.DEPTH_LIMIT);
      }
    }
    return new Writers(
        schema, options, semantics, ".json" + TextFile.compressionOption(options).suffix());
  }

  private static int levels(DataType type) {
    if (type instanceof StructType struct) {
      int deepest = 0;
      for (StructField field : struct.fields()) {
        deepest = Math.max(deepest, levels(field.dataType()));
      }
      return 1 + deepest;
    } else if (type instanceof ArrayType array) {
      return 1 + levels(array.elementType());
    }
    return type instanceof MapType map ? 1 + levels(map.valueType()) : 0;
  }

  private record JsonSource(String location, JsonFiles files, StructType schema, long estimateRows)
      implements Source {
    @Override
    public boolean inFiles() {
      return true;
    }

    @Override
    public String describe() {
      return "json " + location;
    }

    @Override
    public Splits<TextRange> split(ScanRequest request) {
      List<StructField> wanted =
          new ArrayList<>(request.columns().stream().map(schema::apply).toList());
      // Whether a record is corrupt depends on all its fields.
      if (files.mode() == TextOptions.Mode.DROPMALFORMED
          || request.columns().contains(files.textOptions(files.mode()).corruptField(schema))) {
        Set<StructField> asked = new HashSet<>(wanted);
        Arrays.stream(schema.fields()).filter(field -> !asked.contains(field)).forEach(wanted::add);
      }
      StructType fields = DataTypes.createStructType(wanted);
      JsonFiles described = files.withoutFiles();
      return new Splits<>(
          files.ranges(),
          arena -> new JsonFileReader(described, fields, request.batchSize(), arena));
    }
  }

  private record Writers(StructType schema, Options options, Semantics semantics, String suffix)
      implements WriterFactory {
    @Override
    public BatchWriter create(OutputStream out, Arena arena) throws IOException {
      JsonWriter writer = new JsonWriter(schema, new TextOptions(options, semantics));
      StructVector rows = new StructVector(schema, arena);
      BytesVector lines = new BytesVector(DataTypes.StringType, arena);
      return new LineWriter(
          out,
          options,
          batch -> {
            rows.reset();
            lines.reset();
            for (int column = 0; column < schema.size(); column++) {
              rows.field(column).appendAll(batch.column(column));
            }
            rows.endValues(batch.size());
            for (int row = 0; row < batch.size(); row++) {
              writer.write(rows, row, lines);
              lines.endValue();
            }
            return lines;
          });
    }
  }
}
