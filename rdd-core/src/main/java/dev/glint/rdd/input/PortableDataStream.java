package dev.glint.rdd.input;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.fs.Locations;
import dev.glint.core.settings.StorageSettings;
import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import org.jspecify.annotations.Nullable;

/** A file that is not opened until asked for, and so can be passed around cheaply. */
public final class PortableDataStream implements Serializable {
  private static final long serialVersionUID = 1;

  private final String path;

  /** They may hold keys, so a copy goes without them, and takes those of the task that opens it. */
  private final transient @Nullable StorageSettings settings;

  public PortableDataStream(String path) {
    this.path = path;
    this.settings = FileSystems.settingsFor(path);
  }

  /** The file's URI. */
  public String getPath() {
    return Locations.toUri(path);
  }

  /** A new stream of the file's bytes, which the caller closes. */
  public DataInputStream open() {
    try {
      return new DataInputStream(new BufferedInputStream(read()));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public byte[] toArray() {
    try (InputStream in = read()) {
      return in.readAllBytes();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private InputStream read() throws IOException {
    return FileSystems.of(path, settings == null ? FileSystems.settings() : settings).read(path);
  }
}
