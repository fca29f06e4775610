package dev.glint.formats.parquet;

import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.file.SchemaMerger;
import dev.glint.formats.file.WriterFactory;
import dev.glint.formats.parquet.read.ParquetSource;
import dev.glint.formats.parquet.read.ReadOptions;
import dev.glint.formats.parquet.read.StoredTypes;
import dev.glint.formats.parquet.write.WriteOptions;
import dev.glint.spi.format.FileFormat;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;

/**
 * Apache Parquet.
 *
 * @param automatic whether a table has the columns of all its files, or by Spark's default those of
 *     the first
 */
public record ParquetFormat(boolean automatic) implements FileFormat {
  public ParquetFormat() {
    this(false);
  }

  @Override
  public String name() {
    return "parquet";
  }

  @Override
  public boolean isColumnar() {
    return true;
  }

  @Override
  public List<String> optionNames() {
    List<String> names = new ArrayList<>(ReadOptions.NAMES);
    names.addAll(WriteOptions.NAMES);
    return names;
  }

  @Override
  public StructType inferSchema(FileInput input) {
    ReadOptions options = ReadOptions.of(input.options(), input.semantics());
    boolean merges = automatic ? input.options().flag("mergeSchema", true) : options.mergeSchema();
    List<DataFile> files = merges ? input.files() : input.files().subList(0, 1);
    List<StructType> schemas = StoredTypes.schemasOf(files, options);
    StructType schema = schemas.get(0);
    Set<StructType> merged = Collections.newSetFromMap(new IdentityHashMap<>());
    for (int i = 1; i < files.size(); i++) {
      if (merged.add(schemas.get(i))) {
        schema =
            SchemaMerger.merge(
                schema, schemas.get(i), files.get(i).path(), options.caseSensitive(), automatic);
      }
    }
    return schema;
  }

  @Override
  public Source source(FileInput input, StructType schema) {
    ReadOptions options = ReadOptions.of(input.options(), input.semantics());
    return new ParquetSource(input.location(), input.files(), schema, options);
  }

  @Override
  public WriterFactory writers(StructType schema, Options options, Semantics semantics) {
    return WriteOptions.of(schema, options, semantics);
  }
}
