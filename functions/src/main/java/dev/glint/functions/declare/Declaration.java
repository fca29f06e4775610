package dev.glint.functions.declare;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Loops;
import dev.glint.jit.ColdLambdas;
import dev.glint.sql.types.DataType;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/**
 * All there is to know about one function. A {@link Family} fills it in by chained calls, the last
 * of which, {@link #resolvedBy} or {@code of}, says what a call means.
 */
public final class Declaration {
  /** The most arguments of a function that takes any number. */
  public static final int ANY = Integer.MAX_VALUE;

  /** Where in a query a function may stand. */
  public enum Role {
    SCALAR,
    AGGREGATE,
    WINDOW,
    GENERATOR
  }

  /**
   * A use and its result, which a test runs.
   *
   * @param sql what follows SELECT
   * @param result the values as {@code show} prints them, a tab between columns and a line a row
   */
  public record Example(String sql, String result) {}

  /** Checks and coerces a call's arguments, and gives the expression that computes it. */
  @FunctionalInterface
  @ColdLambdas
  public interface Resolver {
    Expression resolve(Invocation call);
  }

  /** Names the result column of a call from the name it was called by and its arguments' names. */
  @FunctionalInterface
  @ColdLambdas
  public interface Naming {
    String name(String function, List<String> arguments);
  }

  /** A {@link Naming} that also depends on the types of the arguments that were given. */
  @FunctionalInterface
  @ColdLambdas
  public interface TypedNaming {
    String name(String function, List<String> arguments, List<DataType> types);
  }

  /** A function of one boxed value that is not null. */
  @FunctionalInterface
  public interface Unary<A, R> extends Serializable {
    @Nullable R apply(A a);
  }

  /** A function of two boxed values that are not null. */
  @FunctionalInterface
  public interface Binary<A, B, R> extends Serializable {
    @Nullable R apply(A a, B b);
  }

  /** A function of three boxed values that are not null. */
  @FunctionalInterface
  public interface Ternary<A, B, C, R> extends Serializable {
    @Nullable R apply(A a, B b, C c);
  }

  private final Role role;
  private final List<String> names = new ArrayList<>();
  private final String description;
  private final List<Example> examples = new ArrayList<>();
  private List<String> parameters = List.of();
  private List<Literal> defaults = List.of();
  private int fewest;
  private int most;
  private boolean takesNullTreatment;
  private boolean takesWithinGroup;
  private boolean takesKeywords;
  private boolean mayBeNull;
  private boolean canFail = true;
  private boolean listed = true;
  private TypedNaming naming = (function, arguments, types) -> callText(function, arguments);
  private @Nullable Resolver resolver;

  Declaration(Role role, String name, String description) {
    this.role = role;
    this.names.add(name);
    this.description = description;
  }

  public Declaration alias(String... others) {
    names.addAll(List.of(others));
    return this;
  }

  public Declaration example(String sql, String result) {
    examples.add(new Example(sql, result));
    return this;
  }

  /** The parameters' names, for named arguments and the reference page. */
  public Declaration parameters(String... parameterNames) {
    parameters = List.of(parameterNames);
    return this;
  }

  /** The values of the last parameters when they are left out. They appear in column names. */
  public Declaration defaults(Literal... trailing) {
    defaults = List.of(trailing);
    return this;
  }

  public Declaration named(Naming rule) {
    return namedByTypes((function, arguments, types) -> rule.name(function, arguments));
  }

  public Declaration namedByTypes(TypedNaming rule) {
    naming = rule;
    return this;
  }

  /** The usual column name: the function, then its arguments in parentheses. */
  public static String callText(String function, List<String> arguments) {
    return function + "(" + String.join(", ", arguments) + ")";
  }

  /** Keeps the function out of the reference page and SHOW FUNCTIONS. */
  public Declaration unlisted() {
    listed = false;
    return this;
  }

  /** False for the functions that only the engine calls, and for those that are only refused. */
  public boolean isListed() {
    return listed;
  }

  /** Allows IGNORE NULLS and RESPECT NULLS. */
  public Declaration withNullTreatment() {
    takesNullTreatment = true;
    return this;
  }

  /** Allows named arguments of any names, which reach the resolver as they were written. */
  public Declaration withKeywords() {
    takesKeywords = true;
    return this;
  }

  public boolean takesKeywords() {
    return takesKeywords;
  }

  /** Allows WITHIN GROUP. */
  public Declaration withinGroup() {
    takesWithinGroup = true;
    return this;
  }

  /** Says that the Java function given to {@code of} may return null. */
  public Declaration mayBeNull() {
    mayBeNull = true;
    return this;
  }

  /** Says that the Java function given to {@code of} never throws. */
  public Declaration infallible() {
    canFail = false;
    return this;
  }

  /** The general form. {@code minArguments} does not count those that have defaults. */
  public void resolvedBy(int minArguments, int maxArguments, Resolver rule) {
    fewest = minArguments;
    most = maxArguments;
    resolver = rule;
  }

