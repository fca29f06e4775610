package dev.glint.functions.string;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.functions.string.RegexNode.Op;
import dev.glint.jit.OutOfLine;

/**
 * Runs a {@link RegexCompiler.Program} on valid UTF-8 where it lies, backtracking in Java's order.
 * It tries a step only where the next byte can start it. Positions count bytes.
 */
final class ByteMatcher implements TextMatcher {
  private static final int FAILED = -1;

  private final RegexCompiler.Program program;

  /** The first step that is not the bound of a group. */
  private final RegexNode leading;

  /** The text of the leading step, if it has any. */
  private final BytesVector prefix;

  private final int[] bounds;
  private long address;
  private int length;
  private int start;
  private int resume;

  ByteMatcher(RegexCompiler.Program program, BytesVector storage) {
    this.program = program;
    this.bounds = new int[2 * program.groupCount() + 2];
    RegexNode node = program.first();
    while (node.op == Op.SAVE) {
      node = node.next;
    }
    this.leading = node;
    this.prefix = storage;
    prefix.reset();
    prefix.appendBytes(leading.text);
  }

  /**
   * Starts on a text, or returns false if Java might match it otherwise: its word boundaries depend
   * on Unicode, and its empty matches may lie within a surrogate pair.
   */
  boolean reset(long textAddress, int textLength) {
    address = textAddress;
    length = textLength;
    start = 0;
    resume = 0;
    return program.hasWordBoundary()
        ? Utf8.isAscii(address, length)
        : Utf8.isValid(address, length) && !(leading.mayBeEmpty && hasSurrogates());
  }

  private boolean hasSurrogates() {
    for (int at = 0; at < length; at++) {
      if ((Memory.getByte(address + at) & 0xF0) == 0xF0) {
        return true;
      }
    }
    return false;
  }

  @Override
  @OutOfLine
  public boolean find() {
    for (int slot = 2; slot < bounds.length; slot++) {
      bounds[slot] = -1;
    }
    for (int at = candidate(resume); at != FAILED; at = candidate(at + 1)) {
      Cancellation.checkCaller();
      int end = match(program.first(), at);
      if (end != FAILED) {
        bounds[0] = at;
        bounds[1] = end;
        resume = Math.max(end, at + 1);
        return true;
      }
      // A later start within a leading run would only try the same ends again.
      at = leading.max == RegexNode.UNBOUNDED ? leading.set.span(address, at, length) : at;
    }
    return false;
  }

  /** The first position from {@code from} on at which a match may start. */
  private int candidate(int from) {
    if (leading.op == Op.START) {
      return from == start ? from : FAILED;
    } else if (leading.op == Op.TEXT) {
      return Utf8.find(address, length, from, prefix.address(0), leading.text.length);
    }
    boolean[] starts = leading.starts;
    for (int at = from; at < length; at++) {
      if (starts[Memory.getByte(address + at) & 0xFF]) {
        return at;
      }
    }
    return from <= length && leading.mayBeEmpty ? length : FAILED;
  }

  private boolean mayStart(RegexNode node, int at) {
    return at < length ? node.starts[Memory.getByte(address + at) & 0xFF] : node.mayBeEmpty;
  }

  /** The end of a match of all steps from one on. */
  @OutOfLine
  private int match(RegexNode first, int from) {
    int at = from;
    for (RegexNode node = first; at != FAILED; node = node.next) {
      switch (node.op) {
        case ACCEPT -> {
          return at;
        }
        case TEXT -> at = afterText(node.text, at);
        case POSSESSIVE -> at = longestRun(node, shortestRun(node, at));
        case GREEDY -> {
          return greedy(node, at);
        }
        case LAZY -> {
          return lazy(node, at);
        }
        case CHOICE -> {
          Cancellation.checkCaller();
          int end = mayStart(node.preferred, at) ? match(node.preferred, at) : FAILED;
          if (end != FAILED) {
            return end;
          }
        }
        case SAVE -> {
          int end = match(node.next, at);
          // No step is passed twice, so only those of the match leave a bound.
          bounds[node.slot] = end == FAILED ? -1 : at;
          return end;
        }
        case START -> at = at == start ? at : FAILED;
        case END -> at = at == length ? at : FAILED;
        case LAST_LINE_END -> at = at == length || isLastLineBreak(at) ? at : FAILED;
        case WORD_BOUNDARY -> at = isWord(at - 1) != isWord(at) ? at : FAILED;
      }
    }
    return FAILED;
  }

