package dev.glint.formats.csv;

import dev.glint.error.TextFileErrors;
import dev.glint.formats.text.MalformedRecords;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Makes one table of files as people save them. Columns are matched by name, and those of a file
 * without a header by position. A column has one type, and in each file that file's spelling.
 */
final class ColumnsByName {
  private final List<CsvFileScan> files;
  private final CsvOptions options;
  private final CsvTypeInference guesser;
  private final List<FileConventions> conventions = new ArrayList<>();

  /** For each file, the position of each field, by the key of its name. */
  private final List<Map<String, Integer>> fields = new ArrayList<>();

  /** The names of the table's columns, by their keys. */
  private final Map<String, String> names = new LinkedHashMap<>();

  private final @Nullable StructType given;

  ColumnsByName(
      List<CsvFileScan> files,
      @Nullable StructType given,
      CsvOptions options,
      CsvTypeInference guesser,
      String location) {
    this.files = files;
    this.given = given;
    this.options = options;
    this.guesser = guesser;
    if (given != null) {
      for (StructField field : given) {
        if (!field.name().equals(options.corruptColumn())) {
          names.put(options.key(field.name()), field.name());
        }
      }
    }
    Set<ValueSpelling> named = options.namedSpellings();
    for (CsvFileScan file : files) {
      conventions.add(new FileConventions(file, guesser, named, location));
      fields.add(new HashMap<>());
    }
    boolean byPosition = options.given().flag("enforceSchema", false);
    for (int file = 0; file < files.size(); file++) {
      if (files.get(file).layout().hasNames() && (!byPosition || names.isEmpty())) {
        matchByName(file);
      }
    }
    for (int file = 0; file < files.size(); file++) {
      if (fields.get(file).isEmpty()) {
        matchByPosition(file);
      }
    }
  }

  /** The table's columns as each file has them. */
  List<CsvFile> files() {
    List<List<CsvColumn>> columns = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      columns.add(new ArrayList<>());
    }
    if (given == null) {
      for (String name : names.values()) {
        addColumn(name, null, columns);
      }
    } else {
      for (StructField field : given) {
        addColumn(field.name(), field.dataType(), columns);
      }
    }
    List<CsvFile> result = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      CsvFileScan survey = files.get(file);
      int width = survey.layout().hasNames() ? usedWidth(survey) : fields.get(file).size();
      result.add(new CsvFile(survey.layout(), width, columns.get(file), survey));
    }
    return result;
  }

  private void matchByName(int file) {
    CsvFileScan survey = files.get(file);
    List<String> own = survey.layout().names(options).subList(0, usedWidth(survey));
    List<String> added = new ArrayList<>();
    for (int field = 0; field < own.size(); field++) {
      fields.get(file).put(options.key(own.get(field)), field);
      if (!names.containsKey(options.key(own.get(field)))) {
        added.add(own.get(field));
      }
    }
    String path = survey.layout().file().path();
    if (added.size() == own.size() && !names.isEmpty()) {
      throw TextFileErrors.otherHeader(path, own, List.copyOf(names.values()));
    }
    if (!added.isEmpty() && own.size() - added.size() < names.size()) {
      MalformedRecords.warn(
          path + " lacks some of the columns " + names.values() + ", and has " + added + ".");
    }
    if (given == null) {
      for (String name : added) {
        names.put(options.key(name), name);
      }
    }
  }

  private void matchByPosition(int file) {
    CsvFileScan survey = files.get(file);
    if (names.isEmpty()) {
      for (String name : survey.layout().names(options).subList(0, usedWidth(survey))) {
        names.put(options.key(name), name);
      }
    }
    for (String key : names.keySet()) {
      fields.get(file).put(key, fields.get(file).size());
    }
  }

  /** Without the columns at the end that have neither a name nor a value. */
  private static int usedWidth(CsvFileScan file) {
    int width = file.layout().header().size();
    while (width > 1
        && file.layout().header().get(width - 1).isEmpty()
        && !file.columns().get(width - 1).hasValues) {
      width--;
    }
    return width;
  }

  private void addColumn(String name, @Nullable DataType stated, List<List<CsvColumn>> columns) {
    boolean corrupt = stated != null && name.equals(options.corruptColumn());
    List<Integer> positions = new ArrayList<>();
    List<ColumnGuess> guesses = new ArrayList<>();
    for (int file = 0; file < files.size(); file++) {
      int field = fields.get(file).getOrDefault(options.key(name), CsvColumn.ABSENT);
      List<ColumnGuess> own = files.get(file).columns();
      positions.add(corrupt ? CsvColumn.CORRUPT_RECORD : field);
      guesses.add(field < own.size() ? own.get(field) : new ColumnGuess());
    }
    ColumnGuess all = ColumnGuess.merged(guesses);
    List<Integer> possible = new ArrayList<>();
    for (ColumnGuess guess : guesses) {
      possible.add(guesser.possible(guess));
    }
    DataType type = stated;
    if (type == null) {
      type = options.infersTypes() ? guesser.commonType(all, possible) : DataTypes.StringType;
    }
    // An ambiguous number or date does not matter in a column that is read as text.
    if (type.equals(DataTypes.StringType)) {
      Collections.fill(possible, 0);
    } else {
      for (int file = 0; file < files.size(); file++) {
        possible.set(file, conventions.get(file).settle(guesses.get(file), name));
      }
      type = stated != null ? stated : guesser.commonType(all, possible);
    }
    for (int file = 0; file < files.size(); file++) {
      CellFormat format = guesser.formatOf(type, possible.get(file));
      columns.get(file).add(new CsvColumn(name, positions.get(file), format));
    }
  }
}
