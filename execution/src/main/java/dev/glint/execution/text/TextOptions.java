package dev.glint.execution.text;

import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.FileErrors;
import dev.glint.error.RecordErrors;
import dev.glint.error.VariantErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.DateTimePattern;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import dev.glint.types.Zone;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The options of a JSON or CSV reader or writer, with the settings that it works under.
 *
 * @param automatic whether text is read as people save it, and not by Spark's defaults
 */
public record TextOptions(Options given, Semantics semantics, boolean automatic)
    implements Serializable {
  /** What becomes of a record that does not fit the schema. */
  public enum Mode {
    /** It keeps the fields that fit, and the others are NULL. */
    PERMISSIVE,
    DROPMALFORMED,
    FAILFAST
  }

  public TextOptions(Map<String, String> values, Semantics semantics) {
    this(new Options(values), semantics);
  }

  public TextOptions(Options given, Semantics semantics) {
    this(given, semantics, false);
  }

  /** The language of the names of months, and of decimals. */
  public Locale locale() {
    String tag = given.get("locale");
    if (tag == null) {
      return Locale.US;
    }
    Locale locale = Locale.forLanguageTag(tag.replace('_', '-'));
    if (locale.getLanguage().isEmpty()) {
      throw FileErrors.invalidOption("locale", tag, "a language tag such as de-DE");
    }
    return locale;
  }

  public Mode mode() {
    return mode(Mode.PERMISSIVE);
  }

  public Mode mode(Mode otherwise) {
    return Mode.valueOf(
        given.choice(
            "mode", otherwise.name(), Arrays.stream(Mode.values()).map(Enum::name).toList()));
  }

  /** The types to try, in order, when a timestamp is inferred from text. */
  public List<DataType> inferredTimestamps() {
    return semantics.prefersWallClock()
        ? List.of(DataTypes.TimestampNTZType, DataTypes.TimestampType)
        : List.of(DataTypes.TimestampType);
  }

  /** The zone of timestamps whose text names none. */
  public Zone zone() {
    String name = given.get("timeZone");
    return name == null ? Zone.of(semantics.zone()) : Zone.named(name);
  }

  /** The pattern of an option such as {@code dateFormat}, or null if it is not given. */
  public @Nullable DateTimePattern parsingPattern(String name) {
    String pattern = given.get(name);
    return pattern == null
        ? null
        : DateTimePattern.ofOption(name, pattern, true, semantics, locale());
  }

  public DateTimePattern formattingPattern(String name, String otherwise) {
    String pattern = given.get(name);
    return pattern == null
        ? DateTimePattern.forFormatting(otherwise)
        : DateTimePattern.ofOption(name, pattern, false, semantics, locale());
  }

  /** The name of the column that receives the text of a malformed record. */
  public String corruptColumn() {
    return given.text(
        "columnNameOfCorruptRecord",
        semantics.setting("spark.sql.columnNameOfCorruptRecord", "_corrupt_record"));
  }

  /** The name of the one VARIANT column that each record is to be read into, or null. */
  public @Nullable String variantColumn() {
    return given.get("singleVariantColumn");
  }

  /**
   * The position of the {@link #variantColumn} in a schema, which must suit it; -1 if there is
   * none.
   */
  public int variantField(DataType schema) {
    String name = variantColumn();
    if (name == null || !(schema instanceof StructType struct)) {
      return -1;
    }
    int index = struct.getFieldIndex(name).orElse(-1);
    if (index < 0
        || !(struct.apply(index).dataType() instanceof VariantType)
        || struct.size() > (corruptField(schema) < 0 ? 1 : 2)) {
      throw VariantErrors.invalidSingleColumn(name, schema.sql());
    }
    return index;
  }

  /** The position of the {@link #corruptColumn} in a schema, or -1. */
  public int corruptField(DataType schema) {
    int index =
        schema instanceof StructType struct ? struct.getFieldIndex(corruptColumn()).orElse(-1) : -1;
    if (index >= 0
        && !StringTypes.binary(((StructType) schema).apply(index).dataType()).equals(StringType)) {
      throw RecordErrors.corruptColumnType(
          corruptColumn(), ((StructType) schema).apply(index).dataType().sql());
    }
    return index;
  }
}
