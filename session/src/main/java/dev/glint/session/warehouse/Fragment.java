package dev.glint.session.warehouse;

import dev.glint.execution.vector.PackedBatch;
import dev.glint.formats.file.InlineContents;
import org.jspecify.annotations.Nullable;

/**
 * Some rows of one partition, which never change: a file, or a batch in memory. A partition's
 * fragments are in the order of their commits, so a snapshot's rows are a prefix of any later
 * one's.
 *
 * @param name unique in its table; for a file, its path below the table's folder
 * @param rows null for a file
 * @param inline the contents of a small file that the log or the catalog holds
 * @param first the version that added its first row
 * @param last the version that added its last row, which differs once fragments have been merged
 * @param overwrote whether any of its rows came from an overwrite
 * @param layout the number of the {@link ColumnHistory layout} that its rows have
 */
public record Fragment(
    String name,
    long bytes,
    @Nullable PackedBatch rows,
    @Nullable InlineContents inline,
    long first,
    long last,
    boolean overwrote,
    int layout) {
  /** One that has been written, and is in no version yet. */
  public Fragment(String name, long bytes, @Nullable PackedBatch rows) {
    this(name, bytes, rows, null, 0, 0, false, 0);
  }

  public Fragment withInline(@Nullable InlineContents contents) {
    return new Fragment(name, bytes, rows, contents, first, last, overwrote, layout);
  }

  Fragment at(long firstVersion, long lastVersion, boolean byOverwrite, int inLayout) {
    return new Fragment(
        name, bytes, rows, inline, firstVersion, lastVersion, byOverwrite, inLayout);
  }
}
