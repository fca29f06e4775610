package dev.glint.formats.text;

import dev.glint.formats.file.Options;
import java.util.Arrays;

/** What a reader does with a record that does not fit the schema. */
public enum ParseMode {
  /** Gives NULL for what it cannot read. */
  PERMISSIVE,
  DROPMALFORMED,
  FAILFAST;

  /** What the option {@code mode} asks for. */
  public static ParseMode of(Options options, ParseMode otherwise) {
    return valueOf(
        options.choice(
            "mode", otherwise.name(), Arrays.stream(values()).map(ParseMode::name).toList()));
  }
}
