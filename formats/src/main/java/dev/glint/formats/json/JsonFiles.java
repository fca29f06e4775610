package dev.glint.formats.json;

import dev.glint.core.fs.ParallelIo;
import dev.glint.error.SqlError;
import dev.glint.error.TextFileErrors;
import dev.glint.execution.json.JsonSyntax;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.execution.text.TextOptions;
import dev.glint.formats.file.DataFile;
import dev.glint.formats.file.FileInput;
import dev.glint.formats.text.LineCursor;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.formats.text.RecordCursor;
import dev.glint.formats.text.TextFile;
import dev.glint.formats.text.TextRange;
import dev.glint.types.Semantics;
import java.io.Serializable;
import java.nio.charset.StandardCharsets;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * The JSON files of one table, and how to read them.
 *
 * @param freeLayout the paths of the files that are not one document a line
 */
record JsonFiles(
    List<TextFile> files,
    Set<String> freeLayout,
    Options options,
    boolean automatic,
    Semantics semantics)
    implements Serializable {
  static JsonFiles of(FileInput input, boolean automatic) {
    Options options = input.options();
    List<TextFile> files = DataFile.readAll(input.files(), file -> TextFile.of(file, options));
    boolean guessed = automatic && options.get("multiLine") == null;
    List<Boolean> inLines =
        guessed && !files.isEmpty()
            ? ParallelIo.map(
                files.get(0).path(), files, file -> startsWithObjectLine(file, options))
            : Collections.nCopies(files.size(), !options.flag("multiLine", false));
    Set<String> free = new HashSet<>();
    for (int file = 0; file < files.size(); file++) {
      if (!inLines.get(file)) {
        free.add(files.get(file).path());
      }
    }
    return new JsonFiles(files, free, options, automatic, input.semantics());
  }

  /**
   * Whether the first line looks like a whole object. An array may be one line of any length, so it
   * is not read.
   */
  private static boolean startsWithObjectLine(TextFile file, Options options) {
    try (Arena arena = Arena.unlimited();
        LineCursor lines = new LineCursor(options, arena)) {
      lines.open(new TextRange(file, 0, Long.MAX_VALUE));
      String line = "";
      if (!new String(
              lines.buffer().bytes(),
              0,
              Math.min(lines.buffer().limit(), 4096),
              StandardCharsets.UTF_8)
          .stripLeading()
          .startsWith("[")) {
        while (line.isEmpty() && lines.next()) {
          line =
              new String(
                      lines.buffer().bytes(),
                      lines.from(),
                      lines.to() - lines.from(),
                      StandardCharsets.UTF_8)
                  .strip();
        }
      }
      return line.startsWith("{") && line.endsWith("}");
    }
  }

  List<TextRange> ranges() {
    return TextRange.of(files, file -> isInLines(file) && LineCursor.hasUsualEnds(options));
  }

  /** This description without its list of files, for the tasks. */
  JsonFiles withoutFiles() {
    return new JsonFiles(List.of(), freeLayout, options, automatic, semantics);
  }

  boolean isInLines(TextFile file) {
    return !freeLayout.contains(file.path());
  }

  TextOptions.Mode mode() {
    return MalformedRecords.mode(new TextOptions(options, semantics), automatic);
  }

  TextOptions textOptions(TextOptions.Mode mode) {
    return new TextOptions(options.with("mode", mode.name()), semantics, automatic);
  }

  /**
   * Fails on a record that is nested too deeply, unless a mode of the user's makes it malformed.
   */
  void checkTolerated(SqlError error, RecordCursor record) {
    if (!JsonSyntax.isTooDeep(error)) {
      throw error;
    }
    if (!MalformedRecords.isTolerant(options)) {
      TextFile file = record.buffer().file();
      throw TextFileErrors.recordExceeds(
              file.path(),
              file.lineAt(record.buffer().position(record.from())),
              JsonSyntax.DEPTH_LIMIT)
          .causedBy(error);
    }
  }
}
