package dev.glint.formats.arrow;

import static java.util.Objects.requireNonNull;

import dev.glint.error.FileErrors;
import dev.glint.error.SqlError;
import dev.glint.execution.memory.Arena;
import dev.glint.execution.scan.BatchReader;
import dev.glint.execution.scan.Splits;
import dev.glint.execution.vector.Batch;
import dev.glint.execution.vector.FlatVector;
import dev.glint.formats.arrow.ArrowFile.DictionaryBlock;
import dev.glint.formats.file.Unreadable;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Reads the batches of one task, a window at a time, and only the buffers of wanted columns. */
final class ArrowReader extends BatchReader<ArrowSource.Part> {

  private final Factory scan;
  private final Arena arena;
  private final MessageBody body;
  private final FlatVector[] vectors;
  private final Map<Long, FlatVector> dictionaries = new HashMap<>();

  /** For each column of the scan, its field in the file or -1, and its values in this batch. */
  private final int[] positions;

  private final @Nullable StoredArray[] arrays;
  private Arena dictionaryArena;
  private List<DictionaryBlock> loaded = List.of();
  private List<ArrowField> fields = List.of();
  private Iterator<ArrowBlock> batches = Collections.emptyIterator();
  private ArrowSource.@Nullable Part part;
  private ArrowInput.@Nullable Open file;
  private long suspect;
  private int batchRows;
  private int windowRows;
  private int nextRow;

  /** Makes the reader of each task. */
  record Factory(List<StructField> columns, int batchSize, boolean caseSensitive)
      implements Splits.ReaderFactory<ArrowSource.Part> {
    @Override
    public ArrowReader create(Arena arena) {
      return new ArrowReader(this, arena);
    }
  }

  private ArrowReader(Factory scan, Arena arena) {
    super(arena);
    this.scan = scan;
    this.arena = arena;
    this.body = new MessageBody(arena);
    this.vectors = FlatVector.of(scan.columns.stream().map(StructField::dataType).toList(), arena);
    this.positions = new int[vectors.length];
    this.arrays = new StoredArray[vectors.length];
    this.dictionaryArena = arena.child();
    this.windowRows = scan.batchSize;
  }

  @Override
  public void open(ArrowSource.Part part) {
    close();
    this.part = part;
    file = part.file().input().open();
    fields = part.file().fields();
    for (int column = 0; column < positions.length; column++) {
      positions[column] = find(scan.columns.get(column), part.file());
    }
    ArrowFile.Run run = part.file().runs().get(0);
    try {
      if (run.dictionaries() != loaded) {
        loadDictionaries(run.dictionaries());
      }
    } catch (Unreadable e) {
      throw explain(e);
    }
    batches = run.batches().iterator();
    batchRows = 0;
    nextRow = 0;
  }

  @Override
  protected @Nullable Batch nextBatch() {
    try {
      while (nextRow == batchRows) {
        if (!batches.hasNext()) {
          requireNonNull(part).file().input().checkUnchanged();
          return null;
        }
        openBatch(batches.next());
      }
      int count = fitWindow();
      for (int column = 0; column < vectors.length; column++) {
        fill(vectors[column], arrays[column], count);
      }
      nextRow += count;
      return Batch.of(count, vectors);
    } catch (Unreadable e) {
      throw explain(e);
    }
  }

  @Override
  public void close() {
    if (file != null) {
      file.close();
      file = null;
    }
  }

  /** How many of the next rows make a batch. */
  private int fitWindow() {
    int count = (int) Math.min(Math.min(2L * windowRows, scan.batchSize), batchRows - nextRow);
    while (count > 1 && copyBytes(count) > arena.limits().batchBytes()) {
      count /= 2;
      windowRows = count;
    }
    windowRows = Math.max(windowRows, count);
    return count;
  }

  private long copyBytes(int count) {
    long bytes = 0;
    for (StoredArray array : arrays) {
      bytes +=
          array == null
              ? (long) Long.BYTES * count
              : array.copyBytes(nextRow, count, arena.limits().batchBytes());
    }
    return bytes;
  }

