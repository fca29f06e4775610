package dev.glint.analyzer;

import dev.glint.error.CallErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.QueryErrors;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.cast.Casts;
import dev.glint.functions.declare.Declaration;
import dev.glint.logical.Attribute;
import dev.glint.logical.LogicalPlan;
import dev.glint.parser.SqlParser;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.syntax.Relation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Resolves the functions that give rows: {@code range} and the generators, in FROM or LATERAL VIEW.
 */
final class TableFunctions {
  private TableFunctions() {}

  static Rowset resolve(Relation.TableFunction function, AnalysisContext environment) {
    ExpressionResolver resolver = new ExpressionResolver(environment, Scope.EMPTY);
    if (!function.qualifier().isEmpty()) {
      return inSql(function, environment);
    }
    UserTableFunction own = environment.catalog().tableFunction(function.name());
    if (own != null) {
      return expand(own, function.arguments(), environment);
    }
    if (function.name().equalsIgnoreCase("range")) {
      return range(resolver.resolveAll(function.arguments()), environment);
    }
    if (function.name().equalsIgnoreCase("collations")) {
      return CollationList.resolve(function.arguments().size());
    }
    if (function.name().equalsIgnoreCase("sql_keywords")) {
      return keywords(function.arguments().size());
    }
    Declaration declaration = BuiltIns.INSTANCE.find(function.name());
    if (declaration == null) {
      return inSql(function, environment);
    }
    if (declaration.role() != Declaration.Role.GENERATOR) {
      throw NameErrors.notTableFunction(function.name());
    }
    Explode generator =
        generator(
            resolver.resolve(
                new Expr.Call(function.name(), function.arguments(), function.origin())),
            "FROM");
    List<Attribute> columns = columns(generator, List.of());
    return new Rowset(
        new PlanBuilder(LogicalPlan.Values.ONE_ROW).generate(generator, columns).plan(),
        new Scope(Lists.map(columns, ScopeColumn::new)));
  }

  static Rowset expand(
      UserTableFunction function, List<Expr> arguments, AnalysisContext environment) {
    NamedArguments.checkKeywords(function.name(), arguments);
    var site =
        new UserTableFunction.CallSite(
            query ->
                new ResolvedQuery(
                    RelationResolver.resolve(query, environment), environment.lineage()),
            environment.semantics(),
            environment.correlation() != null);
    return RelationResolver.resolve(function.expand(arguments, site), environment);
  }

  private static Rowset inSql(Relation.TableFunction call, AnalysisContext environment) {
    QualifiedName name =
        new QualifiedName(Lists.concat(call.qualifier(), List.of(call.name())), call.origin());
    SqlFunction function = environment.catalog().sqlFunction(name);
    if (function == null) {
      UserTableFunction provided = environment.catalog().providedTableFunction(name.toString());
      if (provided == null) {
        throw NameErrors.unknownTableFunction(name.toString());
      }
      return expand(provided, call.arguments(), environment);
    }
    return FunctionInliner.of(function, environment).table(call.arguments(), environment);
  }

  static Rowset lateralView(Rowset input, Relation.LateralView view, AnalysisContext environment) {
    Explode generator =
        generator(
            new ExpressionResolver(environment, input.scope()).resolve(view.generator()),
            "LATERAL VIEW");
    generator = view.outer() ? outer(generator) : generator;
    List<Attribute> columns = columns(generator, view.columns());
    String name = view.name();
    Scope added =
        new Scope(
            Lists.map(
                columns,
                column ->
                    new ScopeColumn(column).qualified(name == null ? List.of() : List.of(name))));
    return new Rowset(
        new PlanBuilder(input.plan()).generate(generator, columns).plan(),
        input.scope().plus(added));
  }

  /** The generator that also gives a row of NULLs where this one gives none. */
  static Explode outer(Explode generator) {
    StructField[] fields =
        Arrays.stream(generator.type().fields())
            .map(field -> new StructField(field.name(), field.dataType(), true))
            .toArray(StructField[]::new);
    return new Explode(
        generator.collection(),
        generator.withPosition(),
        generator.spread(),
        true,
        new StructType(fields));
  }

  /** New columns for what a generator gives, under its own names if none are given. */
  static List<Attribute> columns(Explode generator, List<String> names) {
    StructType fields = generator.type();
    if (names.isEmpty()) {
      return Attribute.fresh(fields);
    }
    if (names.size() != fields.size()) {
      throw GroupingErrors.generatorAliasCount(fields.size(), names.size());
    }
    List<Attribute> columns = new ArrayList<>();
    for (StructField field : fields) {
      columns.add(Attribute.fresh(names.get(columns.size()), field.dataType(), field.nullable()));
    }
    return columns;
  }

  private static Explode generator(Term term, String clause) {
    if (!(term.expression() instanceof Explode generator)) {
      throw GroupingErrors.notGenerator(term.text());
    }
    ClauseRules.plain(generator.collection(), clause);
    return generator;
  }

  private static Rowset range(List<Term> arguments, AnalysisContext environment) {
    if (arguments.isEmpty() || arguments.size() > 4) {
      throw CallErrors.wrongArgumentCount("range", 1, 4, arguments.size());
    }
    long[] values = {0, 0, 1, 0};
    for (int i = 0; i < arguments.size(); i++) {
      Expression number =
          Casts.implicit(
              arguments.get(i).expression(),
              i == 3 ? DataTypes.IntegerType : DataTypes.LongType,
              environment.semantics());
      if (number == null) {
        throw QueryErrors.rangeArgumentType(i, arguments.get(i).type().sql());
      }
      if (!number.foldable()) {
        throw QueryErrors.rangeArgumentNotConstant(i);
      }
      if (!(Constants.evaluate(number) instanceof Number value)) {
        throw QueryErrors.rangeArgumentType(i, "NULL");
      }
      values[arguments.size() == 1 ? 1 : i] = value.longValue();
    }
    if (values[2] == 0) {
      throw QueryErrors.rangeWithoutStep();
    }
    if (arguments.size() == 4 && values[3] <= 0) {
      throw QueryErrors.invalidPartitionCount((int) values[3]);
    }
    return Rowset.of(
        new LogicalPlan.Range(
            values[0],
            values[1],
            values[2],
            (int) values[3],
            List.of(Attribute.fresh("id", DataTypes.LongType, false))));
  }

  /** No keyword is reserved. */
  private static Rowset keywords(int arguments) {
    if (arguments > 0) {
      throw CallErrors.wrongArgumentCount("sql_keywords", 0, 0, arguments);
    }
    return Rowset.of(
        new LogicalPlan.Values(
            Lists.map(SqlParser.keywords(), word -> List.of(Literal.of(word), Literal.FALSE)),
            Attribute.fresh(StructType.fromDDL("keyword STRING, reserved BOOLEAN"))));
  }
}
