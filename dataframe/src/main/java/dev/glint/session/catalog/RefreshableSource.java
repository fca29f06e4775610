package dev.glint.session.catalog;

import dev.glint.execution.scan.ColumnStatistics;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructType;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A source of a fixed schema that is opened at its first use, and again after each {@link
 * #refresh}.
 */
public final class RefreshableSource implements Source {
  private final StructType schema;
  private final Supplier<Source> opener;
  private @Nullable Source opened;

  public RefreshableSource(StructType schema, Supplier<Source> opener) {
    this.schema = schema;
    this.opener = opener;
  }

  public synchronized void refresh() {
    opened = null;
  }

  public synchronized Source current() {
    if (opened == null) {
      opened = opener.get();
    }
    return opened;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public String describe() {
    return current().describe();
  }

  @Override
  public long estimateRows() {
    return current().estimateRows();
  }

  @Override
  public ColumnStatistics statistics(int column) {
    return current().statistics(column);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    return current().split(request);
  }
}
