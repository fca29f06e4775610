package dev.glint.rdd.input;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;

/** A file that is not opened until asked for, and so can be passed around cheaply. */
public final class PortableDataStream implements Serializable {
  private static final long serialVersionUID = 1;

  private final String path;

  public PortableDataStream(String path) {
    this.path = path;
  }

  /** The file's URI. */
  public String getPath() {
    return Locations.toUri(path);
  }

  /** A new stream of the file's bytes, which the caller closes. */
  public DataInputStream open() {
    try {
      return new DataInputStream(new BufferedInputStream(FileSystems.of(path).read(path)));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] toArray() {
    try (InputStream in = FileSystems.of(path).read(path)) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
