package dev.glint.orc;

import dev.glint.error.FileErrors;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.SchemaMerger;
import dev.glint.formats.file.WriterFactory;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Apache ORC.
 *
 * @param automatic whether a table has the columns of all its files, or by Spark's default those of
 *     the first
 */
public record OrcFormat(boolean automatic) implements FileFormat {
  public OrcFormat() {
    this(false);
  }

  @Override
  public String name() {
    return "orc";
  }

  @Override
  public boolean isColumnar() {
    return true;
  }

  @Override
  public FileFormat byExtension() {
    return new OrcFormat(true);
  }

  @Override
  public List<String> optionNames() {
    List<String> names =
        new ArrayList<>(
            List.of("mergeSchema", ColumnMatching.POSITIONAL, "compression", "orc.compress"));
    names.addAll(OrcWriteOptions.LIBRARY_OPTIONS);
    return names;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    Semantics semantics = input.semantics();
    boolean merges =
        input
            .options()
            .flag("mergeSchema", automatic || semantics.flag("spark.sql.orc.mergeSchema", false));
    StructType schema = new StructType();
    if (merges) {
      List<StructType> schemas = DataFile.readAll(input.files(), OrcFormat::schemaOf);
      for (int i = 0; i < schemas.size(); i++) {
        schema =
            i == 0
                ? schemas.get(0)
                : SchemaMerger.merge(
                    schema,
                    schemas.get(i),
                    input.files().get(i).path(),
                    semantics.caseSensitive(),
                    automatic);
      }
    }
    // Hive gives a file of no rows no columns either.
    for (int i = 0; !merges && schema.size() == 0 && i < input.files().size(); i++) {
      schema = schemaOf(input.files().get(i));
    }
    if (schema.size() == 0) {
      throw FileErrors.cannotInferSchema(name(), input.location());
    }
    return schema;
  }

  @Override
  public Map<Integer, String> fieldNames(DataFile file) {
    Map<Integer, String> names = new HashMap<>();
    OrcTail.read(file).layout().root().addFieldNames(names);
    return names;
  }

  private static StructType schemaOf(DataFile file) {
    return (StructType) OrcTail.read(file).layout().root().sqlType(file.path(), "");
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    ColumnMatching matching =
        new ColumnMatching(
            input.options().flag(ColumnMatching.POSITIONAL, false), input.semantics());
    return new OrcSource(input.location(), input.files(), schema, matching);
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    return OrcWriteOptions.of(schema, options, semantics);
  }
}
