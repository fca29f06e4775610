package dev.glint.execution.text;

import dev.glint.core.task.Warnings;
import dev.glint.error.FileErrors;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.function.Supplier;
import java.util.stream.Stream;

/**
 * The options of the text formats, and what becomes of any other. Spark ignores an option that a
 * format does not know, so programs are full of options of other formats: those give a warning.
 * Only a name that no format has, and so is likely misspelt, is an error.
 */
public final class OptionNames {
  /** The {@link System.Logger} that gets the warnings about files. */
  public static final String LOGGER = "dev.glint.files";

  private static final String BYTES = "lineSep encoding charset compression codec mode ";
  private static final String RECORDS =
      BYTES
          + "multiLine inferSchema samplingRatio columnNameOfCorruptRecord timeZone locale dateFormat"
          + " timestampFormat timestampNTZFormat timeFormat enableDateTimeParsingFallback"
          + " singleVariantColumn ";
  private static final String CSV_FIELDS =
      RECORDS
          + "header sep delimiter quote escape charToEscapeQuoteEscaping unescapedQuoteHandling comment"
          + " nullValue emptyValue nanValue positiveInf negativeInf preferDate enforceSchema"
          + " ignoreLeadingWhiteSpace ignoreTrailingWhiteSpace maxColumns maxCharsPerColumn"
          + " inputBufferSize columnPruning quoteAll escapeQuotes extension";

  public static final List<String> TEXT = names(BYTES + "wholetext");

  /** What {@code from_csv} and its kin take. */
  public static final List<String> CSV_LINE = names(CSV_FIELDS);

  public static final List<String> CSV =
      names(CSV_FIELDS + " skipRows skipFooter decimalSeparator excel keepEmptyStrings");

  public static final List<String> JSON =
      names(
          RECORDS
              + "allowComments allowUnquotedFieldNames allowSingleQuotes allowNumericLeadingZeros"
              + " allowNonNumericNumbers allowBackslashEscapingAnyCharacter allowUnquotedControlChars"
              + " primitivesAsString prefersDecimal inferTimestamp dropFieldIfAllNull ignoreNullFields"
              + " pretty sortKeys writeNonAsciiCharacterAsCodePoint useUnsafeRow");

  public static final List<String> XML =
      names(
          RECORDS
              + "rowTag rootTag declaration arrayElementName excludeAttribute attributePrefix valueTag"
              + " nullValue ignoreSurroundingSpaces ignoreNamespace wildcardColName rowValidationXSDPath"
              + " validateName indent prefersDecimal preferDate");

  /** Of Parquet, lake tables, JDBC, Avro, spreadsheets, streams and the CSV of Spark 1. */
  private static final String OTHER_SOURCES =
      "mergeSchema overwriteSchema replaceWhere versionAsOf timestampAsOf dataChange userMetadata"
          + " optimizeWrite txnAppId txnVersion readChangeFeed startingVersion write-format"
          + " url dbtable query driver user password fetchsize batchsize numPartitions partitionColumn"
          + " lowerBound upperBound truncate isolationLevel queryTimeout customSchema"
          + " avroSchema recordName recordNamespace ignoreExtension dataAddress sheetName"
          + " checkpointLocation maxFilesPerTrigger maxBytesPerTrigger latestFirst cleanSource"
          + " useHeader parserLib treatEmptyValuesAsNulls wholeFile quoteMode";

  /** Settings of the libraries under Spark's formats, which it takes as options too. */
  private static final String LIBRARIES =
      "parquet orc avro delta hoodie cloudfiles kafka fs dfs io mapred mapreduce";

  private OptionNames() {}

  /**
   * Checks the options given to a format, whose own are {@code known}; {@code elsewhere} gives
   * those of further formats.
   */
  public static void check(
      String format,
      Options given,
      Collection<String> known,
      Supplier<Collection<String>> elsewhere) {
    for (String key : given.asMap().keySet()) {
      if (contains(known, key)) {
        continue;
      }

      if (!isForeign(format.toLowerCase(Locale.ROOT), key, elsewhere.get())) {
        throw FileErrors.unknownOption(format, key, known);
      }
      Warnings.raise(
          LOGGER,
          "The option `"
              + key
              + "` belongs to another format, and has no effect on "
              + format
              + ".");
    }
  }

  /**
   * As {@link #check}, for a table format. Only the options of text files pass, since ignoring one
   * of another table format, such as {@code replaceWhere}, could lose rows.
   */
  public static void checkForTable(String format, Options given, Collection<String> known) {
    for (String key : given.asMap().keySet()) {
      if (!contains(known, key)
          && Stream.of(TEXT, CSV, JSON, XML).noneMatch(names -> contains(names, key))) {
        throw FileErrors.unknownOption(format, key, known);
      }
    }
    check(format, given, known, List::of);
  }

  private static boolean isForeign(String format, String key, Collection<String> elsewhere) {
    if (key.contains(".")) {
      String library = key.substring(0, key.indexOf('.')).toLowerCase(Locale.ROOT);
      return !library.equals(format) && names(LIBRARIES).contains(library);
    }
    List<String> others = new ArrayList<>(elsewhere);
    others.addAll(names(OTHER_SOURCES));
    others.addAll(TEXT);
    others.addAll(JSON);
    others.addAll(XML);
    if (!format.equals("csv")) {
      others.addAll(CSV);
    }
    return contains(others, key);
  }

  private static boolean contains(Collection<String> names, String key) {
    for (String name : names) {
      if (name.equalsIgnoreCase(key)) {
        return true;
      }
    }
    return false;
  }

  private static List<String> names(String list) {
    return List.of(list.split(" "));
  }
}
