package dev.glint.functions.aggregate;

import dev.glint.execution.memory.Arena;
import java.util.Arrays;
import java.util.function.IntToLongFunction;

/** How often each of some ascending numbers occurs, in a Fenwick tree of running totals. */
final class FenwickTree implements Distribution {
  private final Arena arena;
  private IntToLongFunction keyOfRank = rank -> rank;
  private long[] totals = {};
  private int ranks;
  private long size;

  FenwickTree(Arena arena) {
    this.arena = arena;
  }

  void reset(int rankCount, IntToLongFunction keys) {
    keyOfRank = keys;
    ranks = rankCount;
    size = 0;
    totals = arena.grow(totals, ranks + 1);
    Arrays.fill(totals, 0, ranks + 1, 0);
  }

  void add(int rank, long count) {
    size += count;
    for (int node = rank + 1; node <= ranks; node += node & -node) {
      totals[node] += count;
    }
  }

  @Override
  public long size() {
    return size;
  }

  @Override
  public long keyAt(long place) {
    int rank = 0;
    long left = place;
    for (int step = Integer.highestOneBit(ranks); step > 0; step >>= 1) {
      if (rank + step <= ranks && totals[rank + step] <= left) {
        rank += step;
        left -= totals[rank];
      }
    }
    return keyOfRank.applyAsLong(rank);
  }
}
