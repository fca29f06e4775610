package dev.glint.functions.window;

import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.Vector;
import dev.glint.execution.window.Frame;
import dev.glint.execution.window.Frames;
import dev.glint.execution.window.WindowArguments;
import dev.glint.execution.window.WindowFunction;
import dev.glint.execution.window.WindowKernel;
import dev.glint.execution.window.WindowSpan;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import java.util.Locale;

/** A function of a row's place in its partition. */
record Ranking(Measure measure) implements WindowFunction {
  enum Measure {
    ROW_NUMBER,
    RANK,
    DENSE_RANK,
    PERCENT_RANK,
    CUME_DIST
  }

  @Override
  public String name() {
    return measure.name().toLowerCase(Locale.ROOT);
  }

  @Override
  public DataType type() {
    return measure == Measure.PERCENT_RANK || measure == Measure.CUME_DIST
        ? DataTypes.DoubleType
        : DataTypes.IntegerType;
  }

  @Override
  public boolean nullable() {
    return false;
  }

  @Override
  public boolean usesPeers() {
    return measure != Measure.ROW_NUMBER;
  }

  @Override
  public boolean countsPeers() {
    return measure == Measure.DENSE_RANK;
  }

  @Override
  public Frame reads() {
    return Frame.ofRow(0);
  }

  @Override
  public WindowKernel open(WindowArguments arguments, Arena arena) {
    FixedVector out = new FixedVector(type(), arena);
    return new WindowKernel() {
      private int denseRank;

      @Override
      public Vector compute(WindowSpan span, Frames frames) {
        long to = out.resize(span.count());
        switch (measure) {
          case ROW_NUMBER -> rowNumbers(span, to);
          case RANK -> ranks(span, to);
          case DENSE_RANK -> denseRank = denseRanks(span, denseRank, to);
          case PERCENT_RANK -> percentRanks(span, to);
          case CUME_DIST -> shares(span, to);
        }
        return out;
      }
    };
  }

  private static void rowNumbers(WindowSpan span, long to) {
    int[] starts = span.partitionStarts();
    int next = span.rowsBefore() + span.first() + 1;
    for (int i = 0; i < span.count(); i++) {
      Memory.putInt(to + 4L * i, next + i - starts[i]);
    }
  }

  private static void ranks(WindowSpan span, long to) {
    int[] starts = span.partitionStarts();
    int[] peers = span.peerStarts();
    for (int i = 0; i < span.count(); i++) {
      Memory.putInt(to + 4L * i, span.rowsBefore() + peers[i] - starts[i] + 1);
    }
  }

  private static int denseRanks(WindowSpan span, int previous, long to) {
    int[] starts = span.partitionStarts();
    int[] peers = span.peerStarts();
    int rank = previous;
    for (int i = 0; i < span.count(); i++) {
      int row = span.first() + i;
      rank = row == starts[i] ? 1 : rank + (row == peers[i] ? 1 : 0);
      Memory.putInt(to + 4L * i, span.peerGroupsBefore() + rank);
    }
    return rank;
  }

  private static void percentRanks(WindowSpan span, long to) {
    int[] starts = span.partitionStarts();
    int[] ends = span.partitionEnds();
    int[] peers = span.peerStarts();
    for (int i = 0; i < span.count(); i++) {
      double others = Math.max(1, span.rowsOutside() + ends[i] - starts[i] - 1);
      Memory.putDouble(to + 8L * i, (span.rowsBefore() + peers[i] - starts[i]) / others);
    }
  }

  private static void shares(WindowSpan span, long to) {
    int[] starts = span.partitionStarts();
    int[] ends = span.partitionEnds();
    int[] peers = span.peerEnds();
    for (int i = 0; i < span.count(); i++) {
      double all = span.rowsOutside() + ends[i] - starts[i];
      Memory.putDouble(to + 8L * i, (span.rowsBefore() + peers[i] - starts[i]) / all);
    }
  }
}
