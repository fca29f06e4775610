package dev.glint.formats.text;

import dev.glint.core.task.Warnings;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.text.OptionNames;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Counts the records that a reader nulled or dropped, and warns of them once for each file that a
 * task reads.
 */
public final class MalformedRecords {
  /** The {@link System.Logger} that gets the warnings. */
  public static final String LOGGER = OptionNames.LOGGER;

  private final TextOptions.Mode mode;
  private @Nullable TextFile file;
  private long firstPosition;
  private String firstProblem = "";
  private long count;

  public MalformedRecords(TextOptions.Mode mode) {
    this.mode = mode;
  }

  /**
   * Notes a record, or fails in FAILFAST mode. {@code problem} goes on from "Line 7 of the file".
   */
  public void add(TextFile source, long position, Supplier<String> problem) {
    if (mode == TextOptions.Mode.FAILFAST) {
      throw TextFileErrors.malformed(source.path(), source.lineAt(position), problem.get());
    }
    note(source, position, problem);
  }

  /**
   * What the option {@code mode} asks for. A read that works out the file by itself fails by
   * default.
   */
  public static TextOptions.Mode mode(TextOptions options, boolean automatic) {
    return options.mode(automatic ? TextOptions.Mode.FAILFAST : TextOptions.Mode.PERMISSIVE);
  }

  /**
   * Whether a record with bytes outside its file's encoding, or one nested too deeply, is only
   * malformed. That takes a {@code mode} of the user's: such a record may well be sound.
   */
  public static boolean isTolerant(Options options) {
    return !options.text("mode", "FAILFAST").trim().equalsIgnoreCase("FAILFAST");
  }

  /** Notes a record with bytes that are {@link #isTolerant tolerated}. */
  public void addUndecodable(TextFile source, long position) {
    note(source, position, () -> "has bytes that are not " + source.encoding());
  }

  /** Notes a record that every mode reads on past. */
  public void note(TextFile source, long position, Supplier<String> problem) {
    if (!source.equals(file)) {
      report();
      file = source;
    }
    if (count++ == 0 || position < firstPosition) {
      firstPosition = position;
      firstProblem = problem.get();
    }
  }

  /** Tells the user of something doubtful in a file that was read all the same. */
  public static void warn(String message) {
    Warnings.raise(LOGGER, message);
  }

  /** Warns of the records noted so far. */
  public void report() {
    long records = count;
    count = 0;
    if (records > 0 && file != null) {
      String fate = mode == TextOptions.Mode.DROPMALFORMED ? "dropped" : "read with NULLs";
      warn(
          records
              + (records == 1 ? " malformed row of " : " malformed rows of ")
              + file.path()
              + (records == 1 ? " was " : " were ")
              + fate
              + ". Line "
              + file.lineAt(firstPosition)
              + " "
              + firstProblem
              + ".");
    }
  }
}
