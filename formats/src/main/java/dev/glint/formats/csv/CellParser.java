package dev.glint.formats.csv;

import dev.glint.execution.vector.FlatVector;

/**
 * Reads the text of a field as a value of one type. It may keep state, so each task has its own.
 */
@FunctionalInterface
interface CellParser {
  /** Appends the value to {@code out}, or returns false, having appended nothing. */
  boolean parse(byte[] bytes, int from, int to, FlatVector out);

  /** Rewrites a field in the spelling that another parser takes. */
  interface Respelling {
    /**
     * The length of the rewritten text in {@link #text}, or -1 if the field is not spelt this way.
     */
    int respell(byte[] bytes, int from, int to);

    byte[] text();

    default CellParser then(CellParser parser) {
      return (bytes, from, to, out) -> {
        int length = respell(bytes, from, to);
        return length >= 0 && parser.parse(text(), 0, length, out);
      };
    }
  }
}
