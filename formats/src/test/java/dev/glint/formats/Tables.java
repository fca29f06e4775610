package dev.glint.formats;

import dev.glint.execution.expression.Literal;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.Scan;
import dev.glint.execution.plan.Values;
import dev.glint.execution.plan.Write;
import dev.glint.execution.runtime.QueryOptions;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.Unpacker;
import dev.glint.formats.output.FileLayout;
import dev.glint.formats.output.FileSink;
import dev.glint.formats.output.WriteMode;
import dev.glint.rdd.GlintConf;
import dev.glint.rdd.GlintContext;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Reads and writes files through real queries. */
final class Tables {
  static final GlintContext CONTEXT =
      new GlintContext(new GlintConf().setMaster("local[2]").setAppName("files"));

  private static final QueryOptions SMALL_TASKS = new QueryOptions(64, 2, 16, 0);

  private Tables() {}

  static Options options(String... pairs) {
    Options options = Options.NONE;
    for (int i = 0; i < pairs.length; i += 2) {
      options = options.with(pairs[i], pairs[i + 1]);
    }
    return options;
  }

  /** A null format goes by the extension. */
  static Source open(String format, Object path, StructType schema, String... options) {
    return FileSources.open(
        format == null ? null : Formats.named(format),
        List.of(path.toString()),
        options(options),
        schema,
        Semantics.DEFAULT,
        CONTEXT);
  }

  static Plan scan(Source source) {
    return new Scan(
        source, IntStream.range(0, source.schema().size()).boxed().toList(), Literal.TRUE);
  }

  static Plan values(StructType schema, List<List<Object>> rows) {
    return new Values(Arrays.stream(schema.fields()).map(StructField::dataType).toList(), rows);
  }

  static List<List<Object>> rows(Source source) {
    return rows(scan(source));
  }

  static List<List<Object>> rows(Plan plan) {
    List<List<Object>> rows = new ArrayList<>();
    try (Query query = new Query(CONTEXT, SMALL_TASKS);
        Arena arena = Arena.unlimited()) {
      Unpacker unpacker = new Unpacker(plan.types(), arena);
      for (PackedBatch packed : query.collect(plan)) {
        Batch batch = unpacker.unpack(packed);
        IntStream.range(0, batch.size())
            .forEach(
                row ->
                    rows.add(
                        IntStream.range(0, batch.width())
                            .mapToObj(column -> batch.column(column).get(row))
                            .toList()));
      }
    }
    return rows;
  }

  static long write(
      Plan rows,
      StructType schema,
      String format,
      Path path,
      WriteMode mode,
      List<String> partitionBy,
      String... options) {
    try (Query query = new Query(CONTEXT, SMALL_TASKS)) {
      FileLayout layout =
          new FileLayout(
              Formats.named(format), schema, partitionBy, options(options), Semantics.DEFAULT);
      try (RowSink sink = new FileSink(layout, path.toString(), mode)) {
        if (!sink.begin()) {
          return 0;
        }
        query.collect(Write.of(rows, sink));
        return sink.commit(List.of());
      }
    }
  }
}
