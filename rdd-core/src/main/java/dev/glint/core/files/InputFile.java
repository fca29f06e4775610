package dev.glint.core.files;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.fs.RangeStream;
import dev.glint.core.settings.StorageSettings;
import dev.glint.core.text.Compression;
import dev.glint.core.text.DamagedDataException;
import dev.glint.core.text.TextStream;
import dev.glint.spi.FileChangedException;
import dev.glint.spi.FileStatus;
import java.io.FileNotFoundException;
import java.io.FilterInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;

/** A file, the size and version that it had when it was listed, and the settings that found it. */
public record InputFile(String path, long size, String version, StorageSettings settings)
    implements Serializable {
  private static final int MAX_WHOLE_FILE = 1 << 30;

  public String uri() {
    return Locations.toUri(path);
  }

  /** The whole text, which is UTF-8 unless a byte-order mark says otherwise. */
  public String readText() throws IOException {
    try (InputStream in = openText(StandardCharsets.UTF_8).utf8()) {
      byte[] bytes = in.readNBytes(MAX_WHOLE_FILE);
      if (in.read() >= 0) {
        throw new IllegalArgumentException(
            "The text of " + path + " is over the limit of 1 GB for a whole file.");
      }
      return new String(bytes, StandardCharsets.UTF_8);
    } catch (DamagedDataException e) {
      throw cannotRead(e);
    }
  }

  Compression compression() {
    String refused = Compression.refusedSuffix(path);
    if (refused != null) {
      throw new UnsupportedOperationException(
          "Cannot read "
              + Locations.withoutSecrets(path)
              + ": "
              + refused
              + " files are not supported. Unpack it first.");
    }
    return Compression.ofPath(path);
  }

  /**
   * The bytes on disk. Closing the stream fails if the file has changed since it was opened, other
   * than by growing as a log does.
   */
  InputStream open() throws IOException {
    if (!version.isEmpty()) {
      return RangeStream.open(
          FileSystems.of(path, settings),
          new FileStatus(path, FileStatus.Kind.FILE, size, 0, false, version));
    }
    FileStatus opened = unshrunk();
    return new FilterInputStream(FileSystems.of(path, settings).read(path)) {
      private boolean closed;

      @Override
      public void close() throws IOException {
        super.close();
        if (!closed) {
          closed = true;
          FileStatus now = unshrunk();
          if (now.modified() != opened.modified() && now.size() <= opened.size()) {
            throw changed();
          }
        }
      }
    };
  }

  TextStream openText(Charset declared) throws IOException {
    Compression compression = compression();
    try {
      return TextStream.open(open(), compression, declared);
    } catch (DamagedDataException e) {
      throw cannotRead(e);
    }
  }

  IOException cannotRead(IOException cause) {
    return new IOException(
        "Cannot read " + Locations.withoutSecrets(path) + ": " + cause.getMessage(), cause);
  }

  private FileStatus unshrunk() throws IOException {
    FileStatus now = FileSystems.of(path, settings).status(path);
    if (now == null) {
      throw new FileNotFoundException("The file " + path + " has vanished since it was listed.");
    } else if (now.size() < size) {
      throw changed();
    }
    return now;
  }

  private IOException changed() {
    return new FileChangedException(path);
  }
}
