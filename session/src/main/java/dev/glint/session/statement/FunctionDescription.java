package dev.glint.session.statement;

import dev.glint.error.Redaction;
import dev.glint.session.state.NamedFunction;
import dev.glint.spi.catalog.StoredFunction;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** What DESCRIBE FUNCTION shows of a function in SQL. */
final class FunctionDescription {
  private FunctionDescription() {}

  static CommandResult of(NamedFunction named, boolean extended, Redaction redaction) {
    StoredFunction function = named.definition();
    Map<String, List<String>> parts = new LinkedHashMap<>();
    parts.put("Function:", List.of(named.toString()));
    parts.put("Type:", List.of(function.givesTable() ? "TABLE" : "SCALAR"));
    parts.put(
        "Input:",
        function.parameters().size() == 0
            ? List.of("()")
            : fields(function.parameters(), function.defaults(), extended));
    parts.put(
        "Returns:",
        function.givesTable()
            ? fields(function.result(), List.of(), extended)
            : List.of(function.result().apply(0).dataType().sql()));
    if (extended) {
      parts.put("Comment:", Stream.ofNullable(function.comment()).toList());
      parts.put("Deterministic:", List.of(String.valueOf(function.deterministic())));
      parts.put("Data Access:", List.of(function.readsData() ? "READS SQL DATA" : "CONTAINS SQL"));
      parts.put("Body:", List.of(redaction.sql(function.body())));
    }
    int width = parts.keySet().stream().mapToInt(String::length).max().orElseThrow();
    CommandResult listing = new CommandResult("function_desc");
    parts.forEach(
        (title, lines) -> {
          for (int i = 0; i < lines.size(); i++) {
            listing.add(padded(i == 0 ? title : "", width) + " " + lines.get(i));
          }
        });
    return listing;
  }

  /** A line for each field, in aligned columns. */
  private static List<String> fields(StructType fields, List<String> defaults, boolean extended) {
    int names = fields.toList().stream().mapToInt(field -> field.name().length()).max().orElse(0);
    int types =
        fields.toList().stream().mapToInt(field -> field.dataType().sql().length()).max().orElse(0);
    List<String> lines = new ArrayList<>();
    for (StructField field : fields) {
      int position = lines.size() - (fields.size() - defaults.size());
      String details =
          (position < 0 ? "" : " DEFAULT " + defaults.get(position))
              + field.getComment().map(comment -> " '" + comment + "'").orElse("");
      lines.add(
          padded(field.name(), names)
              + " "
              + padded(field.dataType().sql(), types)
              + (extended ? details : ""));
    }
    return lines;
  }

  private static String padded(String text, int width) {
    return text + " ".repeat(width - text.length());
  }
}
