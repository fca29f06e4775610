package dev.glint.error;

import dev.glint.core.fs.RequestException;
import java.io.IOException;
import java.nio.channels.ClosedChannelException;
import java.nio.file.AccessDeniedException;
import java.util.Collection;
import java.util.List;

/** Errors about files of any format, and about the options for reading and writing them. */
public final class FileErrors {
  private FileErrors() {}

  public static SqlError pathNotFound(String path) {
    return SqlError.analysis("PATH_NOT_FOUND", "42K03", "There is no file or folder " + path + ".")
        .with("path", path);
  }

  public static SqlError unknownFormat(String name, List<String> known) {
    return SqlError.analysis(
            "DATA_SOURCE_NOT_FOUND",
            "42K02",
            "There is no format `" + name + "`. The formats are " + String.join(", ", known) + ".")
        .with("provider", name);
  }

  public static SqlError unknownExtension(String path) {
    return SqlError.analysis(
        "DATA_SOURCE_NOT_FOUND",
        "42K02",
        "The name " + path + " does not tell its format. Name one, as in csv.`" + path + "`.");
  }

  public static SqlError cannotInferSchema(String format, String location) {
    return SqlError.analysis(
        "UNABLE_TO_INFER_SCHEMA",
        "42KD9",
        "There is no " + format + " data in " + location + " to take a schema from. Give one.");
  }

  public static SqlError unknownOption(String format, String key, Collection<String> known) {
    String nearest = SpellingSuggestions.nearest(key, known);
    String hint = nearest == null ? "" : " Did you mean `" + nearest + "`?";
    return SqlError.analysis(
        "INVALID_OPTIONS.UNKNOWN_KEY",
        "42K06",
        "The " + format + " format has no option `" + key + "`." + hint);
  }

  public static SqlError invalidOption(String key, String value, String expected) {
    return SqlError.analysis(
        "INVALID_OPTIONS.INVALID_VALUE",
        "42K06",
        "The option `" + key + "` must be " + expected + ", not '" + value + "'.");
  }

  public static SqlError unsupportedType(String format, String column, String type) {
    return SqlError.analysis(
        "UNSUPPORTED_DATA_TYPE_FOR_DATASOURCE",
        "0A000",
        "The " + format + " format cannot hold the column `" + column + "` of type " + type + ".");
  }

  /** A {@code place} is a part of a file, such as "the footer". */
  public static SqlError unreadable(String path, String place, String reason) {
    return SqlError.execution(
        "FAILED_READ_FILE.NO_HINT",
        "KD001",
        "Cannot read " + place + " of " + path + ": " + reason + ".");
  }

  public static SqlError vanished(String path) {
    return SqlError.execution(
        "FAILED_READ_FILE.FILE_NOT_EXIST",
        "KD001",
        "The file " + path + " was removed after it was listed. Open the table again.");
  }

  public static SqlError changed(String path) {
    return SqlError.execution(
        "FAILED_READ_FILE.NO_HINT",
        "KD001",
        "The file " + path + " changed after it was listed. Open the table again.");
  }

  /** A folder whose files only mean something together with the log of a table format. */
  public static SqlError tableFormat(String folder, String format) {
    return SqlError.analysis(
        "UNSUPPORTED_FEATURE.TABLE_FORMAT",
        "0A000",
        "The folder "
            + folder
            + " is a table of "
            + format
            + ", and not plain files: only its log says which rows are the table's. Name the table itself, with the format delta or iceberg.");
  }

  public static SqlError cannotRead(String path, IOException cause) {
    if (cause instanceof ClosedChannelException) {
      return SessionErrors.interrupted().causedBy(cause);
    }
    String reason =
        cause instanceof AccessDeniedException denied
            ? permissionDenied(denied)
            : cause instanceof RequestException ? cause.getMessage() : cause.toString();
    return SqlError.execution(
            "FAILED_READ_FILE.NO_HINT", "KD001", "Cannot read " + path + ": " + reason + ".")
        .causedBy(cause);
  }

  /** A remote store says why. */
  static String permissionDenied(AccessDeniedException denied) {
    return denied.getReason() == null
        ? "permission denied"
        : "permission denied (" + denied.getReason() + ")";
  }

  /** {@code format} is in upper case, as the condition has it. */
  static SqlError columnTypeMismatch(
      String format, String path, String column, String stored, String wanted) {
    return SqlError.execution(
        "FAILED_READ_FILE." + format + "_COLUMN_DATA_TYPE_MISMATCH",
        "KD001",
        "The column `%s` of %s holds %s, which cannot be read as %s."
            .formatted(column, path, stored, wanted));
  }
}