  /** A function of fixed types that is NULL where its argument is. */
  public <A, R> void of(SqlType<A> a, SqlType<R> result, Unary<A, R> function) {
    typed(List.of(a), result, values -> function.apply(a.of(values[0])));
  }

  public <A, B, R> void of(
      SqlType<A> a, SqlType<B> b, SqlType<R> result, Binary<A, B, R> function) {
    typed(List.of(a, b), result, values -> function.apply(a.of(values[0]), b.of(values[1])));
  }

  public <A, B, C, R> void of(
      SqlType<A> a, SqlType<B> b, SqlType<C> c, SqlType<R> result, Ternary<A, B, C, R> function) {
    typed(
        List.of(a, b, c),
        result,
        values -> function.apply(a.of(values[0]), b.of(values[1]), c.of(values[2])));
  }

  private void typed(List<SqlType<?>> types, SqlType<?> result, Loops.ValueFunction function) {
    resolvedBy(
        types.size() - defaults.size(),
        types.size(),
        call -> {
          List<Expression> arguments = new ArrayList<>();
          for (int i = 0; i < types.size(); i++) {
            arguments.add(call.argument(i, types.get(i).type()));
          }
          CallBuilder builder = call.returning(result.type(), arguments).canFail(canFail);
          return (mayBeNull ? builder.mayBeNull() : builder).values(function);
        });
  }

  public Role role() {
    return role;
  }

  /** The name, then the aliases. */
  public List<String> names() {
    return Collections.unmodifiableList(names);
  }

  public String description() {
    return description;
  }

  public List<Example> examples() {
    return Collections.unmodifiableList(examples);
  }

  public List<String> parameterNames() {
    return parameters;
  }

  /** Does not count the arguments that have defaults. */
  public int minArguments() {
    return fewest;
  }

  /** {@link #ANY} if there is no limit. */
  public int maxArguments() {
    return most;
  }

  /** The declared name of a parameter, or else one made from its position. */
  public String parameterName(int index) {
    if (index < parameters.size()) {
      return parameters.get(index);
    }
    return shownParameters() == 1 ? "expr" : "expr" + (index + 1);
  }

  private int shownParameters() {
    return most == ANY ? Math.max(parameters.size(), Math.max(fewest, 1)) : most;
  }

  /** The form of a call, such as {@code lpad(str, len[, pad])} or {@code concat([value, ...])}. */
  public String signature() {
    StringBuilder text = new StringBuilder(names.get(0)).append('(');
    int count = shownParameters();
    for (int i = 0; i < count; i++) {
      text.append(i == fewest ? "[" : "").append(i == 0 ? "" : ", ");
      text.append(parameterName(i));
    }
    return text + (most == ANY ? ", ..." : "") + (count > fewest ? "])" : ")");
  }

  /** The values of the parameters that a call with {@code given} arguments leaves out. */
  public List<Literal> defaultsAfter(int given) {
    int missing = most - given;
    return missing <= 0 || missing > defaults.size()
        ? List.of()
        : defaults.subList(defaults.size() - missing, defaults.size());
  }

  /** Spark's name for the result column; {@code arguments} names the defaults too. */
  public String columnName(String calledAs, List<String> arguments) {
    return columnName(calledAs, arguments, List.of());
  }

  /** The same, for the few names that depend on the {@code types} of the given arguments. */
  public String columnName(String calledAs, List<String> arguments, List<DataType> types) {
    return naming.name(calledAs.toLowerCase(Locale.ROOT), arguments, types);
  }

  /** The typed expression for a call. */
  public Expression resolve(
      String calledAs,
      List<Argument> given,
      InvocationClauses modifiers,
      Semantics semantics,
      Library library) {
    String name = calledAs.toLowerCase(Locale.ROOT);
    if (given.size() < fewest || given.size() > most) {
      throw CallErrors.wrongArgumentCount(name, fewest, most, given.size());
    }
    checkClause(name, "DISTINCT", modifiers.distinct() && role != Role.AGGREGATE);
    checkClause(name, "FILTER", !modifiers.filter().equals(Literal.TRUE) && role != Role.AGGREGATE);
    checkClause(
        name,
        "IGNORE NULLS or RESPECT NULLS",
        modifiers.ignoreNulls() != null && !takesNullTreatment);
    checkClause(name, "WITHIN GROUP", !modifiers.withinGroup().isEmpty() && !takesWithinGroup);
    List<Argument> arguments = new ArrayList<>(given);
    for (Literal value : defaultsAfter(given.size())) {
      arguments.add(new Argument.Value(value));
    }
    Invocation call = new Invocation(name, arguments, modifiers, semantics, library);
    for (Argument argument : arguments) {
      if (argument instanceof Argument.Value value
          && StringTypes.statesCollation(value.expression().type())) {
        return CollatedCalls.resolve(names.get(0), call, requireNonNull(resolver, name));
      }
    }
    return requireNonNull(resolver, name).resolve(call);
  }

  private static void checkClause(String name, String clause, boolean misplaced) {
    if (misplaced) {
      throw CallErrors.clauseNotTaken(name, clause);
    }
  }
}
