package dev.glint.delta.log;

import dev.glint.core.fs.FileSystems;
import dev.glint.error.FileErrors;
import dev.glint.spi.FileStatus;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * The files of a log, from some version on.
 *
 * @param checkpoints for each version that has a complete one, its parts
 */
record LogListing(
    NavigableMap<Long, FileStatus> commits,
    NavigableMap<Long, List<FileStatus>> checkpoints,
    List<FileStatus> all) {
  private static final int DIGITS = 20;
  private static final Pattern CHECKPOINT =
      Pattern.compile(
          "\\.checkpoint(\\.\\d{10}\\.(\\d{10})\\.parquet|\\.parquet|\\.[^.]+\\.(json|parquet))");

  static LogListing of(String folder, long from) {
    List<FileStatus> files;
    try {
      files = FileSystems.list(folder, name -> version(name) >= from);
    } catch (IOException e) {
      throw FileErrors.cannotRead(folder, e);
    }
    LogListing listing = new LogListing(new TreeMap<>(), new TreeMap<>(), files);
    Map<String, List<FileStatus>> parts = new HashMap<>();
    for (FileStatus file : files) {
      long version = version(file.name());
      String rest = file.name().substring(DIGITS);
      Matcher checkpoint = CHECKPOINT.matcher(rest);
      if (rest.equals(".json")) {
        listing.commits.put(version, file);
      } else if (checkpoint.matches() && file.size() > 0) {
        String count = checkpoint.group(2);
        List<FileStatus> own =
            count == null
                ? new ArrayList<>()
                : parts.computeIfAbsent(version + "/" + count, unused -> new ArrayList<>());
        own.add(file);
        if (count == null || own.size() == Long.parseLong(count)) {
          own.sort(Comparator.comparing(FileStatus::path));
          listing.checkpoints.put(version, own);
        }
      }
    }
    return listing;
  }

  /** The version that a file's name starts with, or -1. */
  static long version(String name) {
    boolean numbered =
        name.length() > DIGITS && name.startsWith("00") && name.charAt(DIGITS) == '.';
    for (int i = 0; numbered && i < DIGITS; i++) {
      numbered = name.charAt(i) >= '0' && name.charAt(i) <= '9';
    }
    return numbered ? Long.parseLong(name, 0, DIGITS, 10) : -1;
  }

  static String name(long version, String suffix) {
    String digits = Long.toString(version);
    return "0".repeat(DIGITS - digits.length()) + digits + suffix;
  }

  /** The newest version, or -1. */
  long latest() {
    return Math.max(
        commits.isEmpty() ? -1 : commits.lastKey(),
        checkpoints.isEmpty() ? -1 : checkpoints.lastKey());
  }

  /** The oldest version that can be rebuilt, or -1. */
  long earliest() {
    return commits.containsKey(0L) ? 0 : checkpoints.isEmpty() ? -1 : checkpoints.firstKey();
  }
}
