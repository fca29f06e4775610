package dev.glint.delta.command;

import dev.glint.analyzer.Analyzer;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.core.fs.Locations;
import dev.glint.delta.log.DeltaCommit;
import dev.glint.delta.log.LogObject;
import dev.glint.delta.log.LoggedFile;
import dev.glint.delta.table.DeltaSink;
import dev.glint.delta.table.DeltaTable;
import dev.glint.error.DeltaErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.plan.Plan;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.session.statement.InsertStatements;
import dev.glint.spi.catalog.change.Clustering;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import dev.glint.syntax.WindowDefinition;
import dev.glint.types.Semantics;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** OPTIMIZE: merges the small files of each partition, and drops their deleted rows. */
final class Optimize {
  static final StructType COLUMNS =
      StructType.fromDDL(
          "path STRING, metrics STRUCT<numFilesAdded: BIGINT, numFilesRemoved: BIGINT, partitionsOptimized: BIGINT, totalConsideredFiles: BIGINT>");
  private static final String FILE_SIZE = "spark.databricks.delta.optimize.maxFileSize";

  /** Each column of a Z-order gives so many bits, and all of them must fit in a long. */
  private static final int ORDER_BITS = 10;

  private static final int MAX_ORDER_COLUMNS = 6;

  private final Invocation request;
  private final DeltaTable table;
  private final Semantics semantics;
  private final List<Expr> order;
  private final long fileSize;

  Optimize(Invocation request) {
    this.request = request;
    this.table = request.writableTable();
    this.semantics = request.session().semantics();
    this.fileSize =
        new Options(request.session().settings().all())
            .number(FILE_SIZE, 1 << 30, 1, Long.MAX_VALUE);
    this.order = new ArrayList<>(request.arguments("zorder"));
    Clustering clustering = table.description().clustering();
    if (order.isEmpty() && clustering != null) {
      clustering.columns().forEach(column -> order.add(Expr.Name.of(column)));
    }
    if (order.size() > MAX_ORDER_COLUMNS) {
      throw GeneralErrors.limitExceeded("A Z-order", MAX_ORDER_COLUMNS + " columns");
    }
  }

  List<List<@Nullable Object>> run() {
    Collection<LoggedFile> considered = considered();
    boolean all = request.argument("zorder") != null || request.argument("full") != null;
    List<LoggedFile> chosen = new ArrayList<>();
    long partitions = 0;
    for (List<LoggedFile> partition :
        considered.stream()
            .collect(
                Collectors.groupingBy(
                    table.partitionOf(semantics), LinkedHashMap::new, Collectors.toList()))
            .values()) {
      List<LoggedFile> small =
          partition.stream()
              .filter(file -> all || file.size() < fileSize || hasDeletes(file))
              .toList();
      if (all || filesFor(small) < small.size() || small.stream().anyMatch(Optimize::hasDeletes)) {
        chosen.addAll(small);
        partitions++;
      }
    }
    long added = chosen.isEmpty() ? 0 : rewrite(chosen);
    return List.of(
        Arrays.asList(
            Locations.toUri(table.snapshot().root()),
            List.of(added, (long) chosen.size(), partitions, (long) considered.size())));
  }

  private Collection<LoggedFile> considered() {
    Collection<LoggedFile> all = table.snapshot().files().values();
    Expr condition = request.argument("where");
    if (condition == null) {
      return all;
    }
    List<String> keys = table.description().partitionedBy();
    if (condition.contains(
        node ->
            node instanceof Expr.Name name
                && keys.stream().noneMatch(name.parts().get(0)::equalsIgnoreCase))) {
      throw DeltaErrors.notPossible(
          table.snapshot().root(), "OPTIMIZE with a condition on other than partition columns");
    }
    Relation matching =
        new Relation.Filter(
            new Relation.Resolved(ResolvedQuery.scan(table.scan(semantics))), condition);
    Set<@Nullable Object> uris = new HashSet<>();
    request
        .collect(
            new Relation.Select(
                matching, true, List.of(Expr.Call.of("input_file_name")), null, null, null, null))
        .forEach(row -> uris.add(row.get(0)));
    return all.stream()
        .filter(file -> uris.contains(Locations.toEscapedUri(file.path(table.snapshot().root()))))
        .toList();
  }

  /** Returns the number of new files. */
  private int rewrite(List<LoggedFile> chosen) {
    Source source = table.scan(chosen, semantics);
    Relation rows = new Relation.Resolved(ResolvedQuery.scan(source));
    List<Expr> keys =
        new ArrayList<>(
            table.description().partitionedBy().stream().<Expr>map(Expr.Name::of).toList());
    if (order.size() > 1) {
      rows = withZOrder(rows);
      keys.add(Expr.Name.of("__glint_z"));
    } else {
      keys.addAll(order);
    }
    if (!keys.isEmpty()) {
      rows =
          new Relation.Sort(
              rows, keys.stream().map(key -> new Expr.SortKey(key, true)).toList(), true);
    }
    rows =
        new Relation.Select(
            rows, Arrays.stream(table.schema().fieldNames()).<Expr>map(Expr.Name::of).toList());
    DeltaSink sink =
        new DeltaSink(table, Options.NONE, semantics) {
          @Override
          public String describe() {
            return "optimize " + location();
          }

          @Override
          public Plan arrange(Plan sorted) {
            return sorted;
          }

          @Override
          protected boolean changesData() {
            return false;
          }

          @Override
          protected DeltaCommit prepare(List<Source> read) {
            return table
                .begin(
                    "OPTIMIZE",
                    LogObject.of("zOrderBy", order.stream().map(Analyzer::describe).toList()))
                .remove(chosen, false)
                .metrics(
                    LogObject.of(
                        "numAddedFiles", files().size(), "numRemovedFiles", chosen.size()));
          }
        };
    new InsertStatements(request.session())
        .write(
            request
                .session()
                .analyze(new Relation.Repartition(rows, filesFor(chosen), List.of(), false)),
            sink);
    return sink.files().size();
  }

  /** Adds the interleaved bits of each column's rank, so that rows close in all lie together. */
  private Relation withZOrder(Relation rows) {
    List<Expr.Alias> ranks = new ArrayList<>();
    List<Expr> bits = new ArrayList<>();
    for (Expr column : order) {
      Expr share =
          new Expr.Over(
              Expr.Call.of("percent_rank"),
              new WindowDefinition(List.of(), List.of(new Expr.SortKey(column, true)), null),
              null);
      String name = "__glint_rank" + ranks.size();
      for (int bit = 0; bit < ORDER_BITS; bit++) {
        bits.add(
            Expr.Call.of(
                "shiftleft",
                Expr.Call.of("&", Expr.Name.of(name), Expr.Literal.of(1L << bit)),
                Expr.Literal.of(bit * (order.size() - 1) + ranks.size())));
      }
      ranks.add(
          new Expr.Alias(
              Expr.Call.of(
                  "floor", Expr.Call.of("*", share, Expr.Literal.of((1 << ORDER_BITS) - 1))),
              name));
    }
    Expr position =
        bits.stream().reduce((left, right) -> Expr.Call.of("|", left, right)).orElseThrow();
    return new Relation.WithColumns(
        new Relation.WithColumns(rows, ranks), List.of(new Expr.Alias(position, "__glint_z")));
  }

  private int filesFor(List<LoggedFile> files) {
    return (int)
        Math.max(1, (files.stream().mapToLong(LoggedFile::size).sum() + fileSize - 1) / fileSize);
  }

  private static boolean hasDeletes(LoggedFile file) {
    return file.body().has("deletionVector");
  }
}
