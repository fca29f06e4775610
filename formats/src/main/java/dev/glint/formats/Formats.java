package dev.glint.formats;

import dev.glint.core.plugin.Plugins;
import dev.glint.core.text.Compression;
import dev.glint.error.FileErrors;
import dev.glint.error.GeneralErrors;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.formats.arrow.ArrowFormat;
import dev.glint.formats.csv.CsvFormat;
import dev.glint.formats.json.JsonFormat;
import dev.glint.formats.parquet.ParquetFormat;
import dev.glint.formats.rows.RowFormatAdapter;
import dev.glint.formats.text.TextFormat;
import dev.glint.formats.xml.XmlFormat;
import dev.glint.spi.format.FileFormat;
import dev.glint.spi.format.RowFormat;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The file formats, by name and by extension. A format's classes load when it is asked for. */
public final class Formats {
  private static final List<String> NAMES =
      List.of("csv", "json", "text", "parquet", "arrow", "xml");

  /** The options of every format. */
  private static final List<String> COMMON_OPTIONS =
      List.of(
          "path",
          "basePath",
          "pathGlobFilter",
          "recursiveFileLookup",
          "modifiedAfter",
          "modifiedBefore",
          "timeZone",
          "ignoreCorruptFiles",
          "ignoreMissingFiles",
          "singleFile",
          "maxRecordsPerFile",
          "partitionOverwriteMode");

  private Formats() {}

  /** The format of a name in any letter case, or null; an error if its plug-in is absent. */
  public static @Nullable FileFormat find(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "csv" -> new CsvFormat(false);
      case "json" -> new JsonFormat(false);
      case "xml" -> new XmlFormat();
      case "text" -> new TextFormat();
      case "parquet" -> new ParquetFormat();
      case "arrow" -> new ArrowFormat(false);
      case "orc" -> ofPlugin("orc", "hadoop");
      case "avro", "com.databricks.spark.avro" -> ofPlugin("avro", "avro");
      default -> provided(name);
    };
  }

  private static @Nullable FileFormat provided(String name) {
    FileFormat batches =
        Plugins.find(FileFormat.class, format -> format.name().equalsIgnoreCase(name));
    if (batches != null) {
      return batches;
    }
    RowFormat rows = Plugins.find(RowFormat.class, format -> format.name().equalsIgnoreCase(name));
    return rows == null ? null : new RowFormatAdapter(rows);
  }

  private static FileFormat ofPlugin(String name, String plugin) {
    FileFormat format = provided(name);
    if (format == null) {
      throw GeneralErrors.missingPlugin(Plugins.missing(plugin, "The format " + name));
    }
    return format;
  }

  /** The given keys of the form {@code option#column}, where the format lists {@code option#}. */
  private static List<String> columnOptions(FileFormat format, Options options) {
    List<String> keys = new ArrayList<>();
    for (String key : options.asMap().keySet()) {
      int mark = key.indexOf('#');
      if (mark > 0
          && format.optionNames().stream().anyMatch(key.substring(0, mark + 1)::equalsIgnoreCase)) {
        keys.add(key);
      }
    }
    return keys;
  }

  public static FileFormat named(String name) {
    FileFormat format = find(name);
    if (format == null) {
      List<String> known = new ArrayList<>(NAMES);
      known.addAll(List.of("orc", "avro"));
      throw FileErrors.unknownFormat(name, known);
    }
    return format;
  }

  /** The format that a path's extension stands for, or null. */
  public static @Nullable FileFormat ofPath(String path) {
    String name = Compression.withoutSuffix(path).toLowerCase(Locale.ROOT);
    String extension = name.substring(name.lastIndexOf('.') + 1);
    return switch (extension) {
      case "json", "jsonl", "ndjson" -> new JsonFormat(true);
      case "csv", "tsv", "tab", "psv", "txt" -> new CsvFormat(true);
      case "parquet", "parq", "pq" -> new ParquetFormat(true);
      case "arrow", "feather", "ipc" -> find("arrow");
      case "xml" -> new XmlFormat();
      case "orc", "avro" -> named(extension).byExtension();
      case "arrows" -> new ArrowFormat(true);
      default -> null;
    };
  }

  /** Warns of an option of another format, and fails on one that no format knows. */
  public static void checkOptions(FileFormat format, Options options) {
    List<String> known = new ArrayList<>(COMMON_OPTIONS);
    known.addAll(columnOptions(format, options));
    known.addAll(format.optionNames());
    OptionNames.check(
        format.name(),
        options,
        known,
        () -> NAMES.stream().flatMap(name -> named(name).optionNames().stream()).toList());
  }
}
