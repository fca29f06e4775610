package dev.glint.cli.port;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** A file's text before and after porting, a character for each byte, and what it lacks. */
final class PortedFile {
  /** Puts {@code text} in place of the characters from {@code start} up to {@code end}. */
  record Edit(int start, int end, String text) {}

  private record Lacking(String name, int line) {}

  private final Path path;
  private final String original;
  private final Set<Lacking> lacking = new LinkedHashSet<>();
  private String text;

  PortedFile(Path path, String original) {
    this.path = path;
    this.original = original;
    this.text = original;
  }

  Path path() {
    return path;
  }

  boolean endsWith(String suffix) {
    return path.toString().endsWith(suffix);
  }

  String original() {
    return original;
  }

  String text() {
    return text;
  }

  void setText(String ported) {
    text = ported;
  }

  boolean isChanged() {
    return !text.equals(original);
  }

  /** Makes edits of the present text, but for those that lie within an earlier one. */
  void edit(List<Edit> edits) {
    List<Edit> ordered = new ArrayList<>(edits);
    ordered.sort(Comparator.comparingInt(Edit::start).thenComparingInt(Edit::end));
    StringBuilder edited = new StringBuilder();
    int copied = 0;
    for (Edit edit : ordered) {
      if (edit.start >= copied) {
        edited.append(text, copied, edit.start).append(edit.text);
        copied = edit.end;
      }
    }
    text = edited.append(text, copied, text.length()).toString();
  }

  /** Notes something that cannot be ported. */
  void lacks(String name, int line) {
    lacking.add(new Lacking(name, line));
  }

  /** The line, counted from 1, of an offset in the present text. */
  int lineAt(int offset) {
    return 1 + (int) text.chars().limit(offset).filter(c -> c == '\n').count();
  }

  Stream<String> describeLacking() {
    return lacking.stream()
        .sorted(Comparator.comparingInt(Lacking::line))
        .map(what -> "  " + path + ":" + what.line + ": " + shown(what.name) + "\n");
  }

  /** Adds the lines that differ to a report, and returns how many they are. */
  int describeChanges(StringBuilder report) {
    String[] before = original.split("\n", -1);
    String[] after = text.split("\n", -1);
    // Sources keep their lines, so only build files, which are short, need to be aligned.
    int[][] distances = before.length == after.length ? null : distances(before, after);
    int changed = 0;
    for (int i = 0, j = 0; i < before.length || j < after.length; ) {
      boolean both = i < before.length && j < after.length;
      if (both && before[i].equals(after[j])) {
        i++;
        j++;
        continue;
      }

      boolean replaced = distances == null || both && distances[i][j] > distances[i + 1][j + 1];
      boolean removed =
          !replaced
              && distances != null
              && i < before.length
              && distances[i][j] > distances[i + 1][j];
      report.append(path).append(':').append(i + 1).append('\n');
      if (replaced || removed) {
        report.append("- ").append(shown(before[i++])).append('\n');
      }
      if (!removed) {
        report.append("+ ").append(shown(after[j++])).append('\n');
      }
      changed++;
    }
    return changed;
  }

  /** The edit distance between the lines from each index on. */
  private static int[][] distances(String[] before, String[] after) {
    int[][] table = new int[before.length + 1][after.length + 1];
    for (int i = before.length; i >= 0; i--) {
      for (int j = after.length; j >= 0; j--) {
        if (i == before.length || j == after.length) {
          table[i][j] = before.length - i + after.length - j;
        } else if (before[i].equals(after[j])) {
          table[i][j] = table[i + 1][j + 1];
        } else {
          table[i][j] =
              1 + Math.min(table[i + 1][j + 1], Math.min(table[i + 1][j], table[i][j + 1]));
        }
      }
    }
    return table;
  }

  private static String shown(String line) {
    return new String(line.getBytes(ISO_8859_1), UTF_8).strip();
  }
}
