package dev.glint.spi;

/**
 * What was at a path at one moment. A symbolic link is described by what it leads to.
 *
 * @param modified the time of the last change, in nanoseconds since 1970. A folder changes when it
 *     gains or loses an entry; 0 if the store does not keep that time
 * @param link whether the last name of the path is a symbolic link
 * @param version differs whenever the contents do, as an ETag does; empty if the store has none
 */
@Evolving
public record FileStatus(
    String path, Kind kind, long size, long modified, boolean link, String version) {
  /** As the time of a file that is never rewritten, so that its path and size identify it. */
  public static final long WRITTEN_ONCE = -1;

  public FileStatus(String path, Kind kind, long size, long modified, boolean link) {
    this(path, kind, size, modified, link, "");
  }

  /** What a path leads to. */
  public enum Kind {
    FILE,
    FOLDER,
    /** A device, a pipe, or a link to nothing. */
    OTHER
  }

  /** The last name of the path. */
  public String name() {
    return path.substring(path.lastIndexOf('/') + 1);
  }

  public boolean isFile() {
    return kind == Kind.FILE;
  }

  public boolean isFolder() {
    return kind == Kind.FOLDER;
  }

  /** Whether the contents are the other's, by the versions or else by the times. */
  public boolean isSameVersion(FileStatus other) {
    return size == other.size
        && (version.isEmpty() || other.version.isEmpty()
            ? modified == other.modified
                || modified == WRITTEN_ONCE
                || other.modified == WRITTEN_ONCE
            : version.equals(other.version));
  }
}
