package dev.glint.formats.csv;

import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.formats.text.TextBuffer;
import dev.glint.formats.text.TextFile;
import dev.glint.jit.OutOfLine;

/** How many fields a record may have, and how many characters each of them. */
record RecordLimits(int mostFields, int mostCharacters) {
  static final RecordLimits NONE = new RecordLimits(Integer.MAX_VALUE, Integer.MAX_VALUE);

  private static final int MOST_FIELDS = 20_480;

  static RecordLimits of(CsvOptions options) {
    long characters = options.given().number("maxCharsPerColumn", -1, -1, Integer.MAX_VALUE);
    return new RecordLimits(
        (int) options.given().number("maxColumns", MOST_FIELDS, 1, Integer.MAX_VALUE),
        characters < 0 ? Integer.MAX_VALUE : (int) characters);
  }

  /** Fails if a record of so many bytes passes a limit. */
  void check(Records records, int record, int bytes) {
    if (bytes >= mostFields || bytes > mostCharacters || bytes > TextBuffer.LONGEST_RECORD) {
      checkLong(records, record, bytes);
    }
  }

  void checkWidth(TextFile file, long position, int fields) {
    if (fields > mostFields) {
      throw exceeded(file, position, mostFields + " fields (the option `maxColumns`)");
    }
  }

  @OutOfLine
  private void checkLong(Records records, int record, int bytes) {
    TextFile file = records.file();
    long position = records.position(record);
    if (bytes > TextBuffer.LONGEST_RECORD) {
      throw TextFileErrors.recordTooLong(
          file.path(), file.lineAt(position), TextBuffer.LONGEST_RECORD);
    }
    checkWidth(file, position, records.width(record));
    for (int column = 0; bytes > mostCharacters && column < records.width(record); column++) {
      int field = records.firstField(record) + column;
      if (records.to(field) - records.from(field) > mostCharacters
          && records.field(field).length() > mostCharacters) {
        throw exceeded(
            file,
            position,
            mostCharacters + " characters in a field (the option `maxCharsPerColumn`)");
      }
    }
  }

  private static SqlError exceeded(TextFile file, long position, String limit) {
    return TextFileErrors.recordExceeds(file.path(), file.lineAt(position), limit);
  }
}
