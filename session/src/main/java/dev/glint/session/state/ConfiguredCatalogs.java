package dev.glint.session.state;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.settings.StorageSettings;
import dev.glint.error.CatalogErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.spi.catalog.DatabaseDescription;
import dev.glint.spi.catalog.DatabaseName;
import dev.glint.spi.catalog.FormatCatalog;
import dev.glint.spi.catalog.ObjectName;
import dev.glint.spi.catalog.TableFormat;
import dev.glint.spi.catalog.TableFormats;
import dev.glint.syntax.QualifiedName;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;

/**
 * The catalogs that the settings {@code spark.sql.catalog.NAME} declare, each opened at first use.
 */
public final class ConfiguredCatalogs {
  /** The table format that stands in for each class of Spark's settings. */
  private static final Map<String, String> FORMATS =
      Map.of("org.apache.iceberg.spark.SparkCatalog", "iceberg");

  private record Key(String name, Map<String, String> options, StorageSettings storage) {}

  private final SessionSettings settings;

  /** One whose settings have changed stays open, since a running statement may use it. */
  private final Map<Key, FormatCatalog> opened = new HashMap<>();

  ConfiguredCatalogs(SessionSettings settings) {
    this.settings = settings;
  }

  /** Glint's own and the declared ones, in order. */
  public List<String> names() {
    Set<String> names = new TreeSet<>(below(SparkSettings.CATALOGS).keySet());
    names.removeIf(name -> !isDeclared(name));
    names.add(ObjectName.CATALOG);
    return List.copyOf(names);
  }

  boolean isDeclared(String name) {
    return name.indexOf('.') < 0
        && !name.equalsIgnoreCase(ObjectName.CATALOG)
        && settings.all().containsKey(SparkSettings.CATALOGS + name);
  }

  /** Where a session is after {@code USE} of a catalog, which must exist. */
  public DatabaseName start(String catalog) {
    if (catalog.equalsIgnoreCase(ObjectName.CATALOG)) {
      return new DatabaseName(ObjectName.CATALOG, DatabaseDescription.DEFAULT.name());
    } else if (!isDeclared(catalog)) {
      throw CatalogErrors.noSuchCatalog(catalog);
    }
    return new DatabaseName(catalog, options(catalog).getOrDefault("default-namespace", ""));
  }

  /**
   * The database that some names mean: they start with a catalog, or else are in {@code current}.
   */
  DatabaseName resolve(List<String> parts, String current, QualifiedName whole) {
    String first = parts.get(0);
    boolean stated =
        isDeclared(first) || (parts.size() > 1 && first.equalsIgnoreCase(ObjectName.CATALOG));
    List<String> levels = stated ? parts.subList(1, parts.size()) : parts;
    String catalog =
        stated
            ? first
            : parts.equals(List.of(ObjectName.GLOBAL_TEMP)) ? ObjectName.CATALOG : current;
    if (catalog.equalsIgnoreCase(ObjectName.CATALOG)) {
      if (levels.size() > 1) {
        throw CatalogErrors.tooManyNameParts(whole.toString()).at(whole.origin());
      }
      return new DatabaseName(ObjectName.CATALOG, levels.get(0).toLowerCase(Locale.ROOT));
    }
    for (String level : levels) {
      if (level.isEmpty() || level.indexOf('.') >= 0) {
        throw CatalogErrors.invalidName(level).at(whole.origin());
      }
    }
    return new DatabaseName(catalog, String.join(".", levels));
  }

  /**
   * Fails if the settings want {@code spark_catalog} to keep tables elsewhere than in a metastore.
   */
  public void checkOwnIsWarehouse() {
    Map<String, String> options = options(ObjectName.CATALOG);
    if (options.containsKey("catalog-impl")
        || !options.getOrDefault("type", "hive").equalsIgnoreCase("hive")) {
      throw GeneralErrors.unsupported(
          "a type for spark_catalog; give that catalog another name, and set spark.sql.defaultCatalog");
    }
  }

  /** The format of the tables of a declared catalog. */
  public TableFormat format(String name) {
    if (!isDeclared(name)) {
      throw CatalogErrors.noSuchCatalog(name);
    }
    String className = settings.text(SparkSettings.CATALOGS + name);
    String format = FORMATS.get(className);
    if (format == null) {
      throw GeneralErrors.unsupported("the catalog " + name + " of the class " + className);
    }
    return requireNonNull(TableFormats.find(format));
  }

  synchronized FormatCatalog get(String name, StorageSettings storage) {
    TableFormat format = format(name);
    return opened.computeIfAbsent(
        new Key(name, options(name), storage),
        key -> FileSystems.using(storage, () -> format.openCatalog(name, key.options())));
  }

  synchronized void close() {
    opened.values().forEach(FormatCatalog::close);
    opened.clear();
  }

  private Map<String, String> options(String name) {
    return below(SparkSettings.CATALOGS + name + ".");
  }

  private Map<String, String> below(String prefix) {
    Map<String, String> found = new HashMap<>();
    settings
        .all()
        .forEach(
            (key, value) -> {
              if (key.startsWith(prefix)) {
                found.put(key.substring(prefix.length()), value);
              }
            });
    return found;
  }
}
