package dev.glint.execution.json;

import dev.glint.execution.memory.Memory;
import dev.glint.execution.text.TextOptions;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Vector;
import java.io.IOException;

/**
 * Parses documents onto a {@link JsonTape}. {@link StrictJson} tries first; what it gives up on
 * goes to Jackson, which knows the dialects and says what is wrong. A scanner belongs to one
 * thread.
 */
public final class JsonScanner {
  private final JsonTape tape = new JsonTape();
  private final JsonSyntax syntax;

  /** Whether what follows a document's first value is read too. Spark drops it unseen. */
  private final boolean readsAllValues;

  public JsonScanner(TextOptions options) {
    this.syntax = new JsonSyntax(options);
    this.readsAllValues = options.automatic();
  }

  /**
   * The values in UTF-8 bytes; valid until the next call.
   *
   * @throws IOException if they are malformed
   */
  public JsonTape scan(byte[] bytes, int from, int to) throws IOException {
    System.arraycopy(bytes, from, tape.reserveText(to - from), 0, to - from);
    if (!StrictJson.parse(tape, to - from)) {
      syntax.parse(bytes, from, to, readsAllValues, tape);
    }
    return tape;
  }

  /** The same, for a row of a vector of strings. */
  public JsonTape scan(Vector documents, int row) throws IOException {
    BytesVector base = (BytesVector) documents.base();
    int index = documents.index(row);
    int length = base.length(index);
    Memory.copy(base.address(index), tape.reserveText(length), 0, length);
    if (!StrictJson.parse(tape, length)) {
      syntax.parse(base.getBytes(index), 0, length, readsAllValues, tape);
    }
    return tape;
  }
}
