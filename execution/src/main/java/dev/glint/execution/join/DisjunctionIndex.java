package dev.glint.execution.join;

import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FixedVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.Rows;
import dev.glint.execution.vector.Selection;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataTypes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The index of a join on OR: one index for the equalities of each branch. A probe row's candidates
 * are the merge of its chains in them, so each comes once, in ascending order. The join's own keys
 * count through their group, which is one more key of every branch.
 */
final class DisjunctionIndex implements SecondaryIndex {
  private final List<JoinAlternative> alternatives;
  private final JoinIndex[] indexes;

  /** Whether there are several groups. */
  private final boolean grouped;

  DisjunctionIndex(
      List<JoinAlternative> alternatives,
      JoinTable table,
      KeyGroups groups,
      SharedWork work,
      Arena arena) {
    this.alternatives = alternatives;
    this.indexes = new JoinIndex[alternatives.size()];
    this.grouped = groups.ends()[groups.rows()[0]] < table.size();
    FlatVector firstRows = firstRows(groups, table.size(), arena);
    for (int i = 0; i < indexes.length; i++) {
      JoinAlternative alternative = alternatives.get(i);
      int[] rows = Rows.sequence(new int[table.size()], 0, table.size());
      int count = Rows.dropNulls(firstRows, rows, table.size());
      List<FlatVector> keys = new ArrayList<>();
      for (Expression key : alternative.buildKeys()) {
        FlatVector values = table.compute(key, arena);
        count = alternative.nullsMatch() ? count : Rows.dropNulls(values, rows, count);
        keys.add(values);
      }
      if (grouped) {
        keys.add(firstRows);
      }
      indexes[i] =
          JoinIndex.of(
              keys.toArray(new FlatVector[0]),
              alternative.nullsMatch(),
              table.size(),
              rows,
              count,
              work,
              arena);
    }
  }

  /** For each row the first of its group, or NULL if it is in none. */
  private static FlatVector firstRows(KeyGroups groups, int size, Arena arena) {
    int[] firsts = new int[size];
    Arrays.fill(firsts, JoinIndex.END);
    for (int first = 0; first < size; first++) {
      for (int i = groups.starts()[first]; i < groups.ends()[first]; i++) {
        firsts[groups.rows()[i]] = first;
      }
    }
    FixedVector vector = new FixedVector(DataTypes.IntegerType, arena);
    for (int first : firsts) {
      if (first == JoinIndex.END) {
        vector.appendNull();
      } else {
        vector.appendInteger(first);
      }
    }
    return vector;
  }

  @Override
  public Candidates candidates(KeyCandidates equalKeys, ExpressionBinder binder) {
    return new MergedChains(equalKeys, binder);
  }

  private final class MergedChains implements Candidates {
    private final KeyCandidates equalKeys;
    private final int ways = indexes.length;
    private final Evaluator[][] keys = new Evaluator[ways][];
    private final JoinIndex.Lookup[] lookups = new JoinIndex.Lookup[ways];
    private final Selection entries;
    private final FixedVector groups;

    /** For each entry, its next row in each index. */
    private int[] cursors = {};

    private int[] found = {};
    private int[] firsts = {};

    MergedChains(KeyCandidates equalKeys, ExpressionBinder binder) {
      this.equalKeys = equalKeys;
      this.entries = new Selection(binder.arena());
      this.groups = new FixedVector(DataTypes.IntegerType, binder.arena());
      Arrays.setAll(keys, way -> binder.evaluators(alternatives.get(way).probeKeys()));
      Arrays.setAll(lookups, way -> indexes[way].newLookup());
    }

    @Override
    public int start(Batch probe, int[] probeRows) {
      int count = equalKeys.start(probe, probeRows);
      if (count == 0) {
        return 0;
      }
      cursors = Rows.ensure(cursors, count * ways);
      found = Rows.ensure(found, count);
      firsts = Rows.ensure(firsts, count);
      Arrays.fill(cursors, 0, count * ways, JoinIndex.END);
      Memory.copy(equalKeys.cursors(), 0, groups.resize(count), count);
      Batch rows = entries.subset(probe, probeRows, count);
      for (int way = 0; way < ways; way++) {
        lookUp(way, rows);
      }
      int left = 0;
      for (int entry = 0; entry < count; entry++) {
        if (!isExhausted(entry)) {
          System.arraycopy(cursors, entry * ways, cursors, left * ways, ways);
          probeRows[left++] = probeRows[entry];
        }
      }
      return left;
    }

    private void lookUp(int way, Batch rows) {
      Vector[] values = new Vector[keys[way].length + (grouped ? 1 : 0)];
      Arrays.setAll(values, key -> key < keys[way].length ? keys[way][key].evaluate(rows) : groups);
      int count = lookups[way].find(values, rows.size(), found, firsts);
      for (int i = 0; i < count; i++) {
        cursors[found[i] * ways + way] = firsts[i];
      }
    }

    @Override
    public int take(int entry, int[] buildRows, int from, int to) {
      int at = from;
      for (int row = least(entry); row != JoinIndex.END && at < to; row = least(entry)) {
        buildRows[at++] = row;
        for (int way = 0; way < ways; way++) {
          if (cursors[entry * ways + way] == row) {
            cursors[entry * ways + way] =
                indexes[way].hasDuplicates ? indexes[way].next[row] : JoinIndex.END;
          }
        }
      }
      return at;
    }

    @Override
    public boolean isExhausted(int entry) {
      return least(entry) == JoinIndex.END;
    }

    private int least(int entry) {
      int least = JoinIndex.END;
      for (int way = 0; way < ways; way++) {
        int row = cursors[entry * ways + way];
        least = Integer.compareUnsigned(row, least) < 0 ? row : least;
      }
      return least;
    }
  }
}
