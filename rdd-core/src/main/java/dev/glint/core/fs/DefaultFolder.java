package dev.glint.core.fs;

import dev.glint.core.plugin.Plugins;
import dev.glint.core.settings.StorageSettings;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where paths without a scheme lie, if {@code fs.defaultFS} names a store: in the user's home
 * folder there. The plug-in {@code hadoop} loads only if that setting or {@code HADOOP_CONF_DIR} is
 * there.
 */
public final class DefaultFolder {
  private static final boolean HAS_SITE_FILES = System.getenv("HADOOP_CONF_DIR") != null;

  /** Reads Hadoop's files of settings, and knows its user. */
  public interface Provider {
    /** The home folder's path; null if the default is the local disk. */
    @Nullable String homeFolder(Map<String, String> settings);
  }

  private record Known(StorageSettings settings, @Nullable String folder) {}

  private static volatile @Nullable Known last;

  private DefaultFolder() {}

  /** Under the settings of this thread's work; null for the local working directory. */
  static @Nullable String current() {
    StorageSettings settings = FileSystems.settings();
    String named = settings.get("fs.defaultFS");
    if (named == null ? !HAS_SITE_FILES : named.startsWith("file:")) {
      return null;
    }
    Known known = last;
    if (known == null || !known.settings.equals(settings)) {
      known = new Known(settings, find(settings, named));
      last = known;
    }
    return known.folder;
  }

  private static @Nullable String find(StorageSettings settings, @Nullable String named) {
    Provider hadoop = Plugins.find(Provider.class, any -> true);
    if (hadoop != null) {
      return hadoop.homeFolder(settings.asMap());
    }
    if (named != null && Locations.scheme(named) == null) {
      throw new IllegalArgumentException(
          "The setting fs.defaultFS must be a URL, such as hdfs://host:8020.");
    }
    return named == null
        ? null
        : Locations.root(named) + "/user/" + System.getProperty("user.name");
  }
}
