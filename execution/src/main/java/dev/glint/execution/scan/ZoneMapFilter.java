package dev.glint.execution.scan;

import dev.glint.execution.expression.Literal;
import dev.glint.execution.vector.Layout;
import dev.glint.execution.vector.PackedBatch;
import dev.glint.execution.vector.ZoneMap;
import java.util.ArrayList;
import java.util.List;

/** Tells by their {@link ZoneMap}s which batches in memory may have rows that a scan wants. */
public final class ZoneMapFilter {
  /** A domain in the integers that vectors hold; {@code bounds} has each range's two ends. */
  private record StoredDomain(Domain domain, long[] bounds) {
    boolean overlaps(ZoneMap map) {
      boolean found = map.hasNulls() && domain.nullAllowed();
      for (int i = 0; i < bounds.length && !found; i += 2) {
        found = Math.max(bounds[i], map.least()) <= Math.min(bounds[i + 1], map.greatest());
      }
      return found;
    }
  }

  private final List<StoredDomain> domains = new ArrayList<>();

  public ZoneMapFilter(List<Domain> wanted) {
    for (Domain domain : wanted) {
      if (Layout.of(domain.type()).isInteger()) {
        long[] bounds = new long[2 * domain.ranges().size()];
        int next = 0;
        for (Domain.Range range : domain.ranges()) {
          bounds[next++] =
              range.low() == null ? Long.MIN_VALUE : Literal.stored(range.low(), domain.type());
          bounds[next++] =
              range.high() == null ? Long.MAX_VALUE : Literal.stored(range.high(), domain.type());
        }
        domains.add(new StoredDomain(domain, bounds));
      }
    }
  }

  public boolean mayMatch(PackedBatch batch) {
    for (StoredDomain each : domains) {
      if (!each.overlaps(batch.zoneMap(each.domain.column(), each.domain.type()))) {
        return false;
      }
    }
    return true;
  }
}
