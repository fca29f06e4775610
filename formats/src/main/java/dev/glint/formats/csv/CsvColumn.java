package dev.glint.formats.csv;

import java.io.Serializable;

/**
 * A column of the table, as one file has it.
 *
 * @param field its position in a record, {@link #ABSENT}, {@link #WHOLE_RECORD} or {@link
 *     #CORRUPT_RECORD}
 */
record CsvColumn(String name, int field, CellFormat format) implements Serializable {
  /** Stands for the column that holds the text of a malformed record. */
  static final int CORRUPT_RECORD = -1;

  /** Stands for the VARIANT column that holds all fields of a record, as an object. */
  static final int WHOLE_RECORD = -2;

  /** The position of a column that the file lacks, which is past the end of any record. */
  static final int ABSENT = Integer.MAX_VALUE;
}
