package dev.glint.core.local;

import dev.glint.core.backend.ShuffleVersion;
import dev.glint.core.storage.BlockGroup;
import java.util.List;

/** The blocks that a task left, with the versions of the shuffles that it made them from. */
record StoredOutput(BlockGroup group, List<ShuffleVersion> inputs) {
  /** Whether the blocks exist, and fit together with any that are computed from now on. */
  boolean isIntact() {
    return !group.isClosed() && ShuffleVersion.allCurrent(inputs);
  }
}
