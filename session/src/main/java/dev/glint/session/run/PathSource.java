package dev.glint.session.run;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.execution.scan.ScanRequest;
import dev.glint.execution.scan.Source;
import dev.glint.execution.scan.Splits;
import dev.glint.sql.types.StructType;
import java.io.IOException;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Files that a plan names by their paths. They are listed when it is made, and again only after a
 * refresh; each run {@link TableBindings binds} it to one listing.
 */
public final class PathSource implements Source {
  private final List<String> paths;
  private final StructType schema;
  private final String description;
  private final @Nullable String format;
  private final transient Supplier<Source> reopen;
  private @Nullable Source listed;

  /** {@code reopen} lists the paths again. */
  public PathSource(List<String> paths, Source first, Supplier<Source> reopen) {
    this.paths = paths;
    this.schema = first.schema();
    this.description = first.describe();
    this.format = first.fileFormat();
    this.reopen = reopen;
    this.listed = first;
  }

  /** Makes the next run list the files again. */
  public synchronized void refresh() {
    listed = null;
  }

  /** Whether it may read anything at or below a location. */
  public boolean overlaps(String location) {
    return paths.stream().anyMatch(path -> overlap(path, location));
  }

  static boolean overlap(String path, String location) {
    String changed = real(location);
    String root = real(path.replaceFirst("(?s)(^|/)[^/]*[*?\\[{].*", "$1."));
    return Locations.relative(root, changed) != null || Locations.relative(changed, root) != null;
  }

  /** The files as they were last listed. */
  public synchronized Source current() {
    if (listed == null) {
      listed = reopen.get();
    }
    return listed;
  }

  @Override
  public StructType schema() {
    return schema;
  }

  @Override
  public String describe() {
    return description;
  }

  @Override
  public @Nullable String fileFormat() {
    return format;
  }

  @Override
  public boolean inFiles() {
    return true;
  }

  @Override
  public long estimateRows() {
    throw TableReference.unbound(description);
  }

  @Override
  public Splits<?> split(ScanRequest request) {
    throw TableReference.unbound(description);
  }

  private static String real(String location) {
    String path = Locations.toPath(location);
    try {
      return FileSystems.of(path).resolve(path);
    } catch (IOException unreadable) {
      return path;
    }
  }
}
