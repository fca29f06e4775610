package dev.glint.formats.csv;

import java.io.Serializable;

/** The records of a file that start from one position up to another. */
record CsvRange(CsvLayout layout, long from, long to) implements Serializable {
  /** All records of a table. */
  static CsvRange whole(CsvLayout layout) {
    return new CsvRange(layout, layout.start(), layout.file().end());
  }
}
