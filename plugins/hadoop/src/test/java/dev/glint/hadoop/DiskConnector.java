package dev.glint.hadoop;

import java.net.URI;
import org.apache.hadoop.fs.Path;

/**
 * A connector with the scheme {@code disk}, whose rename, like an object store's, replaces nothing.
 */
public final class DiskConnector extends PortableLocalFiles.Raw {
  @Override
  public URI getUri() {
    return URI.create("disk://here");
  }

  @Override
  public String getScheme() {
    return "disk";
  }

  @Override
  public boolean rename(Path from, Path to) {
    synchronized (DiskConnector.class) {
      return !pathToFile(to).exists() && pathToFile(from).renameTo(pathToFile(to));
    }
  }
}
