package dev.glint.formats.json;

import dev.glint.error.TextFileErrors;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.text.Options;
import dev.glint.formats.text.RecordCursor;
import dev.glint.formats.text.TextRange;

/**
 * The values of a file whose layout is free: those at its top level, but for an array there, its
 * elements. It only matches brackets, so an array of any length streams; the parser checks the
 * rest.
 */
final class JsonDocuments extends RecordCursor {
  private boolean inArray;

  JsonDocuments(Options options, Arena arena) {
    super(options, arena);
  }

  @Override
  public void open(TextRange range) {
    inArray = false;
    super.open(range);
  }

  @Override
  protected int findRecord(int start) {
    byte[] bytes = buffer.bytes();
    int limit = buffer.limit();
    boolean open = inArray;
    int at = start;
    for (;
        at < limit
            && (isSpace(bytes[at])
                || bytes[at] == (open ? ']' : '[')
                || (open && bytes[at] == ','));
        at++) {
      open ^= bytes[at] == '[' || bytes[at] == ']';
    }
    int end = endOfValue(bytes, at, limit);
    if (end == limit && !buffer.atEnd()) {
      return INCOMPLETE;
    }
    if (end == limit && open && (end == at || bytes[end - 1] == '}')) {
      throw TextFileErrors.cutShort(
          buffer.file().path(), buffer.file().lineAt(buffer.position(limit)));
    }
    inArray = open;
    from = at;
    to = end == at ? at - 1 : end;
    return end;
  }

  private static int endOfValue(byte[] bytes, int from, int limit) {
    int depth = 0;
    byte quote = 0;
    for (int at = from; at < limit; at++) {
      byte value = bytes[at];
      if (quote != 0) {
        at += value == '\\' ? 1 : 0;
        quote = value == quote || value == '\n' ? 0 : quote;
      } else if (value == '"' || value == '\'') {
        quote = value;
      } else if (value == '{' || value == '[') {
        depth++;
      } else if (depth > 0 && (value == '}' || value == ']')) {
        if (--depth == 0) {
          return at + 1;
        }
      } else if (depth == 0 && at > from && (value == ',' || value == ']' || value == '\n')) {
        return at;
      }
    }
    return limit;
  }

  static boolean isSpace(byte value) {
    return value == ' ' || value == '\n' || value == '\r' || value == '\t';
  }
}
