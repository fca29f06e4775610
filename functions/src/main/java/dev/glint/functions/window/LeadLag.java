package dev.glint.functions.window;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.Frames;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowFunction;
import dev.glint.execution.window.WindowKernel;
import dev.glint.execution.window.WindowSpan;
import dev.glint.sql.types.DataType;

/** {@code lead}, or {@code lag} when the offset is negative. */
record LeadLag(DataType type, long offset, boolean ignoreNulls) implements WindowFunction {
  @Override
  public String name() {
    return offset < 0 ? "lag" : "lead";
  }

  @Override
  public boolean nullable() {
    return true;
  }

  @Override
  public Frame reads() {
    return ignoreNulls ? Frame.WHOLE_PARTITION : Frame.ofRow(offset);
  }

  @Override
  public WindowKernel open(WindowArguments arguments, Arena arena) {
    return new ValuePicker(type, ignoreNulls, arguments, arena) {
      @Override
      void findSources(WindowSpan span, Frames frames, int[] into) {
        int[] starts = span.partitionStarts();
        int[] ends = span.partitionEnds();
        for (int i = 0; i < span.count(); i++) {
          int row = span.first() + i;
          into[i] =
              offset < 0
                  ? nth(offset, starts[i], row)
                  : offset > 0 ? nth(offset, row + 1, ends[i]) : row;
        }
      }
    };
  }
}
