package dev.glint.formats.csv;

import dev.glint.error.GeneralErrors;
import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.formats.text.TextBuffer;
import dev.glint.formats.text.TextFile;
import dev.glint.jit.OutOfLine;

/** How many fields a record may have, and how many characters each of them. */
record RecordLimits(int maxFields, int maxCharacters) {
  static final RecordLimits NONE = new RecordLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

  private static final int MAX_FIELDS = 20_480;

  static RecordLimits of(CsvOptions options) {
    long characters = options.given().number("maxCharsPerColumn", -1, -1, Integer.MAX_VALUE);
    return new RecordLimits(
        (int) options.given().number("maxColumns", MAX_FIELDS, 1, Integer.MAX_VALUE),
        characters < 0 ? Integer.MAX_VALUE : (int) characters);
  }

  /** Fails if a record of so many bytes passes a limit. */
  void check(CsvTokenizer records, int record, int bytes) {
    if (bytes >= maxFields || bytes > maxCharacters || bytes > TextBuffer.LONGEST_RECORD) {
      checkLong(records, record, bytes);
    }
  }

  void checkWidth(TextFile file, long position, int fields) {
    if (fields > maxFields) {
      throw exceeded(file, position, fieldLimit());
    }
  }

  /** Fails if a reader with these limits would refuse so many columns. */
  void checkWritable(int columns) {
    if (columns > maxFields) {
      throw GeneralErrors.limitExceeded("A CSV record of " + columns + " fields", fieldLimit());
    }
  }

  private String fieldLimit() {
    return maxFields + " fields (the option `maxColumns`)";
  }

  @OutOfLine
  private void checkLong(CsvTokenizer records, int record, int bytes) {
    TextFile file = records.file();
    long position = records.position(record);
    if (bytes > TextBuffer.LONGEST_RECORD) {
      throw TextFileErrors.recordTooLong(
          file.path(), file.lineAt(position), TextBuffer.LONGEST_RECORD);
    }
    checkWidth(file, position, records.width(record));
    for (int column = 0; bytes > maxCharacters && column < records.width(record); column++) {
      int field = records.firstField(record) + column;
      if (records.to(field) - records.from(field) > maxCharacters
          && records.field(field).length() > maxCharacters) {
        throw exceeded(
            file,
            position,
            maxCharacters + " characters in a field (the option `maxCharsPerColumn`)");
      }
    }
  }

  private static SqlError exceeded(TextFile file, long position, String limit) {
    return TextFileErrors.recordExceeds(file.path(), file.lineAt(position), limit);
  }
}
