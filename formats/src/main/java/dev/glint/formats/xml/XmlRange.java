package dev.glint.formats.xml;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import dev.glint.formats.text.TextRange;
import org.jspecify.annotations.Nullable;

/**
 * A part of an XML file that starts at the file's start or at a row.
 *
 * @param depth how many elements are open there
 */
record XmlRange(TextRange text, int depth) implements Split {
  @Override
  public long weight() {
    return text.weight();
  }

  @Override
  public SplitFile origin() {
    return text.origin();
  }

  @Override
  public @Nullable FileRanges remoteBytes() {
    return text.remoteBytes();
  }
}
