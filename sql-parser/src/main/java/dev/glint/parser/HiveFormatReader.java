package dev.glint.parser;

import dev.glint.error.AlterErrors;
import dev.glint.error.ParseErrors;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Reads Hive's ROW FORMAT and STORED AS clauses, as one of our formats and its options. */
final class HiveFormatReader extends ClauseReader {
  private static final String TEXT = "textfile";

  /** What a word in the name of a SerDe's or an input format's class stands for. */
  private static final Map<String, String> CLASSES =
      Map.of(
          "parquet",
          "parquet",
          "orc",
          "orc",
          "avro",
          "avro",
          "json",
          "json",
          "opencsv",
          "csv",
          "lazysimple",
          TEXT,
          "textinput",
          TEXT);

  private final Map<String, String> serdeProperties = new HashMap<>();
  private @Nullable String rows;
  private @Nullable String files;

  HiveFormatReader(TokenCursor words, SourceText source, Parameters parameters) {
    super(words, source, parameters);
  }

  /** Reads one of the clauses, if it comes next. */
  boolean take() {
    if (words.take("ROW", "FORMAT", "DELIMITED")) {
      rows = TEXT;
      delimiters();
    } else if (words.take("ROW", "FORMAT", "SERDE")) {
      rows = ofClass(string());
      if (words.take("WITH", "SERDEPROPERTIES")) {
        serdeProperties.putAll(properties());
      }
    } else if (words.take("STORED", "AS", "INPUTFORMAT")) {
      files = ofClass(string());
      expect("OUTPUTFORMAT");
      string();
    } else if (words.take("STORED", "AS")) {
      String name = qualifiedName().toString();
      files = name.equalsIgnoreCase(TEXT) ? TEXT : name.replaceFirst("(?i)^jsonfile$", "json");
    } else if (words.take("STORED", "BY")) {
      throw here(ParseErrors.unsupported("Hive's storage handlers"));
    } else {
      return false;
    }
    return true;
  }

  /** Null if there was no clause. */
  @Nullable String format() {
    String stated = stated();
    return TEXT.equals(stated) ? "csv" : stated;
  }

  /** Hive keeps a text's header among the table's properties. */
  Map<String, String> options(Map<String, String> tableProperties) {
    Map<String, String> given = new HashMap<>(tableProperties);
    given.putAll(serdeProperties);
    Map<String, String> options = new LinkedHashMap<>();
    if (TEXT.equals(stated())) {
      options.put("sep", separator(given.getOrDefault("field.delim", "\u0001")));
      options.put("nullValue", given.getOrDefault("serialization.null.format", "\\N"));
      options.put("quote", "");
      options.put("emptyValue", "");
      options.put("keepEmptyStrings", "true");
      if (given.containsKey("escape.delim")) {
        throw here(ParseErrors.unsupported("ESCAPED BY in Hive's delimited text"));
      }
    } else if ("csv".equals(rows)) {
      options.put("sep", separator(given.getOrDefault("separatorChar", ",")));
      options.put("quote", given.getOrDefault("quoteChar", "\""));
      options.put("escape", given.getOrDefault("escapeChar", "\""));
    } else {
      return options;
    }
    options.put("ignoreLeadingWhiteSpace", "false");
    options.put("ignoreTrailingWhiteSpace", "false");
    String header = given.getOrDefault("skip.header.line.count", "0");
    if (!header.matches("[01]") || !given.getOrDefault("skip.footer.line.count", "0").equals("0")) {
      throw here(ParseErrors.unsupported("skipping a footer, or a header of several lines"));
    } else if (header.equals("1")) {
      options.put("header", "true");
    }
    return options;
  }

  private @Nullable String stated() {
    if (rows != null && files != null && !files.equals(TEXT) && !files.equalsIgnoreCase(rows)) {
      throw here(AlterErrors.invalidClauses("This ROW FORMAT cannot be stored as " + files + "."));
    }
    return rows != null ? rows : files;
  }

  /** The CSV format reads a backslash as the start of an escape. */
  private static String separator(String delimiter) {
    return delimiter.replace("\\", "\\\\");
  }

  private void delimiters() {
    if (words.take("FIELDS", "TERMINATED", "BY")) {
      serdeProperties.put("field.delim", string());
      if (words.take("ESCAPED", "BY")) {
        serdeProperties.put("escape.delim", string());
      }
    }
    // These matter only to nested types, which the CSV format refuses.
    if (words.take("COLLECTION", "ITEMS", "TERMINATED", "BY")) {
      string();
    }
    if (words.take("MAP", "KEYS", "TERMINATED", "BY")) {
      string();
    }
    if (words.take("LINES", "TERMINATED", "BY") && !string().equals("\n")) {
      throw here(
          ParseErrors.invalidSyntax(
              "UNSUPPORTED_ROW_FORMAT_LINES_TERMINATED_BY", "Lines end in '\\n'."));
    }
    if (words.take("NULL", "DEFINED", "AS")) {
      serdeProperties.put("serialization.null.format", string());
    }
  }

  private String ofClass(String name) {
    String simple = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    return new TreeMap<>(CLASSES)
        .entrySet().stream()
            .filter(known -> simple.contains(known.getKey()))
            .map(Map.Entry::getValue)
            .findFirst()
            .orElseThrow(() -> here(ParseErrors.unsupported("Hive's class " + name)));
  }
}
