package dev.glint.functions.variant;

import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.Loops;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantKey;
import dev.glint.execution.variant.VariantPath;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Vector;
import dev.glint.functions.kernel.TextArgument;

/**
 * Copies each row's VARIANT with one change. Its arguments are the VARIANT, a path, and any new
 * value. It serves one task.
 */
@SuppressWarnings("serial") // It is made in its task, and never sent.
final class VariantEditor implements Loops.RowFunction {
  /** A null in a long array takes one byte, and its offset four. */
  private static final int MOST_ELEMENTS = Variant.MAX_BYTES / 5;

  /** What is done at the end of the path. */
  enum Edit {
    INSERT,
    SET,
    /** As {@link #SET}, but only where there is a value. */
    REPLACE,
    APPEND,
    DELETE
  }

  private final String function;
  private final Edit edit;
  private final boolean lenient;
  private final TextArgument<VariantPath> paths;
  private final VariantBuilder out = new VariantBuilder();
  private final Variant original = new Variant();
  private final Variant added = new Variant();

  VariantEditor(Call call, Edit edit, boolean lenient) {
    this.function = call.function().name();
    this.edit = edit;
    this.lenient = lenient;
    this.paths = new TextArgument<>(call, 1, this::parse);
  }

  private VariantPath parse(String text) {
    VariantPath path = VariantPath.parse(text);
    if (path == null || (path.length() == 0 && edit != Edit.APPEND)) {
      throw VariantErrors.invalidPath(function, text, true);
    }
    return path;
  }

  @Override
  public void apply(Vector[] arguments, int row, FlatVector result) {
    VariantPath path = paths.get(arguments, row);
    if (edit != Edit.DELETE) {
      added.open(arguments[2], row);
    }
    try {
      out.start();
      copy(original.open(arguments[0], row), path, 0);
      out.finish(result);
    } catch (SqlError error) {
      if (!lenient || !VariantErrors.isRefusal(error)) {
        throw error;
      }
      result.appendNull();
    }
  }

  /** Appends a value that the steps before {@code step} lead to. */
  private void copy(Variant value, VariantPath path, int step) {
    boolean arrived = step == path.length();
    if (value.tag() != (arrived ? VariantTag.ARRAY : path.container(step))) {
      if (edit != Edit.DELETE) {
        throw VariantErrors.pathMismatch(function, path.toString());
      }
      out.append(value);
      return;
    }
    int count = value.countForWalk();
    int position = arrived ? -1 : path.position(step, value);
    out.begin();
    for (int i = 0; i < count; i++) {
      if (i != position) {
        out.appendMember(value, i);
      } else if (step + 1 < path.length() || edit == Edit.APPEND) {
        key(path, step);
        copy(value.child(i), path, step + 1);
      } else if (edit != Edit.DELETE) {
        key(path, step);
        out.append(added);
        if (edit == Edit.INSERT) {
          // In an object, the builder then refuses the repeated key.
          out.appendMember(value, i);
        }
      }
    }
    if (arrived) {
      out.append(added);
    } else if (position < 0 && (edit == Edit.INSERT || edit == Edit.SET)) {
      create(path, step, count);
    }
    out.end(value.tag());
  }

  /** Adds what the path names from {@code step} on, to an open container of so many members. */
  private void create(VariantPath path, int step, int count) {
    if (path.container(step) == VariantTag.ARRAY) {
      if (path.index(step) > MOST_ELEMENTS) {
        throw VariantErrors.tooLarge(Variant.MAX_BYTES);
      }
      for (int i = count; i < path.index(step); i++) {
        out.appendNull();
      }
    }
    key(path, step);
    if (step + 1 == path.length()) {
      out.append(added);
    } else {
      out.begin();
      create(path, step + 1, 0);
      out.end(path.container(step + 1));
    }
  }

  private void key(VariantPath path, int step) {
    VariantKey key = path.key(step);
    if (key != null) {
      out.key(key);
    }
  }
}
