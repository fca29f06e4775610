package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.execution.plan.RowSink;
import dev.glint.spi.catalog.Table;
import dev.glint.spi.catalog.TableAddress;
import dev.glint.spi.catalog.TableDescription;
import dev.glint.syntax.Statement.IfExists;
import dev.glint.types.Semantics;
import java.util.List;
import java.util.Map;
import org.apache.iceberg.BaseTable;
import org.apache.iceberg.catalog.TableIdentifier;
import org.jspecify.annotations.Nullable;

/** Tables that are named by their folder, or by one of their metadata files. */
final class PathTables {
  private PathTables() {}

  /** The location may end in {@code #} and a {@link SnapshotChoice#withSuffix suffix}. */
  static @Nullable Table open(TableAddress address, Semantics semantics) {
    String location = address.location();
    int mark = location.lastIndexOf('#');
    Map<String, String> chosen =
        mark < 0
            ? null
            : SnapshotChoice.withSuffix(address.options(), location.substring(mark + 1));
    String path = chosen == null ? location : location.substring(0, mark);
    IcebergFailures failures = new IcebergFailures(path, List.of());
    return failures.<@Nullable Table>call(
        () -> {
          FolderOperations operations =
              new FolderOperations(path, new IcebergFileIo(FileSystems.settings()));
          return operations.current() == null
              ? null
              : new IcebergTable(
                  address.name(),
                  chosen == null ? address : address.with(chosen),
                  new BaseTable(operations, path),
                  failures,
                  semantics);
        });
  }

  static RowSink create(TableDescription table, IfExists ifExists) {
    String folder = requireNonNull(table.location());
    FolderCatalog parent =
        new FolderCatalog(
            IcebergFormat.NAME,
            requireNonNull(Locations.parent(folder)),
            Map.of(),
            new IcebergFileIo(FileSystems.settings()));
    return IcebergCreation.sink(
        parent,
        TableIdentifier.of(Locations.name(folder)),
        table,
        ifExists,
        new IcebergFailures(folder, List.of()));
  }
}
