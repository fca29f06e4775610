package dev.glint.formats.parquet.read;

import dev.glint.error.SqlError;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.parquet.metadata.FooterCache;
import java.util.ArrayList;
import java.util.List;

/**
 * The files that estimates come from. Those that cannot be read are left out, for the scan to
 * report if it meets them.
 *
 * @param rows of the whole table, in proportion to its bytes
 */
record FileSample(List<DataFile> files, long rows) {
  private static final int MAX_FILES = 32;

  static FileSample of(List<DataFile> all) {
    List<DataFile> chosen = DataFile.sample(all, MAX_FILES);
    List<Long> counts = DataFile.readAll(chosen, FileSample::rowsOf);
    List<DataFile> readable = new ArrayList<>();
    double rows = 0;
    for (int i = 0; i < chosen.size(); i++) {
      if (counts.get(i) >= 0) {
        readable.add(chosen.get(i));
        rows += counts.get(i);
      }
    }
    return new FileSample(
        readable,
        Math.round(
            rows
                * ((double) DataFile.bytes(all) / (double) Math.max(1, DataFile.bytes(readable)))));
  }

  private static long rowsOf(DataFile file) {
    try {
      return FooterCache.of(file).rows();
    } catch (SqlError unreadable) {
      return -1;
    }
  }
}
