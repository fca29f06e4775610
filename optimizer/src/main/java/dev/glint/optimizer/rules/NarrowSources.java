package dev.glint.optimizer.rules;

import dev.glint.execution.scan.Domains;
import dev.glint.execution.scan.Source;
import dev.glint.optimizer.rel.FilterRel;
import dev.glint.optimizer.rel.Rel;
import dev.glint.optimizer.rel.ScanRel;
import dev.glint.optimizer.rel.SharedTable;
import java.util.List;

/**
 * Tells a source of its filter before anything is estimated, so that a table format lists only the
 * files that can matter.
 *
 * <pre>
 * Filter(day = d)            Filter(day = d)
 *   Scan(table)       =&gt;       Scan(the table's manifests that hold d)
 * </pre>
 */
public final class NarrowSources {
  private NarrowSources() {}

  public static Rel apply(Rel root) {
    return SharedTable.rewriteAll(root, NarrowSources::rewrite);
  }

  private static Rel rewrite(Rel rel) {
    if (rel instanceof FilterRel filter
        && filter.input() instanceof ScanRel scan
        && scan.source().inFiles()) {
      Source fewer =
          scan.source()
              .narrowed(Domains.of(filter.condition(), List.of(), scan.fields(), scan.types()));
      return fewer == scan.source()
          ? rel
          : rel.mapInputs(
              input -> new ScanRel(scan.getCluster(), fewer, scan.fields(), scan.types()));
    }
    return rel.mapInputs(NarrowSources::rewrite);
  }
}
