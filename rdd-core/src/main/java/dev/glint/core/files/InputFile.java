package dev.glint.core.files;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.spi.FileStatus;
import java.io.BufferedInputStream;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.util.List;
import java.util.zip.GZIPInputStream;
import java.util.zip.InflaterInputStream;

/** A file, and the size that it had when it was listed. */
public record InputFile(String path, long size) implements Serializable {
  private static final List<String> UNSUPPORTED =
      List.of(".bz2", ".lz4", ".snappy", ".zst", ".zstd");

  public String uri() {
    return Locations.toUri(path);
  }

  boolean isCompressed() {
    for (String extension : UNSUPPORTED) {
      if (path.endsWith(extension)) {
        throw new UnsupportedOperationException(
            "Cannot read " + path + ": of compressed text, only .gz and .deflate are supported.");
      }
    }
    return path.endsWith(".gz") || path.endsWith(".gzip") || path.endsWith(".deflate");
  }

  /** The bytes on disk. Closing the stream fails if the file has changed since it was opened. */
  InputStream open() throws IOException {
    long modified = unchanged().modified();
    return new FilterInputStream(FileSystems.of(path).read(path)) {
      private boolean closed;

      @Override
      public void close() throws IOException {
        super.close();
        if (!closed) {
          closed = true;
          if (unchanged().modified() != modified) {
            throw changed();
          }
        }
      }
    };
  }

  /** The bytes, inflated if the file's name says that they are compressed. */
  InputStream openInflated() throws IOException {
    boolean compressed = isCompressed() && size > 0;
    InputStream raw = open();
    try {
      if (!compressed) {
        return raw;
      }
      return path.endsWith(".deflate")
          ? new InflaterInputStream(new BufferedInputStream(raw))
          : new GZIPInputStream(raw, 64 << 10);
    } catch (IOException e) {
      raw.close();
      throw cannotRead(e);
    }
  }

  IOException cannotRead(IOException cause) {
    return new IOException("Cannot read " + path + ": " + cause.getMessage(), cause);
  }

  private FileStatus unchanged() throws IOException {
    FileStatus now = FileSystems.of(path).status(path);
    if (now == null) {
      throw new FileNotFoundException("The file " + path + " has vanished since it was listed.");
    } else if (now.size() != size) {
      throw changed();
    }
    return now;
  }

  private IOException changed() {
    return new IOException("The file " + path + " has changed since it was listed.");
  }
}
