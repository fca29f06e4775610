package dev.glint.formats.csv;

import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/**
 * The records of a file that are not rows: its footer, and the repeats of its header that printed
 * pages and joined files have.
 */
final class OmittedRows {
  static final OmittedRows NONE = new OmittedRows(Set.of(), List.of());

  private final Set<Long> positions;
  private final List<String> header;

  /** The last column that has a name, which is compared first; -1 if there is none. */
  private final int probe;

  private final byte[] probeName;

  private OmittedRows(Set<Long> positions, List<String> header) {
    this.positions = positions;
    this.header = header;
    int last = header.size() - 1;
    while (last >= 0 && header.get(last).isEmpty()) {
      last--;
    }
    this.probe = last;
    this.probeName = (last < 0 ? "" : header.get(last)).getBytes(StandardCharsets.UTF_8);
  }

  static OmittedRows of(CsvLayout layout, boolean skipsHeaders) {
    return skipsHeaders || !layout.omitted().isEmpty()
        ? new OmittedRows(layout.omitted(), skipsHeaders ? layout.header() : List.of())
        : NONE;
  }

  boolean include(CsvTokenizer records, int record) {
    return (probe >= 0 && probe < records.width(record) && repeatsHeader(records, record))
        || (!positions.isEmpty() && positions.contains(records.position(record)));
  }

  private boolean repeatsHeader(CsvTokenizer records, int record) {
    int first = records.firstField(record);
    int from = records.from(first + probe);
    int to = records.to(first + probe);
    if (to - from != probeName.length
        || records.bytes()[from] != probeName[0]
        || !Arrays.equals(records.bytes(), from, to, probeName, 0, probeName.length)) {
      return false;
    }
    for (int column = 0; column < probe; column++) {
      // A byte-order mark in the middle also keeps the first name's quotes from being read.
      if (!bare(records.field(first + column)).equals(bare(header.get(column)))) {
        return false;
      }
    }
    return true;
  }

  private static String bare(String name) {
    return name.replace("\uFEFF", "").replace("\"", "").replace('\u00A0', ' ').strip();
  }
}
