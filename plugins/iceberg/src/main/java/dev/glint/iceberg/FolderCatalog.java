package dev.glint.iceberg;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.task.Cancellation;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.spi.FileStatus;
import dev.glint.spi.catalog.ObjectName;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.iceberg.BaseMetastoreCatalog;
import org.apache.iceberg.TableOperations;
import org.apache.iceberg.catalog.Namespace;
import org.apache.iceberg.catalog.SupportsNamespaces;
import org.apache.iceberg.catalog.TableIdentifier;
import org.apache.iceberg.exceptions.NamespaceNotEmptyException;
import org.apache.iceberg.exceptions.NoSuchNamespaceException;

/**
 * The layout of Iceberg's Hadoop catalog: a folder for each namespace, and in it one for each
 * table.
 */
final class FolderCatalog extends BaseMetastoreCatalog implements SupportsNamespaces {
  /** Keeps an empty namespace in a store without folders. */
  private static final String MARKER = "_namespace";

  private final String name;
  private final String root;
  private final Map<String, String> properties;
  private final IcebergFileIo io;

  FolderCatalog(String name, String root, Map<String, String> properties, IcebergFileIo io) {
    this.name = name;
    this.root = root;
    this.properties = properties;
    this.io = io;
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  protected Map<String, String> properties() {
    return properties;
  }

  @Override
  protected TableOperations newTableOps(TableIdentifier table) {
    return new FolderOperations(folder(table), io);
  }

  @Override
  protected String defaultWarehouseLocation(TableIdentifier table) {
    return Locations.toUri(folder(table));
  }

  @Override
  protected boolean isValidMetadataIdentifier(TableIdentifier table) {
    return false;
  }

  String folder(TableIdentifier table) {
    return child(folder(table.namespace()), table.name());
  }

  @Override
  public List<TableIdentifier> listTables(Namespace namespace) {
    return children(namespace, true).stream()
        .map(child -> TableIdentifier.of(namespace, child))
        .toList();
  }

  @Override
  public boolean dropTable(TableIdentifier table, boolean purge) {
    String folder = folder(table);
    if (!isTable(folder)) {
      return false;
    }
    try (Cancellation.Binding ignored = FileSystems.use(io.storage())) {
      // The metadata goes first, so that an interrupted drop leaves no table without its rows.
      for (String path : List.of(Locations.child(folder, "metadata"), folder)) {
        FileStatus found = io.status(path);
        if (found != null) {
          FileSystems.deleteTree(found);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return true;
  }

  @Override
  public void renameTable(TableIdentifier from, TableIdentifier to) {
    throw GeneralErrors.unsupported("renaming a table of a Hadoop catalog");
  }

  @Override
  public void createNamespace(Namespace namespace, Map<String, String> metadata) {
    if (!metadata.isEmpty()) {
      throw noProperties();
    }
    String folder = folder(namespace);
    IcebergFileIo.unchecked(
        () -> {
          io.fileSystem(folder).createFolder(folder);
          return io.status(folder) != null
              || io.fileSystem(folder).createIfAbsent(Locations.child(folder, MARKER), new byte[0]);
        });
  }

  @Override
  public List<Namespace> listNamespaces(Namespace parent) {
    return children(parent, false).stream()
        .map(
            child ->
                Namespace.of(
                    Stream.concat(Stream.of(parent.levels()), Stream.of(child))
                        .toArray(String[]::new)))
        .toList();
  }

  @Override
  public Map<String, String> loadNamespaceMetadata(Namespace namespace) {
    String folder = folder(namespace);
    FileStatus found = io.status(folder);
    if (!namespace.isEmpty() && (found == null || !found.isFolder() || isTable(folder))) {
      throw new NoSuchNamespaceException("There is no namespace %s", namespace);
    }
    return Map.of("location", folder);
  }

  @Override
  public boolean dropNamespace(Namespace namespace) {
    String folder = folder(namespace);
    if (!io.list(folder, entry -> !entry.equals(MARKER)).isEmpty()) {
      throw new NamespaceNotEmptyException("The namespace %s is not empty", namespace);
    }
    io.deleteFile(Locations.child(folder, MARKER));
    io.deleteFile(folder);
    return true;
  }

  @Override
  public boolean setProperties(Namespace namespace, Map<String, String> changed) {
    throw noProperties();
  }

  @Override
  public boolean removeProperties(Namespace namespace, Set<String> keys) {
    throw noProperties();
  }

  private static SqlError noProperties() {
    return GeneralErrors.unsupported(
        "a comment, location or properties for a namespace of a Hadoop catalog");
  }

  private List<String> children(Namespace namespace, boolean tables) {
    loadNamespaceMetadata(namespace);
    return io.list(folder(namespace), entry -> !entry.startsWith(".")).stream()
        .filter(entry -> entry.isFolder() && isTable(entry.path()) == tables)
        // A store may go on listing a folder that has been emptied.
        .filter(entry -> tables || io.status(entry.path()) != null)
        .map(FileStatus::name)
        .toList();
  }

  private boolean isTable(String folder) {
    return !io.list(Locations.child(folder, "metadata"), FolderOperations::isMetadataFile)
        .isEmpty();
  }

  private String folder(Namespace namespace) {
    String folder = root;
    for (String level : namespace.levels()) {
      folder = child(folder, level);
    }
    return folder;
  }

  private static String child(String folder, String name) {
    if (ObjectName.isPath(name) || name.equals(".") || !Locations.staysInside(name)) {
      throw CatalogErrors.invalidName(name);
    }
    return Locations.child(folder, name);
  }
}
