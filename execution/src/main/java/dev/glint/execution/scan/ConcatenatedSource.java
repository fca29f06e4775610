package dev.glint.execution.scan;

import dev.glint.execution.expression.ColumnRef;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.sql.types.StructType;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of several sources, one after another, each brought to the same columns. A column that a
 * source has as it is keeps its statistics and its skipping.
 */
public record ConcatenatedSource(StructType schema, List<Part> parts) implements Source {
  /** A source, and for each column an expression that reads at most one of its own. */
  public record Part(Source rows, List<Expression> columns) implements Serializable {
    /** Where the source has a column as it is, or -1. */
    int position(int column) {
      return columns.get(column) instanceof ColumnRef own ? own.index() : -1;
    }

    int partitionCount() {
      for (int column = 0; column < rows.schema().size(); column++) {
        List<@Nullable Object> values = rows.partitionValues(column);
        if (values != null) {
          return values.size();
        }
      }
      return 0;
    }
  }

  @Override
  public String describe() {
    return parts.get(0).rows.describe();
  }

  @Override
  public long estimateRows() {
    return parts.stream().mapToLong(part -> part.rows.estimateRows()).sum();
  }

  /** Those of the largest part. */
  @Override
  public ColumnStatistics statistics(int column) {
    Part largest = Collections.max(parts, Comparator.comparingLong(p -> p.rows.estimateRows()));
    int position = largest.position(column);
    return position < 0 ? ColumnStatistics.UNKNOWN : largest.rows.statistics(position);
  }

  @Override
  public @Nullable Source columnar() {
    return parts.stream().allMatch(part -> part.rows.columnar() != null) ? this : null;
  }

  @Override
  public @Nullable List<@Nullable Object> partitionValues(int column) {
    List<@Nullable Object> all = new ArrayList<>();
    for (Part part : parts) {
      int position = part.position(column);
      List<@Nullable Object> values = position < 0 ? null : part.rows.partitionValues(position);
      if (values == null) {
        return null;
      }
      all.addAll(values);
    }
    return all;
  }

  @Override
  public boolean inFiles() {
    return parts.stream().allMatch(part -> part.rows.inFiles());
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    List<ProjectedSplit<?>> splits = new ArrayList<>();
    int firstPartition = 0;
    for (Part part : parts) {
      int end = firstPartition + part.partitionCount();
      if (request.domains().stream().noneMatch(domain -> rulesOut(domain, part))) {
        split(part, request, request.skippedPartitions().get(firstPartition, end), splits);
      }
      firstPartition = end;
    }
    return new Splits<>(splits, ProjectedSplit.Reader::new);
  }

  private static boolean rulesOut(Domain domain, Part part) {
    return part.columns.get(domain.column()) instanceof Literal constant
        && !domain.allows(constant.value());
  }

  private static void split(
      Part part, ScanRequest request, BitSet skipped, List<ProjectedSplit<?>> splits) {
    List<Integer> read = new ArrayList<>();
    List<ProjectedSplit.Output> outputs = new ArrayList<>();
    Map<Integer, List<List<Integer>>> subfields = new HashMap<>();
    for (int column : request.columns()) {
      List<List<Integer>> paths = request.subfields().get(outputs.size());
      if (paths != null && part.position(column) >= 0) {
        subfields.put(read.size(), paths);
      }
      int input = read.size();
      Expression value =
          part.columns
              .get(column)
              .transformUp(
                  node -> {
                    if (!(node instanceof ColumnRef own)) {
                      return node;
                    } else if (read.size() == input) {
                      read.add(own.index());
                    }
                    return new ColumnRef(0, own.type(), own.nullable());
                  });
      outputs.add(new ProjectedSplit.Output(read.size() == input ? -1 : input, value));
    }

    List<Domain> domains =
        request.domains().stream()
            .filter(domain -> part.position(domain.column()) >= 0)
            .map(domain -> domain.at(part.position(domain.column())))
            .toList();
    ScanRequest own =
        new ScanRequest(
            read, domains, skipped, subfields, request.batchSize(), request.parallelism());
    splits.addAll(ProjectedSplit.all(part.rows.split(own), outputs));
  }
}
