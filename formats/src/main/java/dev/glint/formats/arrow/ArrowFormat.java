package dev.glint.formats.arrow;

import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.SchemaMerger;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.List;

/**
 * Arrow IPC. A reader tells the file form from the stream form by itself.
 *
 * @param stream whether the stream form is written, unless an option says otherwise
 */
public record ArrowFormat(boolean stream) implements FileFormat {
  @Override
  public String name() {
    return "arrow";
  }

  @Override
  public List<String> optionNames() {
    return List.of("compression", "stream");
  }

  @Override
  public StructType inferSchema(FileInput input) {
    List<StructType> schemas =
        DataFile.readAll(input.files(), file -> ArrowFile.read(file).schema());
    StructType schema = schemas.get(0);
    for (int i = 1; i < schemas.size(); i++) {
      schema =
          SchemaMerger.merge(
              schema,
              schemas.get(i),
              input.files().get(i).path(),
              input.semantics().caseSensitive(),
              false);
    }
    return schema;
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    List<ArrowFile> files = DataFile.readAll(input.files(), ArrowFile::read);
    return new ArrowSource(input.location(), files, schema, input.semantics().caseSensitive());
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    SchemaEncoder.check(schema);
    String codec =
        options.choice("compression", "none", List.of("none", "uncompressed", "lz4", "zstd"));
    return new ArrowWriter.Factory(
        schema.asNullable(),
        switch (codec) {
          case "lz4" -> BodyCodec.LZ4_FRAME;
          case "zstd" -> BodyCodec.ZSTD;
          default -> BodyCodec.NONE;
        },
        options.flag("stream", stream));
  }
}