  private int afterText(byte[] text, int at) {
    if (text.length > length - at) {
      return FAILED;
    }
    for (int i = 0; i < text.length; i++) {
      if (Memory.getByte(address + at + i) != text[i]) {
        return FAILED;
      }
    }
    return at + text.length;
  }

  private int afterOne(CharacterSet set, int at) {
    return at < length && set.contains(address + at)
        ? at + Utf8.width(Memory.getByte(address + at))
        : FAILED;
  }

  private int shortestRun(RegexNode run, int from) {
    int at = from;
    for (int left = run.min; left > 0 && at != FAILED; left--) {
      at = afterOne(run.set, at);
    }
    return at;
  }

  private int longestRun(RegexNode run, int shortest) {
    if (shortest != FAILED && run.max == RegexNode.UNBOUNDED) {
      return run.set.span(address, shortest, length);
    }
    int at = shortest;
    for (int left = run.max - run.min, next;
        left > 0 && at != FAILED && (next = afterOne(run.set, at)) != FAILED;
        left--) {
      at = next;
    }
    return at;
  }

  private int greedy(RegexNode run, int from) {
    int shortest = shortestRun(run, from);
    // No step starts with a continuation byte, so backing off by bytes is backing off by
    // characters.
    for (int at = longestRun(run, shortest); at >= shortest && at != FAILED; at--) {
      int end = mayStart(run.next, at) ? match(run.next, at) : FAILED;
      if (end != FAILED) {
        return end;
      }
    }
    Cancellation.checkCaller();
    return FAILED;
  }

  private int lazy(RegexNode run, int from) {
    for (int at = shortestRun(run, from), count = run.min; at != FAILED; count++) {
      int end = mayStart(run.next, at) ? match(run.next, at) : FAILED;
      if (end != FAILED) {
        return end;
      }
      at = count < run.max ? afterOne(run.set, at) : FAILED;
    }
    Cancellation.checkCaller();
    return FAILED;
  }

  private boolean isLastLineBreak(int at) {
    int first = Utf8.codePoint(address + at);
    if (at + Utf8.width(Memory.getByte(address + at)) < length) {
      return at + 2 == length && first == '\r' && Memory.getByte(address + at + 1) == '\n';
    }
    return first == '\n'
        ? at == 0 || Memory.getByte(address + at - 1) != '\r'
        : RegexCompiler.LINE_BREAKS.indexOf(first) >= 0;
  }

  private boolean isWord(int at) {
    int character = at < start || at == length ? ' ' : Memory.getByte(address + at);
    return character == '_' || Character.isLetterOrDigit(character);
  }

  @Override
  public boolean skip(int characters) {
    start = Utf8.skip(address, length, 0, characters);
    resume = start;
    return start < length;
  }

  @Override
  public int groupCount() {
    return program.groupCount();
  }

  @Override
  public int start(int group) {
    return bounds[2 * group];
  }

  @Override
  public int end(int group) {
    return bounds[2 * group + 1];
  }

  @Override
  public int length() {
    return length;
  }

  @Override
  public int charactersBefore(int position) {
    return Utf8.count(address, position);
  }

  @Override
  public void write(int from, int to, BytesVector out) {
    out.write(address + from, to - from);
  }

  @Override
  public boolean writeGroup(String name, BytesVector out) {
    return false;
  }
}
