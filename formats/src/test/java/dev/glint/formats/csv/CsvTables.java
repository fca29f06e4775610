package dev.glint.formats.csv;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.text.Options;
import dev.glint.execution.type.ValueText;
import dev.glint.execution.vector.BatchBuilder;
import dev.glint.execution.vector.Vector;
import dev.glint.formats.file.BatchWriter;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads and writes CSV files without a query. */
final class CsvTables {
  private CsvTables() {}

  static Options options(String... pairs) {
    Options options = Options.NONE;
    for (int i = 0; i < pairs.length; i += 2) {
      options = options.with(pairs[i], pairs[i + 1]);
    }
    return options;
  }

  static Source open(
      Path file, StructType schema, boolean automatic, long chunkBytes, String... options) {
    return open(List.of(file), schema, automatic, chunkBytes, options);
  }

  static Source open(
      List<Path> files, StructType schema, boolean automatic, long chunkBytes, String... options) {
    return CsvSource.open(
        new FileInput(
            (files.size() == 1 ? files.get(0) : files.get(0).getParent()).toString(),
            files.stream().map(file -> DataFile.of(file.toString())).toList(),
            options(options),
            Semantics.DEFAULT,
            null),
        schema,
        automatic,
        chunkBytes);
  }

  static List<List<Object>> rows(Source source) throws IOException {
    int width = source.schema().size();
    return rows(
        source.split(ScanRequest.of(IntStream.range(0, width).boxed().toList(), 7, 1)), width);
  }

  /** The schema, then each row, a line each. */
  static String print(Source source) throws IOException {
    StringJoiner lines = new StringJoiner("\n").add(source.schema().simpleString());
    for (List<Object> row : rows(source)) {
      lines.add(
          IntStream.range(0, row.size())
              .mapToObj(
                  i ->
                      ValueText.show(
                          row.get(i), source.schema().apply(i).dataType(), ZoneOffset.UTC))
              .collect(Collectors.joining("|")));
    }
    return lines.toString();
  }

  static void write(Path file, StructType schema, List<List<Object>> rows, String... options)
      throws IOException {
    try (Arena arena = Arena.unlimited();
        OutputStream out = Files.newOutputStream(file)) {
      BatchBuilder batch =
          new BatchBuilder(
              Arrays.stream(schema.fields()).map(StructField::dataType).toList(), arena);
      rows.forEach(batch::appendRow);
      BatchWriter writer =
          new CsvFormat(false)
              .writers(schema, options(options), Semantics.DEFAULT)
              .create(out, arena);
      writer.write(batch);
      writer.finish();
    }
  }

  private static <S extends Split> List<List<Object>> rows(Splits<S> splits, int width)
      throws IOException {
    List<List<Object>> rows = new ArrayList<>();
    try (Arena arena = Arena.unlimited();
        SplitReader<S> reader = splits.readers().create(arena)) {
      for (S split : splits.list()) {
        reader.open(split);
        for (int count = reader.advance(); count > 0; count = reader.advance()) {
          int first = rows.size();
          Stream.generate(ArrayList<Object>::new).limit(count).forEach(rows::add);
          for (int column = 0; column < width; column++) {
            Vector values = reader.read(column, null, count);
            for (int row = 0; row < count; row++) {
              rows.get(first + row).add(values.get(row));
            }
          }
        }
      }
    }
    return rows;
  }
}