  private void fill(FlatVector vector, @Nullable StoredArray array, int count) {
    vector.reset();
    if (array != null) {
      array.append(nextRow, count, vector);
    }
    while (vector.size() < count) {
      vector.appendNull();
    }
  }

  /** A field of exactly the column's name comes before one that differs in letter case. */
  private int find(StructField column, ArrowFile stored) {
    String name = column.name();
    List<String> names = fields.stream().map(ArrowField::name).toList();
    boolean exact = scan.caseSensitive || names.contains(name);
    int found = -1;
    for (int i = 0; i < names.size(); i++) {
      if (exact ? names.get(i).equals(name) : names.get(i).equalsIgnoreCase(name)) {
        if (found >= 0) {
          throw refusal(stored, name, "more than one column has that name");
        }
        found = i;
      }
    }
    DataType type = found < 0 ? column.dataType() : fields.get(found).stored().type();
    if (type == null) {
      throw stored.unsupported(fields.get(found));
    } else if (!ArrowFile.fits(type, column.dataType())) {
      throw refusal(
          stored,
          name,
          "it holds " + type.simpleString() + ", not " + column.dataType().simpleString());
    }
    return found;
  }

  private static SqlError refusal(ArrowFile stored, String column, String reason) {
    return FileErrors.unreadable(stored.input().name(), "the column `" + column + "`", reason);
  }

  private void openBatch(ArrowBlock batch) {
    suspect = batch.position();
    body.open(requireNonNull(file), batch);
    Arrays.fill(arrays, null);
    int[] columnOfField = new int[fields.size()];
    Arrays.fill(columnOfField, -1);
    for (int column = 0; column < positions.length; column++) {
      if (positions[column] >= 0) {
        columnOfField[positions[column]] = column;
      }
    }
    Unreadable.unless(
        fields.isEmpty() || batch.lengths().length > 0 && batch.lengths()[0] == batch.rows(),
        "its fields and it differ in their number of rows");
    for (int field = 0; field < fields.size(); field++) {
      if (columnOfField[field] < 0) {
        body.skip(fields.get(field));
      } else {
        arrays[columnOfField[field]] = new StoredArray(fields.get(field), body, dictionaries);
      }
    }
    for (int column = 0; column < positions.length; column++) {
      arrays[column] = positions[column] < 0 ? null : arrays[columnOfField[positions[column]]];
    }
    nextRow = requireNonNull(part).firstRow();
    batchRows = (int) Math.min(batch.rows(), nextRow + part.weight());
  }

  private void loadDictionaries(List<DictionaryBlock> blocks) {
    dictionaryArena.close();
    dictionaryArena = arena.child();
    dictionaries.clear();
    Map<Long, ArrowField> wanted = new HashMap<>();
    for (int position : positions) {
      if (position >= 0) {
        collectEncoded(fields.get(position), wanted);
      }
    }
    for (DictionaryBlock block : blocks) {
      ArrowField field = wanted.get(block.dictionary());
      if (field != null) {
        suspect = block.values().position();
        Unreadable.unless(
            !field.usesDictionary(), "Glint does not read a dictionary inside a dictionary");
        DataType type = requireNonNull(field.stored().type());
        FlatVector values =
            dictionaries.computeIfAbsent(
                block.dictionary(), id -> FlatVector.of(type, dictionaryArena));
        body.open(requireNonNull(file), block.values());
        new StoredArray(field, body, dictionaries).append(0, block.values().rows(), values);
      }
    }
    loaded = blocks;
  }

  private static void collectEncoded(ArrowField field, Map<Long, ArrowField> found) {
    if (field.indices() != null) {
      found.put(field.indices().dictionary(), field.decoded());
    } else {
      field.children().forEach(child -> collectEncoded(child, found));
    }
  }

  private SqlError explain(Unreadable fault) {
    return requireNonNull(part).file().input().explain(fault, "the batch at byte " + suspect);
  }
}
