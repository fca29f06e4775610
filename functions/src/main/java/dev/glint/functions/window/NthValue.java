package dev.glint.functions.window;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.window.Frames;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowFunction;
import dev.glint.execution.window.WindowKernel;
import dev.glint.execution.window.WindowSpan;
import dev.glint.sql.types.DataType;

/** The value of row {@code n} of the frame; the first is 1, and the last is -1. */
public record NthValue(DataType type, long n, boolean ignoreNulls) implements WindowFunction {
  @Override
  public String name() {
    return "nth_value";
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public boolean usesFrame() {
    return true;
  }

  @Override
  public WindowKernel open(WindowArguments arguments, Arena arena) {
    return new ValuePicker(type, ignoreNulls, arguments, arena) {
      @Override
      void findSources(WindowSpan span, Frames frames, int[] into) {
        int[] starts = frames.starts();
        int[] ends = frames.ends();
        for (int i = 0; i < span.count(); i++) {
          into[i] = nth(n, starts[i], ends[i]);
        }
      }
    };
  }
}
