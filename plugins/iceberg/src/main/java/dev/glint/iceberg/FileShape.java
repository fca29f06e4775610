package dev.glint.iceberg;

import dev.glint.core.task.Cancellation;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ConcatenatedSource;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.Formats;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.table.DataFileLayout;
import dev.glint.session.run.Schemas;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.apache.iceberg.FileFormat;
import org.apache.iceberg.types.Type;
import org.apache.iceberg.types.Types;

/**
 * How some data or delete files hold the columns of a schema.
 *
 * @param stored the schema with the ids, or else the names, that the files have
 * @param absent by position, the boxed values of the columns that the files lack and that are not
 *     NULL
 */
record FileShape(
    FileFormat format, StructType schema, StructType stored, Map<Integer, Object> absent)
    implements Serializable {
  /** Starts the stored name of a field that the files lack. */
  static final String NO_NAME = "\0absent ";

  private static final int BATCH_ROWS = 4096;

  /** For Parquet files that have ids. */
  static FileShape ofParquet(Types.StructType struct) {
    StructType schema = IcebergTypes.schema(struct);
    return new FileShape(
        FileFormat.PARQUET, schema, IcebergTypes.withIds(schema, struct), Map.of());
  }

  /**
   * For a file that has ids. The readers of ORC and Avro go by names, so it is asked for its own.
   */
  static FileShape of(FileFormat format, Types.StructType struct, DataFile file) {
    if (format == FileFormat.PARQUET) {
      return ofParquet(struct);
    }
    Map<Integer, String> names = Formats.named(format.name()).fieldNames(file);
    if (names.isEmpty()) {
      throw GeneralErrors.unsupported(
          "Iceberg's " + format + " files without field ids, such as " + file.path());
    }
    return new FileShape(
        format, IcebergTypes.schema(struct), (StructType) renamed(struct, names, format), Map.of());
  }

  private static DataType renamed(Type type, Map<Integer, String> names, FileFormat format) {
    return switch (type.typeId()) {
      case STRUCT ->
          new StructType(
              type.asStructType().fields().stream()
                  .map(
                      field ->
                          new StructField(
                              names.getOrDefault(field.fieldId(), NO_NAME + field.fieldId()),
                              renamed(field.type(), names, format),
                              true))
                  .toArray(StructField[]::new));
      case LIST -> new ArrayType(renamed(type.asListType().elementType(), names, format), true);
      case MAP ->
          new MapType(
              renamed(type.asMapType().keyType(), names, format),
              renamed(type.asMapType().valueType(), names, format),
              true);
      case UUID, TIME, VARIANT ->
          throw GeneralErrors.unsupported(
              "the type " + type + " in Iceberg's " + format + " files");
      default -> IcebergTypes.type(type);
    };
  }

  Source open(List<DataFile> files) {
    return absent.isEmpty() && format == FileFormat.PARQUET
        ? openStored(files)
        : new ConcatenatedSource(schema, List.of(part(files)));
  }

  ConcatenatedSource.Part part(List<DataFile> files) {
    List<Expression> columns =
        new ArrayList<>(ColumnRef.range(Schemas.types(schema), 0, schema.size()));
    absent.forEach(
        (column, value) ->
            columns.set(column, new Literal(value, schema.apply(column).dataType())));
    return new ConcatenatedSource.Part(openStored(files), columns);
  }

  /** Other engines share the files, so no setting of a session has a say. */
  private Source openStored(List<DataFile> files) {
    return format == FileFormat.PARQUET
        ? DataFileLayout.ofParquet(IcebergFormat.NAME, schema, stored, List.of(), Semantics.DEFAULT)
            .opener()
            .apply(files)
        : Formats.named(format.name())
            .source(
                new FileInput(IcebergFormat.NAME, files, Options.NONE, Semantics.DEFAULT, null),
                stored);
  }

  /** Reads a file in this thread, in order. The domains may leave out some batches. */
  void read(DataFile file, List<Domain> domains, Consumer<List<Vector>> batches)
      throws IOException {
    List<Integer> columns = IntStream.range(0, schema.size()).boxed().toList();
    read(
        open(List.of(file)).split(new ScanRequest(columns, domains, Map.of(), BATCH_ROWS, 1)),
        batches);
  }

  private <S extends Split> void read(Splits<S> splits, Consumer<List<Vector>> batches)
      throws IOException {
    try (Arena arena = Arena.unlimited();
        SplitReader<S> reader = splits.readers().create(arena)) {
      for (S split : splits.list()) {
        reader.open(split);
        for (int size = reader.advance(); size > 0; size = reader.advance()) {
          Cancellation.checkCaller();
          List<Vector> vectors = new ArrayList<>();
          for (int column = 0; column < schema.size(); column++) {
            vectors.add(reader.read(column, null, size));
          }
          batches.accept(vectors);
        }
      }
    }
  }
}
