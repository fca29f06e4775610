package dev.glint.orc;

import dev.glint.core.fs.FileRanges;
import dev.glint.execution.scan.Split;
import dev.glint.execution.scan.SplitFile;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The rows from {@code start} up to {@code end} of a stripe.
 *
 * @param footer that of a remote stripe, which planning has read to find its {@code extents}; else
 *     null
 */
record StripeSplit(
    OrcLayout layout,
    Stripe stripe,
    long start,
    long end,
    @Nullable StripeFooter footer,
    List<FileRanges.Extent> extents)
    implements Split {
  StripeSplit(OrcLayout layout, Stripe stripe, long start, long end) {
    this(layout, stripe, start, end, null, List.of());
  }

  @Override
  public long weight() {
    return end - start;
  }

  @Override
  public SplitFile origin() {
    return layout.file().origin();
  }

  @Override
  public @Nullable FileRanges remoteBytes() {
    return layout.file().remoteBytes(extents);
  }
}
