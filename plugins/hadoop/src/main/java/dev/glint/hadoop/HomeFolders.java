package dev.glint.hadoop;

import dev.glint.core.fs.DefaultFolder;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.util.Map;
import java.util.Objects;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FileSystem;
import org.jspecify.annotations.Nullable;

/** Finds the user's folder on the default file system, without asking its server. */
public final class HomeFolders implements DefaultFolder.Provider {
  @Override
  public @Nullable String homeFolder(Map<String, String> settings) {
    try (HadoopCalls.Scope ignored = HadoopCalls.enter()) {
      Configuration conf = Configurations.of(settings);
      URI store = FileSystem.getDefaultUri(conf);
      if (store.getScheme().equals("file")) {
        return null;
      }
      return "%s://%s%s/%s"
          .formatted(
              store.getScheme(),
              Objects.toString(store.getAuthority(), ""),
              conf.get("dfs.user.home.dir.prefix", "/user"),
              HadoopConnection.user(conf).getShortUserName());
    } catch (IOException e) {
      throw new UncheckedIOException(
          "Cannot log in to the default file system: " + e.getMessage(), e);
    }
  }
}
