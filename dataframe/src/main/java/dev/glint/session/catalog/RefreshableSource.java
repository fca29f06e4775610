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
  private final Supplier<Object> version;
  private @Nullable Source opened;
  private @Nullable Object openedVersion;

  public RefreshableSource(StructType schema, Supplier<Source> opener) {
    this(schema, opener, () -> "");
  }

  /** A source that is also opened again whenever {@code version} gives another value. */
  public RefreshableSource(StructType schema, Supplier<Source> opener, Supplier<Object> version) {
    this.version = version;
    this.schema = schema;
    this.opener = opener;
  }

  public synchronized void refresh() {
    opened = null;
  }

  public synchronized Source current() {
    Object now = version.get();
    if (opened == null || !now.equals(openedVersion)) {
      opened = opener.get();
      openedVersion = now;
    }
    return opened;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public boolean inFiles() {
    return current().inFiles();
  }

  @Override
  public @Nullable Source columnar() {
    return current().columnar();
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
