package dev.glint.iceberg;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;
import dev.glint.error.GeneralErrors;
import dev.glint.error.Redaction;
import dev.glint.spi.catalog.FormatCatalog;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Function;
import org.apache.iceberg.CatalogProperties;
import org.apache.iceberg.catalog.Catalog;
import org.apache.iceberg.exceptions.ValidationException;
import org.apache.iceberg.jdbc.JdbcCatalog;
import org.apache.iceberg.rest.HTTPClient;
import org.apache.iceberg.rest.RESTCatalog;
import org.apache.iceberg.rest.RESTClient;
import org.apache.iceberg.rest.RESTSessionCatalog;
import org.apache.iceberg.rest.RESTUtil;

/** Makes the catalog that the options of Spark's {@code SparkCatalog} ask for. */
final class CatalogConnector {
  private CatalogConnector() {}

  static FormatCatalog connect(String name, Map<String, String> given) {
    List<String> secrets = new ArrayList<>();
    given.forEach(
        (key, value) -> {
          if (!value.isEmpty()
              && Redaction.DEFAULT.isSecret("spark.sql.catalog." + name + "." + key, value)) {
            secrets.add(value);
          }
        });
    IcebergFailures failures = new IcebergFailures("the catalog " + name, secrets);
    Map<String, String> options = new HashMap<>(given);
    options.remove(CatalogProperties.FILE_IO_IMPL);
    return failures.call(() -> new IcebergCatalog(name, open(name, options), failures));
  }

  private static Catalog open(String name, Map<String, String> options) {
    IcebergFileIo io = IcebergFileIo.ofCatalog(options);
    String type = type(options);
    return switch (type) {
      case "hadoop" -> {
        String warehouse = options.get(CatalogProperties.WAREHOUSE_LOCATION);
        ValidationException.check(
            warehouse != null, "A Hadoop catalog needs the setting `warehouse`.");
        if (options.containsKey(CatalogProperties.LOCK_IMPL)) {
          throw GeneralErrors.unsupported("a lock manager for the catalog " + name);
        }
        yield new FolderCatalog(
            name, io.path(requireNonNull(warehouse)), options, io.with(options));
      }
      case "jdbc" -> Jdbc.open(name, options, io);
      case "rest" -> Rest.open(name, options, io);
      default ->
          throw GeneralErrors.unsupported(
              "the Iceberg catalog "
                  + name
                  + " of the type "
                  + type
                  + "; use hadoop, jdbc or rest");
    };
  }

  /** Spark's default is Hive's metastore. */
  private static String type(Map<String, String> options) {
    String className = options.get(CatalogProperties.CATALOG_IMPL);
    return className == null
        ? options.getOrDefault("type", "hive").toLowerCase(Locale.ROOT)
        : className.replaceFirst(
            "^org\\.apache\\.iceberg\\.(hadoop|jdbc|rest)\\.\\w+Catalog$", "$1");
  }

  /** Apart, so that its classes load only for such a catalog. */
  private static final class Jdbc {
    static Catalog open(String name, Map<String, String> options, IcebergFileIo io) {
      JdbcCatalog catalog = new JdbcCatalog(io::with, null, true);
      // Other engines have another working directory.
      options.computeIfPresent(
          CatalogProperties.WAREHOUSE_LOCATION,
          (key, folder) -> Locations.isAbsolute(folder) ? folder : Locations.toPath(folder));
      catalog.initialize(name, options);
      return catalog;
    }
  }

  /** Apart, so that the HTTP client loads only for such a catalog. */
  private static final class Rest {
    static Catalog open(String name, Map<String, String> options, IcebergFileIo io) {
      RESTSessionCatalog server =
          new RESTSessionCatalog(
              config ->
                  HTTPClient.builder(config)
                      .uri(config.get(CatalogProperties.URI))
                      .withHeaders(RESTUtil.configHeaders(config))
                      .build(),
              (context, properties) -> io.with(properties));
      RESTCatalog catalog =
          new RESTCatalog() {
            @Override
            protected RESTSessionCatalog newSessionCatalog(
                Function<Map<String, String>, RESTClient> clients) {
              return server;
            }
          };
      catalog.initialize(name, options);
      return catalog;
    }
  }
}
