package dev.glint.functions.record;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import dev.glint.execution.json.JsonSyntax;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A path of {@code get_json_object}: {@code $}, then {@code .name}, {@code ['name']}, {@code [3]}
 * and {@code [*]}.
 */
final class JsonPath {
  private static final Pattern STEP =
      Pattern.compile("\\[\\*]|\\[\\s*([0-9]{1,18})\\s*]|\\.\\s*([^.\\[]+)|\\['([^'?]+)']");
  private static final long EVERY = -1;

  /** A field if it has a name, or else an index or {@link #EVERY}. */
  private record Step(@Nullable String name, long index) {}

  /** How a value that the path reaches is written. */
  private enum Style {
    /** A string without its quotes. */
    BARE,
    QUOTED,
    /** An array as its elements. */
    FLAT
  }

  private final JsonSyntax syntax;
  private final List<Step> steps = new ArrayList<>();
  private final boolean valid;

  JsonPath(String path, JsonSyntax syntax) {
    this.syntax = syntax;
    Matcher step = STEP.matcher(path);
    int at = path.startsWith("$") ? 1 : -1;
    while (at > 0 && step.region(at, path.length()).lookingAt()) {
      String name = step.group(2) != null ? step.group(2) : step.group(3);
      steps.add(new Step(name, step.group(1) == null ? EVERY : Long.parseLong(step.group(1))));
      at = "*".equals(name) ? -1 : step.end();
    }
    this.valid = at == path.length();
  }

  /**
   * What the path selects; null if that is nothing, or if the path or the document is malformed.
   */
  @Nullable String select(byte[] document) {
    try (JsonParser parser = syntax.open(document, 0, document.length)) {
      List<String> found = new ArrayList<>(1);
      return valid && parser.nextToken() != null && select(parser, 0, Style.BARE, found)
          ? found.get(found.size() - 1)
          : null;
    } catch (IOException malformed) {
      return null;
    }
  }

  /**
   * Consumes a value, adds what the path from step {@code next} on selects, and tells if it did.
   */
  private boolean select(JsonParser parser, int next, Style style, List<String> found)
      throws IOException {
    JsonToken token = parser.currentToken();
    if (next == steps.size()) {
      if (token == JsonToken.START_ARRAY && style == Style.FLAT) {
        return selectInEach(parser, next, style, found) > 0;
      }
      return found.add(
          token == JsonToken.VALUE_STRING && style == Style.BARE
              ? parser.getText()
              : syntax.compact(parser));
    }
    Step step = steps.get(next);
    if (token != (step.name == null ? JsonToken.START_ARRAY : JsonToken.START_OBJECT)) {
      parser.skipChildren();
      return false;
    }
    if (isEvery(next)) {
      return selectEvery(parser, next, style, found);
    }
    boolean selected = false;
    for (long index = 0; !parser.nextToken().isStructEnd(); index++) {
      boolean wanted =
          step.name == null ? index == step.index : step.name.equals(parser.currentName());
      if (step.name != null && parser.nextToken() == JsonToken.VALUE_NULL) {
        continue;
      }
      if (wanted && !selected) {
        selected =
            select(
                parser,
                next + 1,
                step.name == null && isEvery(next + 1) ? Style.QUOTED : style,
                found);
      } else {
        parser.skipChildren();
      }
    }
    return selected;
  }

  private boolean isEvery(int position) {
    return position < steps.size()
        && steps.get(position).name == null
        && steps.get(position).index == EVERY;
  }

  private boolean selectEvery(JsonParser parser, int next, Style style, List<String> found)
      throws IOException {
    boolean twice = isEvery(next + 1);
    List<String> elements = new ArrayList<>();
    int count =
        selectInEach(
            parser,
            next + (twice ? 2 : 1),
            twice || style == Style.FLAT ? Style.FLAT : Style.QUOTED,
            elements);
    String joined = String.join(",", elements);
    if (twice || style == Style.QUOTED || count > 1) {
      found.add("[" + joined + "]");
    } else if (count == 1) {
      found.add(joined);
    }
    return count > 0;
  }

  private int selectInEach(JsonParser parser, int next, Style style, List<String> found)
      throws IOException {
    int count = 0;
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      count += select(parser, next, style, found) ? 1 : 0;
    }
    return count;
  }
}
