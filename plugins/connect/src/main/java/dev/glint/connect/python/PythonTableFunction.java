package dev.glint.connect.python;

import dev.glint.analyzer.CharTypes;
import dev.glint.analyzer.ResolvedQuery;
import dev.glint.analyzer.UserTableFunction;
import dev.glint.error.GeneralErrors;
import dev.glint.error.PythonErrors;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A Python table function. Its rows stream from the worker, except in a lateral join, where each
 * input row gets an array of them.
 *
 * @param returnType null if the class's {@code analyze} decides it for each call
 */
record PythonTableFunction(SessionWorkers workers, PythonCode code, @Nullable DataType returnType)
    implements UserTableFunction {
  PythonTableFunction {
    if (code.kind().shape != EvalType.Shape.TABLE) {
      throw PythonErrors.misplacedFunction(code.name(), "FROM");
    } else if (returnType != null && !(returnType instanceof StructType)) {
      throw PythonErrors.tableNotStruct(code.name());
    }
  }

  @Override
  public String name() {
    return code.name();
  }

  @Override
  public Relation expand(List<Expr> written, CallSite site) {
    PythonRuntime runtime = PythonRuntime.of(workers, site.semantics());
    TableCallArguments arguments = TableCallArguments.resolve(name(), written, site);
    Expr.TableArgument table = arguments.table();
    Expr row = GroupedRows.wholeRow();
    PythonCode analyzed = code;
    DataType type = returnType;
    if (type == null) {
      TableAnalysis analysis = TableAnalysis.ask(runtime, code, arguments);
      SqlParser parser = new SqlParser(site.semantics());
      table = analysis.arrange(table, parser);
      row = analysis.row(parser);
      analyzed = code.followedBy(List.of(analysis.result()));
      type = analysis.schema();
    }
    StructType schema = (StructType) CharTypes.erase(type);
    boolean takesValues = table == null && code.kind() != EvalType.ARROW_TABLE;
    if (arguments.areLateral() && !takesValues) {
      throw GeneralErrors.unsupported(
          "a lateral call of a Python table function that takes a table or Arrow arrays");
    }
    if (site.nested() && takesValues) {
      Expr rows =
          new Expr.UserCall(PythonFunction.givingRows(workers, analyzed, schema), written, false);
      return new Relation.TableFunction("inline", List.of(rows), null);
    }
    ResolvedQuery input = site.resolve(input(arguments, table, row));
    int keys = table == null ? 0 : table.partitionBy().size();
    int first = table == null ? 0 : keys + table.orderBy().size();
    Metadata details =
        new MetadataBuilder()
            .putLong("table", table == null ? -1 : first + arguments.tablePosition())
            .build();
    var job =
        new PythonJob(
            runtime,
            "tables:map_groups",
            List.of(arguments.passedTo(analyzed, first)),
            GroupedRows.marked(input),
            schema,
            details);
    return new PythonOperation(job, keys).over(input);
  }

  /** A row for each call of {@code eval}, laid out as {@link GroupedRows} has it. */
  private static Relation input(
      TableCallArguments arguments, Expr.@Nullable TableArgument table, Expr row) {
    if (table == null) {
      return GroupedRows.select(new Relation.OneRow(), arguments.written());
    }
    List<Expr> columns = new ArrayList<>(table.partitionBy());
    table.orderBy().forEach(key -> columns.add(key.value()));
    arguments
        .written()
        .forEach(argument -> columns.add(argument instanceof Expr.TableArgument ? row : argument));
    Relation rows = GroupedRows.select(table.query(), columns);
    return table.singlePartition() || !table.partitionBy().isEmpty()
        ? GroupedRows.arrange(rows, table.partitionBy().size(), table.orderBy())
        : rows;
  }
}
