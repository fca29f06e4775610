package dev.glint.execution.expression;

import dev.glint.core.task.Cancellation;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.ArenaFullException;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.Selection;
import dev.glint.jit.OutOfLine;
import java.util.function.Function;

/**
 * Evaluates expressions on a batch in pieces, whose values fit in {@link
 * dev.glint.execution.memory.BufferLimits#evaluationBytes}. Nearly always the one piece is the
 * batch.
 *
 * <p>The size of a value is not known before it is computed. So pure expressions are tried on many
 * rows under a ceiling, and if they reach it, are bound anew and tried on fewer. Others must see
 * each row once: their pieces start at one row, and double while the memory allows.
 *
 * @param <T> the bound expressions
 */
final class PiecewiseEvaluation<T> {
  private static final int MAX_ROWS = 1 << 16;
  private static final int SHRINK_FACTOR = 4;
  private static final int MIN_PIECES_BEFORE_GROWTH = 4;
  private static final int MAX_PIECES_BEFORE_GROWTH = 256;

  /** The work on one piece. */
  interface Step<T, R> {
    R run(T bound, Batch piece);
  }

  private final ExpressionBinder parent;
  private final Function<ExpressionBinder, T> binding;
  private final boolean isPure;
  private final long allowance;
  private Arena arena;
  private Selection view;
  private T bound;

  /** What smaller pieces would not save: constants, and what single rows have needed. */
  private long fixedBytes;

  private int maxRows;
  private int piecesBeforeGrowth = MIN_PIECES_BEFORE_GROWTH;
  private int fullPieces;
  private int pieceRows;

  @OutOfLine
  PiecewiseEvaluation(
      ExpressionBinder parent, boolean isPure, Function<ExpressionBinder, T> binding) {
    this.parent = parent;
    this.binding = binding;
    this.isPure = isPure;
    this.allowance = parent.arena().limits().evaluationBytes();
    this.maxRows = isPure ? MAX_ROWS : 1;
    bind();
  }

  /**
   * Runs a step on the {@link #pieceRows} rows from {@code first} on; valid until the next call.
   */
  @OutOfLine
  <R> R next(Batch batch, int first, Step<T, R> step) {
    while (true) {
      Cancellation.checkCaller();
      pieceRows = Math.min(maxRows, batch.size() - first);
      long before = arena.ownBytes();
      arena.setCeiling(isPure && pieceRows > 1 ? fixedBytes + allowance : Long.MAX_VALUE);
      try {
        R result = step.run(bound, view.range(batch, first, pieceRows));
        adapt(arena.ownBytes() - before);
        return result;
      } catch (ArenaFullException e) {
        if (!e.isFrom(arena)) {
          throw e;
        }
        shrink();
      } finally {
        arena.setCeiling(Long.MAX_VALUE);
      }
    }
  }

  /** The rows of the latest piece. */
  int pieceRows() {
    return pieceRows;
  }

  private void bind() {
    arena = parent.arena().child();
    view = new Selection(arena);
    bound = binding.apply(parent.forPieces(arena));
    fixedBytes = arena.ownBytes();
  }

  private void shrink() {
    arena.close();
    bind();
    maxRows = Math.max(1, pieceRows / SHRINK_FACTOR);
    piecesBeforeGrowth = Math.min(MAX_PIECES_BEFORE_GROWTH, 2 * piecesBeforeGrowth);
    fullPieces = 0;
  }

  private void adapt(long grownBytes) {
    boolean mayGrow = pieceRows == maxRows && maxRows < MAX_ROWS;
    if (isPure) {
      fixedBytes += pieceRows == 1 ? grownBytes : 0;
      if (mayGrow && ++fullPieces == piecesBeforeGrowth) {
        maxRows = Math.min(MAX_ROWS, 2 * maxRows);
        piecesBeforeGrowth = Math.max(MIN_PIECES_BEFORE_GROWTH, piecesBeforeGrowth * 3 / 4);
        fullPieces = 0;
      }
      return;
    }
    long usedBytes = arena.ownBytes() - fixedBytes;
    if (grownBytes > 0 && usedBytes > allowance) {
      maxRows = (int) Math.max(1, pieceRows * allowance / usedBytes);
    } else if (mayGrow && usedBytes <= allowance / 2) {
      maxRows = Math.min(MAX_ROWS, 2 * maxRows);
    }
  }
}
