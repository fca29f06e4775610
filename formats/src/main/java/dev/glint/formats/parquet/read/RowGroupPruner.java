package dev.glint.formats.parquet.read;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.Domain;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.OpenFile;
import dev.glint.formats.file.Unreadable;
import dev.glint.formats.parquet.metadata.ColumnChunk;
import dev.glint.formats.parquet.metadata.FileRegion;
import dev.glint.formats.parquet.metadata.PageIndex;
import dev.glint.formats.parquet.metadata.ParquetField;
import dev.glint.formats.parquet.metadata.RowGroup;
import dev.glint.formats.parquet.metadata.Statistics;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Finds the rows of one file that a scan's domains rule out, by statistics. */
final class RowGroupPruner {
  private final List<Check> checks = new ArrayList<>();
  private final DataFile file;
  private boolean impossible;

  private record Check(Domain domain, StatisticsDecoder bounds) {}

  @OutOfLine
  RowGroupPruner(StructType schema, List<Domain> domains, ColumnMapping binding, Arena arena) {
    this.file = binding.file();
    for (Domain domain : domains) {
      StructField column = schema.apply(domain.column());
      ParquetField shape = binding.column(column);
      if (shape instanceof ParquetField.Leaf leaf) {
        checks.add(
            new Check(domain, new StatisticsDecoder(leaf, column.dataType(), binding, arena)));
      }
      impossible |= shape == null && !domain.nullAllowed();
    }
  }

  @OutOfLine
  boolean mayMatch(RowGroup group) {
    for (Check check : checks) {
      Statistics statistics = group.chunk(check.bounds.leaf()).statistics();
      if (!check.bounds.mayMatch(statistics, group.rows(), check.domain)) {
        return false;
      }
    }
    return !impossible;
  }

  /** What {@link #excludedRows} reads. */
  List<FileRegion> pageIndexes(RowGroup group) {
    List<FileRegion> regions = new ArrayList<>();
    for (Check check : checks) {
      ColumnChunk chunk = group.chunk(check.bounds.leaf());
      if (PageIndex.isWorthReading(file, chunk)) {
        regions.addAll(List.of(chunk.offsetIndex(), chunk.columnIndex()));
      }
    }
    return regions;
  }

  /** The ranges of a row group that its page indexes rule out, by ascending start. */
  @OutOfLine
  List<RowRange> excludedRows(RowGroup group, OpenFile open) {
    List<RowRange> excluded = new ArrayList<>();
    for (Check check : checks) {
      ParquetField.Leaf leaf = check.bounds.leaf();
      PageIndex index;
      try {
        index = PageIndex.read(open, group.chunk(leaf), group.rows());
      } catch (Unreadable e) {
        throw e.in(file, "the page index of the column `" + leaf.path() + "`");
      }
      for (int page = 0; index != null && page < index.pages().size(); page++) {
        long start = index.firstRows()[page];
        long end = index.firstRows()[page + 1];
        if (!check.bounds.mayMatch(index.pages().get(page), end - start, check.domain)) {
          excluded.add(new RowRange(start, end));
        }
      }
    }
    Collections.sort(excluded);
    return excluded;
  }

  /** Whether a domain could allow a row of a chunk whose values are all in a dictionary. */
  @OutOfLine
  static boolean mayMatch(FlatVector dictionary, Domain domain) {
    for (int row = 0; row < dictionary.size(); row++) {
      Object value = dictionary.get(row);
      if (StatisticsDecoder.isGarbled(value) || domain.allows(value)) {
        return true;
      }
    }
    return domain.nullAllowed();
  }
}
