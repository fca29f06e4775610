package dev.glint.session.warehouse.folder;

import dev.glint.formats.file.InlineContents;
import dev.glint.session.warehouse.Fragment;
import java.util.Base64;
import org.jspecify.annotations.Nullable;

/** A small Parquet file as one of the {@link CatalogRecords}; its time is in nanoseconds. */
record InlineRecord(Long modified, String base64) {
  static @Nullable InlineRecord of(Fragment fragment) {
    InlineContents contents = fragment.inline();
    return contents == null ? null : new InlineRecord(contents.modified(), contents.base64());
  }

  InlineContents toContents(long size) {
    RecordMembers.checkMembers(this);
    byte[] bytes = Base64.getDecoder().decode(base64);
    if (bytes.length != size) {
      throw new IllegalArgumentException(
          "an inline file has " + bytes.length + " of " + size + " bytes");
    }
    return new InlineContents(bytes, modified);
  }
}
