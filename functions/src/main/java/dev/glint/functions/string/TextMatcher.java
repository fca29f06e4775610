package dev.glint.functions.string;

import dev.glint.execution.vector.BytesVector;

/**
 * The successive matches of a regular expression in one string. Positions count from 0 in the
 * matcher's own unit, and mean something only to it.
 */
interface TextMatcher {
  /** Goes to the next match, and tells whether there is one. */
  boolean find();

  /** Hides so many characters at the start from the search; false if none would be left. */
  boolean skip(int characters);

  int groupCount();

  /** Where a group of the match starts, or -1 if it took no part. Group 0 is the whole match. */
  int start(int group);

  int end(int group);

  /** The position of the string's end. */
  int length();

  int charactersBefore(int position);

  /** Adds the text between two positions to an unfinished value. */
  void write(int from, int to, BytesVector out);

  default void writeGroup(int group, BytesVector out) {
    if (start(group) >= 0) {
      write(start(group), end(group), out);
    }
  }

  /** The same for a named group; false if the pattern has none of that name. */
  boolean writeGroup(String name, BytesVector out);
}
