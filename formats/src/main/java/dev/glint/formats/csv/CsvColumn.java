package dev.glint.formats.csv;

import java.io.Serializable;

/**
 * A column of the table.
 *
 * @param field its position in a record, or {@link #CORRUPT_RECORD}
 */
record CsvColumn(String name, int field, CellFormat format) implements Serializable {
  /** Stands for the column that holds the text of a malformed record. */
  static final int CORRUPT_RECORD = -1;
}
