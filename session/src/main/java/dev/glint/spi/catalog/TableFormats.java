package dev.glint.spi.catalog;

import dev.glint.analyzer.UserTableFunction;
import dev.glint.core.plugin.Plugins;
import dev.glint.error.GeneralErrors;
import dev.glint.spi.Evolving;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The table formats, by name. No plug-in is looked at for the name of a built-in file format. */
@Evolving
public final class TableFormats {
  private static final List<String> OTHERS =
      List.of(
          "parquet", "csv", "json", "text", "arrow", "xml", "orc", "avro", TableDescription.JDBC);
  private static final Map<String, TableFormat> FOUND = new ConcurrentHashMap<>();

  private TableFormats() {}

  /** The format of a name in any letter case, or null; an error if its plug-in is absent. */
  public static @Nullable TableFormat find(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    if (OTHERS.contains(key)) {
      return null;
    }
    TableFormat format =
        FOUND.computeIfAbsent(
            key, unused -> Plugins.find(TableFormat.class, each -> each.name().equals(key)));
    if (format == null && (key.equals("delta") || key.equals("iceberg"))) {
      throw GeneralErrors.missingPlugin(Plugins.missing(key, "The format " + key));
    }
    return format;
  }

  /** The table function that some format has under a name, or null. */
  public static @Nullable UserTableFunction tableFunction(String name) {
    String key = name.toLowerCase(Locale.ROOT);
    TableFormat owner = Plugins.find(TableFormat.class, each -> each.tableFunction(key) != null);
    if (owner == null && (key.equals("table_changes") || key.equals("table_changes_by_path"))) {
      throw GeneralErrors.missingPlugin(Plugins.missing("delta", "The function " + key));
    }
    return owner == null ? null : owner.tableFunction(key);
  }
}
