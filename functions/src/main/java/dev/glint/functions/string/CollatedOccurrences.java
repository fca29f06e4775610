package dev.glint.functions.string;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.type.CaseMapping;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.Rows;
import dev.glint.sql.types.DataTypes;
import dev.glint.types.Collations;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.LocaleRules;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Finds one string in another by {@code UTF8_LCASE} or a locale. A match is made of whole
 * characters, and need not be as long as the part. Under {@code UTF8_LCASE}, text that keeps its
 * length when folded is then searched as bytes; other text is decoded.
 */
final class CollatedOccurrences extends Occurrences {
  private final boolean foldsCase;
  private final BytesVector folded;
  private final ArgumentCache<LocaleRules.Search> searches;

  /** Null while the row is searched as bytes. */
  private LocaleRules.@Nullable Search search;

  /** For each char of the decoded text, and its end, the offset of its character; -1 inside one. */
  private int[] offsets = {};

  private int chars;

  CollatedOccurrences(Collation collation, Arena arena) {
    this.foldsCase = collation.isLowerCase();
    this.folded = new BytesVector(DataTypes.BinaryType, arena);
    this.searches =
        new ArgumentCache<>(
            arena, foldsCase ? FoldedSearch::new : Collations.rules(collation)::search);
  }

  @Override
  void reset(TextRow row) {
    search = null;
    if (row.length(0) == 0 || row.length(1) == 0) {
      super.reset(row);
    } else if (foldsCase && fold(row)) {
      reset(folded.address(0), row.length(0), folded.address(1), row.length(1));
    } else {
      search = searches.of(row, 1);
      search.reset(decode(row));
    }
  }

  private boolean fold(TextRow row) {
    folded.reset();
    for (int argument = 0; argument < 2; argument++) {
      int length = row.length(argument);
      if (!CaseMapping.FOLDED.convert(row.address(argument), length, folded.room(length))) {
        return false;
      }
      folded.wrote(length);
      folded.endValue();
    }
    return true;
  }

  private String decode(TextRow row) {
    byte[] bytes = row.bytes(0);
    StringBuilder text = new StringBuilder(bytes.length);
    offsets = Rows.ensure(offsets, bytes.length + 1);
    for (int at = 0, next; at < bytes.length; at = next) {
      next = Utf8.next(row.address(0), bytes.length, at);
      int first = text.length();
      if (bytes[at] >= 0) {
        text.append((char) (foldsCase ? Character.toLowerCase(bytes[at]) : bytes[at]));
      } else {
        String character = new String(bytes, at, next - at, UTF_8);
        text.append(foldsCase ? Collation.foldCase(character) : character);
        Arrays.fill(offsets, first, text.length(), -1);
      }
      offsets[first] = at;
    }
    chars = text.length();
    offsets[chars] = bytes.length;
    return text.toString();
  }

  /** The first char of the first character that starts at or after an offset. */
  private int charFrom(int offset) {
    int low = 0;
    int high = chars;
    while (low < high) {
      int middle = (low + high) >>> 1;
      int start = middle;
      while (offsets[start] < 0) {
        start++;
      }
      if (offsets[start] < offset) {
        low = middle + 1;
      } else {
        high = middle;
      }
    }
    return low;
  }

  @Override
  int find(int from) {
    if (search == null) {
      return super.find(from);
    }
    for (int at = charFrom(from); at < chars; at++) {
      Cancellation.checkCaller();
      at = search.find(at);
      if (at < 0) {
        break;
      } else if (offsets[at] >= 0 && offsets[search.end()] >= 0 && search.end() > at) {
        return offsets[at];
      }
    }
    return -1;
  }

  @Override
  int findBackward(int from) {
    if (search == null) {
      return super.findBackward(from);
    }
    int last = -1;
    for (int at = find(0); at >= 0 && at <= from; at = find(at + 1)) {
      last = at;
    }
    return last < 0 ? -1 : find(last);
  }

  @Override
  int end(int start) {
    return search == null ? super.end(start) : offsets[search.end()];
  }

  @Override
  boolean isPrefix() {
    return search == null ? super.isPrefix() : find(0) == 0;
  }

  @Override
  boolean isSuffix() {
    return search == null
        ? super.isSuffix()
        : findBackward(offsets[chars]) >= 0 && requireNonNull(search).end() == chars;
  }

  /** Searches text that is folded already. */
  private static final class FoldedSearch implements LocaleRules.Search {
    private final String part;
    private String text = "";
    private int start;

    FoldedSearch(String part) {
      this.part = Collation.foldCase(part);
    }

    @Override
    public void reset(String text) {
      this.text = text;
    }

    @Override
    public int find(int from) {
      start = text.indexOf(part, from);
      return start;
    }

    @Override
    public int end() {
      return start + part.length();
    }
  }
}
