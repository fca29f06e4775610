package dev.glint.avro;

import dev.glint.error.FileErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;

/** Avro's container files. */
public final class AvroFormat implements FileFormat {
  /** The options of files and functions alike. */
  static final List<String> OPTIONS =
      List.of(
          "avroSchema",
          "avroSchemaUrl",
          "positionalFieldMatching",
          "enableStableIdentifiersForUnionType",
          "stableIdentifierPrefixForUnionType",
          "recursiveFieldMaxDepth",
          "datetimeRebaseMode",
          "mode",
          "compression",
          "recordName",
          "recordNamespace",
          "ignoreExtension");

  private static final long serialVersionUID = 1;

  @Override
  public String name() {
    return "avro";
  }

  @Override
  public List<String> optionNames() {
    return OPTIONS;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    AvroOptions options = AvroOptions.of(input.options(), input.semantics());
    if (options.schema() != null) {
      return AvroTypes.columns(options.schema(), options);
    }
    List<DataFile> files = files(input);
    if (files.isEmpty()) {
      throw FileErrors.cannotInferSchema(name(), input.location());
    }
    try (OpenFile file = new OpenFile(files.get(0))) {
      return AvroTypes.columns(AvroHeader.read(file), options);
    }
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    return new AvroSource(
        input.location(), files(input), schema, AvroOptions.of(input.options(), input.semantics()));
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    return AvroWriter.Factory.of(schema, options, semantics);
  }

  @Override
  public Map<Integer, String> fieldNames(DataFile file) {
    try (OpenFile open = new OpenFile(file)) {
      return AvroSchemas.fieldNames(AvroHeader.read(open).schema());
    }
  }

  private static List<DataFile> files(FileInput input) {
    boolean all = input.options().flag("ignoreExtension", true);
    return input.files().stream().filter(file -> all || file.path().endsWith(".avro")).toList();
  }
}
