package dev.glint.types.collation;

/** How one locale compares, searches and capitalizes text. All threads may use it at once. */
public interface LocaleRules {
  int compare(String left, String right);

  /** Bytes whose unsigned order is that of {@link #compare}. */
  byte[] sortKey(String text);

  /** A search for a part, which is not empty, for the use of one thread. */
  Search search(String part);

  /** The text with a capital at the start of each word, by Unicode's rules for all locales. */
  String toTitleCase(String text);

  /** Finds a part in one text after another. Positions are indexes of chars. */
  interface Search {
    /** Takes a text that is not empty. */
    void reset(String text);

    /** The start of the first match from a position on, or -1. */
    int find(int from);

    /** The end of the match that was found last. */
    int end();
  }
}
