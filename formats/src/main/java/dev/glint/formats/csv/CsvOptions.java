package dev.glint.formats.csv;

import dev.glint.execution.text.DecimalText;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.NumericType;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.time.chrono.IsoChronology;
import java.time.format.DateTimeFormatterBuilder;
import java.time.format.FormatStyle;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * The options of one read.
 *
 * @param automatic whether what the options leave open is worked out from the file, or is Spark's
 *     default
 */
record CsvOptions(Options given, boolean automatic, Semantics semantics) implements Serializable {
  static CsvOptions of(Options given, boolean automatic, Semantics semantics) {
    String zone = given.get("timeZone");
    return new CsvOptions(
        given,
        automatic,
        zone == null
            ? semantics
            : new Semantics(
                semantics.ansi(),
                Zone.named(zone).id(),
                semantics.caseSensitive(),
                semantics.others()));
  }

  TextOptions text() {
    return new TextOptions(given, semantics);
  }

  CsvDialect dialect() {
    return CsvDialect.of(given, automatic);
  }

  TextOptions.Mode mode() {
    return MalformedRecords.mode(text(), automatic);
  }

  String corruptColumn() {
    return text().corruptColumn();
  }

  boolean infersTypes() {
    return given.flag("inferSchema", automatic);
  }

  /** The key by which column names are matched. */
  String key(String name) {
    return semantics.caseSensitive() ? name : name.toLowerCase(Locale.ROOT);
  }

  /** How the options alone say that values of a type are written. */
  CellFormat statedFormat(DataType type) {
    return new CellFormat(
        type, type instanceof NumericType ? numberSpelling() : ValueSpelling.STANDARD);
  }

  /**
   * The spellings that the options choose where a file's values are ambiguous. A pattern for dates
   * or for timestamps gives the order of day and month for both.
   */
  Set<ValueSpelling> namedSpellings() {
    ValueSpelling numbers = numberSpelling();
    String pattern = given.text("dateFormat", given.text("timestampFormat", ""));
    if (given.get("locale") != null) {
      Locale locale = text().locale();
      if (numbers == ValueSpelling.STANDARD) {
        numbers =
            new DecimalText(text()).hasDecimalPoint()
                ? ValueSpelling.DECIMAL_POINT
                : ValueSpelling.DECIMAL_COMMA;
      }
      if (pattern.isEmpty()) {
        pattern =
            DateTimeFormatterBuilder.getLocalizedDateTimePattern(
                FormatStyle.SHORT, null, IsoChronology.INSTANCE, locale);
      }
    }
    return pattern.isEmpty()
        ? Set.of(numbers)
        : Set.of(
            numbers,
            pattern.indexOf('d') < pattern.indexOf('M')
                ? ValueSpelling.DAY_FIRST
                : ValueSpelling.MONTH_FIRST);
  }

  NullText nullText() {
    return new NullText(given.text("nullValue", "").getBytes(StandardCharsets.UTF_8));
  }

  ValueSpelling numberSpelling() {
    return given.get("decimalSeparator") == null
        ? ValueSpelling.STANDARD
        : given.choice("decimalSeparator", ".", List.of(".", ",")).equals(".")
            ? ValueSpelling.DECIMAL_POINT
            : ValueSpelling.DECIMAL_COMMA;
  }

  /** The text that stands for NULL, as an empty field without quotes always does. */
  record NullText(byte[] text) {
    boolean matches(CsvTokenizer records, int field) {
      int from = records.from(field);
      int to = records.to(field);
      return to == from
          ? text.length == 0 || !records.isQuoted(field)
          : to - from == text.length
              && Arrays.equals(records.bytes(), from, to, text, 0, text.length);
    }
  }
}
