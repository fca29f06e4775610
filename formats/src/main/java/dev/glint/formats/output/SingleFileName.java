package dev.glint.formats.output;

import dev.glint.core.text.Compression;
import dev.glint.error.OutputErrors;
import dev.glint.execution.text.Options;
import dev.glint.formats.text.TextFile;
import java.util.List;

/** A reader of text goes by a file's name, so a single file is compressed as its name says. */
final class SingleFileName {
  private static final List<String> TEXT_FORMATS = List.of("csv", "json", "text", "xml");

  private SingleFileName() {}

  /** The layout with the name's compression; fails if an option asks for another. */
  static FileLayout apply(FileLayout layout, String path) {
    if (!TEXT_FORMATS.contains(layout.format().name())) {
      return layout;
    }
    String refused = Compression.refusedSuffix(path);
    if (refused != null) {
      throw OutputErrors.refused(path, refused + " files are not supported");
    }
    Compression named = Compression.ofPath(path);
    Options options = layout.options();
    Compression asked = TextFile.compressionOption(options);
    if (asked != named && (options.get("compression") != null || options.get("codec") != null)) {
      throw OutputErrors.refused(
          path, "its name says that the compression is " + named + ", and the option " + asked);
    }
    return new FileLayout(
        layout.format(),
        layout.schema(),
        layout.partitionBy(),
        options.with("compression", named.toString()),
        layout.semantics());
  }
}
