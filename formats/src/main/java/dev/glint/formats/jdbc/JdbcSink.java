package dev.glint.formats.jdbc;

import static java.util.Objects.requireNonNull;

import dev.glint.execution.plan.Query;
import dev.glint.execution.plan.RowSink;
import dev.glint.execution.plan.ScanHints;
import dev.glint.execution.scan.Source;
import dev.glint.execution.text.Options;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.output.WriteMode;
import dev.glint.rdd.RDD;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Writes a query's rows to a table of another database. They are all computed first, since they may
 * come from that very table, and are sent at the commit.
 */
public final class JdbcSink implements RowSink {
  private final JdbcOutput output;
  private final WriteMode mode;
  private final JdbcOutput.IfExists ifExists;
  private final String table;
  private @Nullable RDD<PackedBatch> computed;
  private long count;

  public JdbcSink(Options options, StructType schema, WriteMode mode) {
    this.output = new JdbcOutput(options, schema);
    this.mode = mode;
    this.table = options.text("dbtable", "");
    this.ifExists =
        mode.replaces()
            ? JdbcOutput.IfExists.OVERWRITE
            : mode instanceof WriteMode.Append
                ? JdbcOutput.IfExists.APPEND
                : mode instanceof WriteMode.Ignore
                    ? JdbcOutput.IfExists.IGNORE
                    : JdbcOutput.IfExists.FAIL;
  }

  @Override
  public String describe() {
    return mode.describe() + " jdbc " + table;
  }

  @Override
  public boolean begin() {
    return output.needsRows(ifExists);
  }

  @Override
  public ScanHints hints() {
    return ScanHints.NONE;
  }

  @Override
  public void write(Query query, RDD<Batch> rows, List<DataType> types) {
    computed = query.keep(query.steps().pack(rows, types));
    count = computed.map(PackedBatch::size).collect().stream().mapToLong(Integer::longValue).sum();
  }

  @Override
  public long commit(List<Source> read) {
    output.write(requireNonNull(computed).toLocalIterator(), ifExists);
    return count;
  }
}
