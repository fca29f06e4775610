package dev.glint.hadoop;

import dev.glint.core.fs.Locations;
import java.io.IOException;
import java.lang.ref.Cleaner;
import java.net.UnknownHostException;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.UnsupportedFileSystemException;
import org.apache.hadoop.security.AccessControlException;
import org.apache.hadoop.security.UserGroupInformation;
import org.jspecify.annotations.Nullable;

/** Hadoop's client of one store, made on first use and closed once nothing refers to this. */
final class HadoopConnection {
  private static final Cleaner CLEANER = Cleaner.create();

  private final String root;
  private final Map<String, String> settings;
  private volatile @Nullable FileSystem client;

  HadoopConnection(String root, Map<String, String> settings) {
    this.root = root;
    this.settings = settings;
  }

  /** Hadoop's form of a path of Glint's. */
  static Path path(String path) {
    return new Path(Locations.toUri(path) + "/");
  }

  /** Hadoop keeps one login for the JVM, and would look for its kind only on the class path. */
  static synchronized UserGroupInformation user(Configuration conf) throws IOException {
    if (conf.getTrimmed("hadoop.security.authentication", "").equalsIgnoreCase("kerberos")
        && !UserGroupInformation.isSecurityEnabled()) {
      UserGroupInformation.setConfiguration(conf);
    }
    return UserGroupInformation.getCurrentUser();
  }

  FileSystem get() throws IOException {
    FileSystem known = client;
    return known != null ? known : connect();
  }

  private FileSystem connect() throws IOException {
    Configuration conf = Configurations.of(settings);
    // Hadoop's shared instance would keep the settings of whoever came first.
    FileSystem made = newInstance(conf);
    try {
      HadoopCalls.within(
          2 * conf.getLong("ipc.client.connect.timeout", 0), root, () -> answers(made));
      synchronized (this) {
        if (client == null) {
          client = made;
          CLEANER.register(this, () -> close(made));
        }
        return client;
      }
    } finally {
      if (client != made) {
        close(made);
      }
    }
  }

  private FileSystem newInstance(Configuration conf) throws IOException {
    try {
      user(conf);
      return FileSystem.newInstance(path(root).toUri(), conf);
    } catch (UnsupportedFileSystemException e) {
      throw noConnector(e);
    } catch (RuntimeException e) {
      if (e.getCause() instanceof UnknownHostException unknown) {
        throw unknown;
      }
      if (e.getCause() instanceof ClassNotFoundException missing) {
        throw noConnector(missing);
      }
      throw new IllegalArgumentException("Cannot open " + root + ": " + e.getMessage(), e);
    }
  }

  private IllegalArgumentException noConnector(Exception cause) {
    return new IllegalArgumentException(
        "Cannot open %s: %s. Add the jars of its Hadoop connector to the class path, or to --jars."
            .formatted(root, cause.getMessage()),
        cause);
  }

  private boolean answers(FileSystem made) throws IOException {
    try {
      return made.exists(path(root));
    } catch (AccessControlException mayStillReadBelow) {
      return true;
    }
  }

  private static void close(FileSystem client) {
    try {
      client.close();
    } catch (IOException ignored) {
      // It has no file open.
    }
  }
}
