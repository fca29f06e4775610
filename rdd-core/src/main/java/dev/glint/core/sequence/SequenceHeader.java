package dev.glint.core.sequence;

import dev.glint.core.text.Compression;
import java.util.Map;
import java.util.UUID;

/**
 * What a sequence file says of itself.
 *
 * @param blocks whether records are compressed many together, or else each value by itself
 * @param sync the marker before which the file can be cut
 */
public record SequenceHeader(
    String keyClass,
    String valueClass,
    Compression compression,
    boolean blocks,
    Map<String, String> metadata,
    UUID sync) {
  /** About how far apart the markers are, and so the least size of a split. */
  public static final int SYNC_INTERVAL = 100 << 10;

  /** "SEQ" and the version, which has been 6 since Hadoop 0.11. */
  static final int SIGNATURE = 0x53455106;

  /** Stands before a marker, in place of a record's length. */
  static final int SYNC_ESCAPE = -1;
}
