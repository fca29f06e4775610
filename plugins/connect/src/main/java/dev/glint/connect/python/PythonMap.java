package dev.glint.connect.python;

import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.UserTableFunction;
import dev.glint.error.PythonErrors;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;

/** {@code mapInPandas}, {@code applyInPandas}, a cogroup, and their forms for Arrow. */
final class PythonMap implements UserTableFunction {
  /** An input, and the expressions by which its rows are grouped. */
  record Grouped(Relation input, List<Expr> keys) {}

  private final SessionWorkers workers;
  private final PythonCode code;
  private final StructType schema;
  private final List<Grouped> sides;

  private PythonMap(
      SessionWorkers workers, PythonCode code, StructType schema, List<Grouped> sides) {
    this.workers = workers;
    this.code = code;
    this.schema = schema;
    this.sides = sides;
  }

  static Relation ofPartitions(
      SessionWorkers workers, PythonCode code, DataType type, Relation input) {
    return call(
        workers, code, EvalType.Shape.PARTITION, type, List.of(new Grouped(input, List.of())));
  }

  static Relation ofGroups(SessionWorkers workers, PythonCode code, DataType type, Grouped input) {
    return call(workers, code, EvalType.Shape.GROUP, type, List.of(input));
  }

  static Relation ofCogroups(
      SessionWorkers workers, PythonCode code, DataType type, Grouped left, Grouped right) {
    if (left.keys().size() != right.keys().size()) {
      throw PythonErrors.cogroupKeys(left.keys().size(), right.keys().size());
    }
    return call(workers, code, EvalType.Shape.COGROUP, type, List.of(left, right));
  }

  private static Relation call(
      SessionWorkers workers,
      PythonCode code,
      EvalType.Shape shape,
      DataType type,
      List<Grouped> sides) {
    if (code.kind().shape != shape) {
      throw PythonErrors.misplacedFunction(
          code.name(), "a map over a " + shape.name().toLowerCase(Locale.ROOT));
    }
    if (!(CharTypes.erase(type) instanceof StructType schema)) {
      throw PythonErrors.tableNotStruct(code.name());
    }
    return new Relation.UserTableCall(new PythonMap(workers, code, schema, sides), List.of());
  }

  @Override
  public String name() {
    return code.name();
  }

  @Override
  public Relation expand(List<Expr> arguments, CallSite site) {
    PythonRuntime runtime = PythonRuntime.of(workers, site.semantics());
    if (code.kind().shape == EvalType.Shape.PARTITION) {
      ResolvedQuery rows = site.resolve(sides.get(0).input());
      StructType input = (StructType) CharTypes.erase(rows.schema());
      return new PythonOperation(job(runtime, "maps:map_partition", List.of(), input), -1)
          .over(rows);
    }
    int keys = sides.get(0).keys().size();
    ResolvedQuery rows = site.resolve(GroupedRows.arrange(union(), keys, List.of()));
    List<Integer> positions = IntStream.range(keys, keys + sides.size()).boxed().toList();
    return new PythonOperation(
            job(runtime, "maps:map_groups", positions, GroupedRows.marked(rows)), keys)
        .over(rows);
  }

  /**
   * The rows of all sides: the keys, and a struct for each side that is NULL in the other's rows.
   */
  private Relation union() {
    List<Relation> branches = new ArrayList<>();
    for (Grouped side : sides) {
      List<Expr> columns = new ArrayList<>(side.keys());
      for (int i = 0; i < sides.size(); i++) {
        columns.add(
            i == branches.size()
                ? GroupedRows.wholeRow()
                : new Expr.Literal(DataTypes.NullType, null));
      }
      branches.add(GroupedRows.select(side.input(), columns));
    }
    return Relation.SetOperation.unionAll(branches);
  }

  private PythonJob job(
      PythonRuntime runtime, String handler, List<Integer> arguments, StructType input) {
    return new PythonJob(
        runtime,
        handler,
        List.of(new PythonJob.Applied(code, arguments, List.of())),
        input,
        schema,
        Metadata.empty());
  }
}
