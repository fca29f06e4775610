package dev.glint.delta.log;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.Locations;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URLDecoder;
import java.util.regex.Pattern;

/** The body of an action about a file: {@code add}, {@code remove} or {@code cdc}. */
public record LoggedFile(LogObject body) {
  private static final Pattern ABSOLUTE = Pattern.compile("([a-zA-Z][a-zA-Z0-9+.-]*:)?/");

  /** The path that a URI of the log stands for. */
  public static String resolve(String folder, String uri) {
    String path = uri.indexOf('%') < 0 ? uri : URLDecoder.decode(uri.replace("+", "%2B"), UTF_8);
    return ABSOLUTE.matcher(uri).lookingAt()
        ? Locations.toPathIgnoringDefault(path)
        : Locations.child(folder, path);
  }

  /** The URI that the log has for a path below the table's folder. */
  public static String uriOf(String root, String path) {
    try {
      return new URI(null, null, "/" + requireNonNull(Locations.relative(root, path)), null)
          .getRawPath()
          .substring(1);
    } catch (URISyntaxException e) {
      throw new IllegalStateException("Every absolute path has a URI.", e);
    }
  }

  public String path(String root) {
    return resolve(root, body.text("path"));
  }

  /** The same path with another deletion vector is another file. */
  public String key(String root) {
    LogObject vector = deletionVector();
    return vector.members().isEmpty()
        ? path(root)
        : path(root) + "\0" + vector.text("pathOrInlineDv") + "@" + vector.number("offset", 0);
  }

  public long size() {
    return body.number("size", 0);
  }

  public boolean changesData() {
    return body.flag("dataChange");
  }

  /** Empty if it has none. */
  public LogObject deletionVector() {
    return body.object("deletionVector");
  }

  /** Empty if it has none. They are parsed at each call. */
  public LogObject statistics() {
    String text = body.textOrNull("stats");
    return text == null ? LogObject.EMPTY : LogJson.parse(text);
  }

  /** The action that removes this added file. */
  public LoggedFile removal(boolean changesData) {
    return new LoggedFile(
        LogObject.of(
            "path",
            body.get("path"),
            "deletionTimestamp",
            System.currentTimeMillis(),
            "dataChange",
            changesData,
            "extendedFileMetadata",
            true,
            "partitionValues",
            body.object("partitionValues"),
            "size",
            size(),
            "deletionVector",
            body.get("deletionVector")));
  }
}
