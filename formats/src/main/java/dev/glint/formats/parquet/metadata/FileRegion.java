package dev.glint.formats.parquet.metadata;

/** Some bytes of a file, as the file claims them to be. */
public record FileRegion(long offset, long length) {
  public boolean liesIn(long fileSize) {
    return offset > 0 && length > 0 && offset <= fileSize && length <= fileSize - offset;
  }
}
