package dev.glint.functions.record;

import dev.glint.execution.json.JsonTape;
import dev.glint.execution.json.JsonTape.Token;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.BytesVector;
import dev.glint.jit.OutOfLine;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A path of {@code get_json_object}: {@code $}, then {@code .name}, {@code ['name']}, {@code [3]}
 * and {@code [*]}. It belongs to one thread.
 */
final class JsonPath {
  private static final Pattern STEP =
      Pattern.compile("\\[\\*]|\\[\\s*([0-9]{1,18})\\s*]|\\.\\s*([^.\\[]+)|\\['([^'?]+)']");
  private static final long EVERY = -1;

  /** In place of where a list starts: the item is the whole result. */
  private static final int NO_LIST = -1;

  /** A field if it has a name, or else an index or {@link #EVERY}. */
  private static final class Step {
    final byte @Nullable [] name;
    final long index;

    Step(@Nullable String name, long index) {
      this.name = name == null ? null : name.getBytes(StandardCharsets.UTF_8);
      this.index = index;
    }
  }

  /** How a value that the path reaches is written. */
  private enum Style {
    /** A string without its quotes. */
    BARE,
    QUOTED,
    /** An array as its elements. */
    FLAT
  }

  private final Step[] steps;
  private final boolean valid;

  /** Where the result that is being written starts. */
  private int start;

  JsonPath(String path) {
    List<Step> parsed = new ArrayList<>();
    Matcher step = STEP.matcher(path);
    int at = path.startsWith("$") ? 1 : -1;
    while (at > 0 && step.region(at, path.length()).lookingAt()) {
      String name = step.group(2) != null ? step.group(2) : step.group(3);
      parsed.add(new Step(name, step.group(1) == null ? EVERY : Long.parseLong(step.group(1))));
      at = "*".equals(name) ? -1 : step.end();
    }
    this.steps = parsed.toArray(new Step[0]);
    this.valid = at == path.length();
  }

  /**
   * Appends what the path selects; NULL if that is nothing, or there is no valid path or document.
   */
  void select(@Nullable JsonTape tape, BytesVector out) {
    start = out.dataLength();
    if (valid && tape != null && select(tape, JsonTape.ROOT, 0, Style.BARE, NO_LIST, out)) {
      out.endValue();
    } else {
      out.rewind(start);
      out.appendNull();
    }
  }

  /**
   * Writes what the path from step {@code next} on selects in a value, and tells if there is any.
   *
   * @param list where in {@code out} the items start that this one joins
   */
  @OutOfLine
  private boolean select(
      JsonTape tape, int value, int next, Style style, int list, BytesVector out) {
    if (next == steps.length) {
      if (style == Style.FLAT && tape.is(value, Token.ARRAY)) {
        return selectInEach(tape, value, next, style, list, out) > 0;
      }
      startItem(list, out);
      if (style == Style.BARE) {
        tape.writeText(value, out);
      } else {
        tape.writeJson(value, out);
      }
      return true;
    }
    byte[] wanted = steps[next].name;
    if (!tape.is(value, wanted == null ? Token.ARRAY : Token.OBJECT)) {
      return false;
    }
    int end = tape.next(value);
    int at = JsonTape.firstChild(value);
    if (wanted != null) {
      for (; at < end; at = tape.nextMember(at)) {
        if (tape.spells(at, wanted)
            && !tape.is(JsonTape.valueOf(at), Token.NULL)
            && select(tape, JsonTape.valueOf(at), next + 1, style, list, out)) {
          return true;
        }
      }
      return false;
    }
    if (isEvery(next)) {
      return selectEvery(tape, value, next, style, list, out);
    }
    for (long left = steps[next].index; left > 0 && at < end; left--) {
      at = tape.next(at);
    }
    return at < end
        && select(tape, at, next + 1, isEvery(next + 1) ? Style.QUOTED : style, list, out);
  }

  private void startItem(int list, BytesVector out) {
    if (list == NO_LIST) {
      out.rewind(start);
    } else if (out.dataLength() > list) {
      out.write((byte) ',');
    }
  }

  private boolean isEvery(int position) {
    return position < steps.length
        && steps[position].name == null
        && steps[position].index == EVERY;
  }

  /** A single match has no brackets around it, unless it lies in another list. */
  private boolean selectEvery(
      JsonTape tape, int array, int next, Style style, int list, BytesVector out) {
    boolean twice = isEvery(next + 1);
    int before = list == NO_LIST ? start : out.dataLength();
    startItem(list, out);
    out.write((byte) '[');
    int items = out.dataLength();
    int count =
        selectInEach(
            tape,
            array,
            next + (twice ? 2 : 1),
            twice || style == Style.FLAT ? Style.FLAT : Style.QUOTED,
            items,
            out);
    if (twice || style == Style.QUOTED || count > 1) {
      out.write((byte) ']');
    } else if (count == 1) {
      Memory.copy(
          out.dataAddress() + items, out.dataAddress() + items - 1, out.dataLength() - items);
      out.rewind(out.dataLength() - 1);
    } else {
      out.rewind(before);
    }
    return count > 0;
  }

  private int selectInEach(
      JsonTape tape, int array, int next, Style style, int list, BytesVector out) {
    int count = 0;
    for (int at = JsonTape.firstChild(array); at < tape.next(array); at = tape.next(at)) {
      count += select(tape, at, next, style, list, out) ? 1 : 0;
    }
    return count;
  }
}
