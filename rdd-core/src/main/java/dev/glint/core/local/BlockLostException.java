package dev.glint.core.local;

import java.io.IOException;
import org.jspecify.annotations.Nullable;

/** A stored block is gone or damaged. Its group has been dropped, and can be computed again. */
final class BlockLostException extends RuntimeException {
  private static final long serialVersionUID = 1;

  private final String block;

  BlockLostException(String block, @Nullable IOException cause) {
    super("Cannot read " + block + (cause == null ? "" : ": " + cause.getMessage()), cause);
    this.block = block;
  }

  String block() {
    return block;
  }
}
