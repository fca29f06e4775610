package dev.glint.functions.string;

import dev.glint.error.GeneralErrors;
import dev.glint.execution.vector.BytesVector;
import java.nio.charset.StandardCharsets;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Matches any pattern, through {@code java.util.regex}. Positions count UTF-16 units. */
final class JavaMatcher implements TextMatcher {
  private final Matcher matcher;
  private String text = "";

  /** Where the last write ended, in the text and in its vector, if that split a surrogate pair. */
  private int splitPosition;

  private int splitDataLength;
  private int splitRow;

  JavaMatcher(Pattern pattern) {
    this.matcher = pattern.matcher("");
  }

  JavaMatcher reset(String newText) {
    text = newText;
    splitPosition = -1;
    matcher.reset(new CancellableText(text));
    return this;
  }

  @Override
  public boolean find() {
    try {
      return matcher.find();
    } catch (StackOverflowError e) {
      throw GeneralErrors.limitExceeded(
          "Matching '" + matcher.pattern() + "' against " + text.length() + " characters",
          "the thread's stack");
    }
  }

  @Override
  public boolean skip(int characters) {
    if (characters >= charactersBefore(text.length())) {
      return false;
    }
    matcher.region(text.offsetByCodePoints(0, characters), text.length());
    return true;
  }

  @Override
  public int groupCount() {
    return matcher.groupCount();
  }

  @Override
  public int start(int group) {
    return matcher.start(group);
  }

  @Override
  public int end(int group) {
    return matcher.end(group);
  }

  @Override
  public int length() {
    return text.length();
  }

  @Override
  public int charactersBefore(int position) {
    return text.codePointCount(0, position);
  }

  /** An empty match may split a surrogate pair. Each half is a question mark unless they meet. */
  @Override
  public void write(int from, int to, BytesVector out) {
    if (from == to) {
      return;
    }
    int rejoined =
        from == splitPosition && out.dataLength() == splitDataLength && out.size() == splitRow
            ? 1
            : 0;
    out.rewind(out.dataLength() - rejoined);
    byte[] bytes = text.substring(from - rejoined, to).getBytes(StandardCharsets.UTF_8);
    out.write(bytes, 0, bytes.length);
    splitPosition = Character.isHighSurrogate(text.charAt(to - 1)) ? to : -1;
    splitDataLength = out.dataLength();
    splitRow = out.size();
  }

  @Override
  public boolean writeGroup(String name, BytesVector out) {
    int from;
    try {
      from = matcher.start(name);
    } catch (IllegalArgumentException unknown) {
      return false;
    }
    write(from, matcher.end(name), out);
    return true;
  }
}
