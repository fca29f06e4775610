package dev.glint.execution.text;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.FileErrors;
import dev.glint.error.RecordErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructType;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The options of a JSON or CSV reader or writer, whose names are matched in any letter case. */
public final class TextOptions implements Serializable {
  private static final long serialVersionUID = 1;

  /** The names that {@link #mode}, {@link #corruptField} and {@link TimeFormats} read. */
  public static final List<String> COMMON_NAMES =
      List.of(
          "mode",
          "columnNameOfCorruptRecord",
          "timeZone",
          "locale",
          "dateFormat",
          "timestampFormat",
          "timestampNTZFormat");

  /** What becomes of a record that does not fit the schema. */
  public enum Mode {
    /** It keeps the fields that fit, and the others are NULL. */
    PERMISSIVE,
    DROPMALFORMED,
    FAILFAST
  }

  private final TreeMap<String, String> values = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
  private final Semantics semantics;

  public TextOptions(Map<String, String> values, Semantics semantics) {
    this.values.putAll(values);
    this.semantics = semantics;
  }

  public Semantics semantics() {
    return semantics;
  }

  /** Refuses an option that is neither among the given names nor a common one. */
  public void checkNames(String format, List<String> names) {
    for (String key : values.keySet()) {
      if (Stream.concat(names.stream(), COMMON_NAMES.stream()).noneMatch(key::equalsIgnoreCase)) {
        throw FileErrors.unknownOption(format, key, null);
      }
    }
  }

  public @Nullable String find(String name) {
    return values.get(name);
  }

  public String text(String name, String otherwise) {
    return values.getOrDefault(name, otherwise);
  }

  public boolean flag(String name, boolean otherwise) {
    String value = text(name, Boolean.toString(otherwise));
    if (!value.equalsIgnoreCase("true") && !value.equalsIgnoreCase("false")) {
      throw FileErrors.invalidOption(name, value, "true or false");
    }
    return Boolean.parseBoolean(value);
  }

  public Mode mode() {
    String name = text("mode", Mode.PERMISSIVE.name());
    for (Mode mode : Mode.values()) {
      if (mode.name().equalsIgnoreCase(name)) {
        return mode;
      }
    }
    throw FileErrors.invalidOption("mode", name, "PERMISSIVE, DROPMALFORMED or FAILFAST");
  }

  /** The name of the column that receives the text of a malformed record. */
  public String corruptColumn() {
    return text(
        "columnNameOfCorruptRecord",
        semantics.setting("spark.sql.columnNameOfCorruptRecord", "_corrupt_record"));
  }

  /** The position of the {@link #corruptColumn} in a schema, or -1. */
  public int corruptField(DataType schema) {
    int index =
        schema instanceof StructType struct ? struct.getFieldIndex(corruptColumn()).orElse(-1) : -1;
    if (index >= 0 && !((StructType) schema).apply(index).dataType().equals(StringType)) {
      throw RecordErrors.corruptColumnType(
          corruptColumn(), ((StructType) schema).apply(index).dataType().sql());
    }
    return index;
  }
}
