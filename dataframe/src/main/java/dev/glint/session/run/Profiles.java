package dev.glint.session.run;

import dev.glint.core.settings.ByteSize;
import dev.glint.execution.runtime.OperatorMetrics;
import java.util.Locale;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Words what an operator did, for EXPLAIN ANALYZE. */
final class Profiles {
  private Profiles() {}

  static String note(double estimatedRows, @Nullable OperatorMetrics metrics) {
    if (metrics == null) {
      return "";
    }
    StringJoiner note = new StringJoiner(", ", "  [", "]");
    note.add(
        metrics.rows()
            + " rows"
            + (Double.isNaN(estimatedRows)
                ? ""
                : " (" + Math.round(estimatedRows) + " estimated)"));
    note.add(String.format(Locale.ROOT, "%.1f ms", metrics.nanos() / 1e6));
    if (metrics.peakBytes() > 0) {
      note.add(ByteSize.format(metrics.peakBytes()));
    }
    if (metrics.spilledBytes() > 0) {
      note.add(ByteSize.format(metrics.spilledBytes()) + " spilled");
    }
    return note.toString();
  }
}
