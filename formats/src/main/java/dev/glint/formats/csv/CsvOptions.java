package dev.glint.formats.csv;

import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;

/**
 * The options of one read.
 *
 * @param automatic whether what the options leave open is worked out from the file, or is Spark's
 *     default
 */
record CsvOptions(Options given, boolean automatic, Semantics semantics) implements Serializable {
  static final List<String> NAMES =
      List.of(
          "header",
          "inferSchema",
          "sep",
          "delimiter",
          "quote",
          "escape",
          "comment",
          "multiLine",
          "lineSep",
          "encoding",
          "charset",
          "nullValue",
          "emptyValue",
          "nanValue",
          "positiveInf",
          "negativeInf",
          "dateFormat",
          "timestampFormat",
          "timestampNTZFormat",
          "preferDate",
          "timeZone",
          "mode",
          "columnNameOfCorruptRecord",
          "enforceSchema",
          "ignoreLeadingWhiteSpace",
          "ignoreTrailingWhiteSpace",
          "samplingRatio",
          "maxColumns",
          "maxCharsPerColumn",
          "compression",
          "codec",
          "quoteAll",
          "escapeQuotes",
          "skipRows",
          "decimalSeparator",
          "excel");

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

  Dialect dialect() {
    return Dialect.of(given, automatic);
  }

  TextOptions.Mode mode() {
    return MalformedRecords.mode(text(), automatic);
  }

  String corruptColumn() {
    return text().corruptColumn();
  }

  NullText nullText() {
    return new NullText(given.text("nullValue", "").getBytes(StandardCharsets.UTF_8));
  }

  Spelling numberSpelling() {
    return given.get("decimalSeparator") == null
        ? Spelling.STANDARD
        : given.choice("decimalSeparator", ".", List.of(".", ",")).equals(".")
            ? Spelling.DECIMAL_POINT
            : Spelling.DECIMAL_COMMA;
  }

  /** The text that stands for NULL, as an empty field without quotes always does. */
  record NullText(byte[] text) {
    boolean matches(Records records, int field) {
      int from = records.from(field);
      int to = records.to(field);
      return to == from
          ? text.length == 0 || !records.isQuoted(field)
          : to - from == text.length
              && Arrays.equals(records.bytes(), from, to, text, 0, text.length);
    }
  }
}
