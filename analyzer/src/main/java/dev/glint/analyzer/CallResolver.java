package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.CallErrors;
import dev.glint.error.GroupingErrors;
import dev.glint.error.NameErrors;
import dev.glint.error.RoutineErrors;
import dev.glint.error.TableFormatErrors;
import dev.glint.execution.expression.Explode;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SortKey;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.CollatedCalls;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.jit.OutOfLine;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.syntax.Expr;
import dev.glint.syntax.QualifiedName;
import dev.glint.types.StringTypes;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Resolves calls of functions and operators through their declarations. */
final class CallResolver {
  private static final Set<String> SYSTEM_QUALIFIERS = Set.of("builtin", "system.builtin");

  private final ExpressionResolver resolver;
  private final AnalysisContext environment;

  CallResolver(ExpressionResolver resolver) {
    this.resolver = resolver;
    this.environment = resolver.environment();
  }

  @OutOfLine
  Term resolve(Expr.Call call) {
    if (call.name().equalsIgnoreCase("grouping") || call.name().equalsIgnoreCase("grouping_id")) {
      return grouping(call);
    }
    Declaration declaration = findDeclaration(call);
    return declaration != null
        ? standalone(call, declaration)
        : FunctionInliner.of(sqlFunction(call), environment).scalar(call, resolver);
  }

  @OutOfLine
  Term resolve(Expr.UserCall call) {
    return standalone(asCall(call), declaration(call));
  }

  @OutOfLine
  Term resolve(Expr.Case choice) {
    List<Expr> parts = new ArrayList<>();
    choice.branches().forEach(branch -> parts.addAll(List.of(branch.condition(), branch.result())));
    if (choice.otherwise() != null) {
      parts.add(choice.otherwise());
    }
    return invoke(
        new Expr.Call("when", parts, choice.origin()),
        requireNonNull(BuiltIns.INSTANCE.find("when")),
        List.of());
  }

  static Expr.Call asCall(Expr.UserCall call) {
    return new Expr.Call(
        call.function().name(),
        call.arguments(),
        call.distinct()
            ? dev.glint.syntax.CallModifiers.DISTINCT
            : dev.glint.syntax.CallModifiers.NONE,
        null);
  }

  static Declaration declaration(Expr.UserCall call) {
    return ((DeclaredFunction) call.function()).declaration();
  }

  /** The declaration of a function that is called with OVER. */
  Declaration declaration(Expr.Call call) {
    Declaration declaration = findDeclaration(call);
    if (declaration == null) {
      throw RoutineErrors.misplaced(sqlFunction(call).toString(), "with OVER");
    }
    return declaration;
  }

  private @Nullable Declaration findDeclaration(Expr.Call call) {
    List<String> qualifier = call.modifiers().qualifier();
    Declaration declaration = environment.catalog().function(nameOf(call));
    return declaration == null
            && ((qualifier.isEmpty() && !environment.catalog().hidesBuiltIn(call.name()))
                || SYSTEM_QUALIFIERS.contains(String.join(".", qualifier).toLowerCase(Locale.ROOT)))
        ? BuiltIns.INSTANCE.find(call.name())
        : declaration;
  }

  /** The last place to look for a function. */
  private SqlFunction sqlFunction(Expr.Call call) {
    SqlFunction function = environment.catalog().sqlFunction(nameOf(call));
    if (function == null) {
      // Only a Dataset has these functions, and its calls have no place in a text.
      throw call.origin() == null && call.name().matches("years|months|days|hours|bucket")
          ? TableFormatErrors.misplacedTransform(call.name())
          : NameErrors.unknownFunction(nameOf(call).parts(), builtInNames());
    }
    return function;
  }

  private static QualifiedName nameOf(Expr.Call call) {
    List<String> qualifier = call.modifiers().qualifier();
    return new QualifiedName(
        qualifier.isEmpty() ? List.of(call.name()) : Lists.concat(qualifier, List.of(call.name())),
        call.origin());
  }

  private static List<String> builtInNames() {
    return BuiltIns.INSTANCE.families().stream()
        .flatMap(family -> family.declarations().stream())
        .filter(Declaration::isListed)
        .flatMap(declaration -> declaration.names().stream())
        .toList();
  }

  /** A call that has no OVER clause. */
  private Term standalone(Expr.Call call, Declaration declaration) {
    if (declaration.role() == Declaration.Role.AGGREGATE) {
      return new AggregateResolver(resolver).resolve(call, declaration);
    }
    Term term = invoke(call, declaration, List.of());
    if (declaration.role() == Declaration.Role.WINDOW) {
      throw GroupingErrors.windowFunctionWithoutOver(call.name());
    }
    return term;
  }

  /** Applies a declaration to a call's arguments, wherever the call stands. */
  Term invoke(Expr.Call call, Declaration declaration, List<SortKey> windowOrder) {
    List<Argument> arguments = new ArrayList<>();
    List<Term> terms = new ArrayList<>();
    for (Expr argument : NamedArguments.inOrder(call.name(), writtenArguments(call), declaration)) {
      if (argument instanceof Expr.Lambda lambda) {
        UnresolvedLambda open = new UnresolvedLambda(lambda, resolver);
        arguments.add(open.argument());
        terms.add(new Term(Literal.ofNull(DataTypes.NullType), open::text));
      } else if (argument instanceof Expr.NamedArgument named) {
        Term value = resolver.resolve(named.value());
        terms.add(new Term(value.expression(), () -> named.name() + " => " + value.text()));
        arguments.add(new Argument.Value(value.expression(), value.name(), named.name()));
      } else if (StarExpander.expands(argument) && Character.isLetter(call.name().charAt(0))) {
        new StarExpander(resolver).expand(argument).forEach(term -> add(term, terms, arguments));
      } else {
        add(resolver.resolve(argument), terms, arguments);
      }
    }
    CharTypes.padComparison(call.name(), terms, arguments, environment);
    CallClauses clauses = new CallClauses(call.modifiers(), resolver);
    InvocationClauses modifiers = clauses.modifiers(windowOrder);
    Expression value =
        declaration.resolve(
            call.name(), arguments, modifiers, environment.semantics(), BuiltIns.INSTANCE);
    return new Term(value, () -> label(call, declaration, terms, arguments, clauses));
  }

  private static void add(Term term, List<Term> terms, List<Argument> arguments) {
    if (term.expression() instanceof Explode) {
      throw GroupingErrors.nestedGenerator();
    }
    terms.add(term);
    arguments.add(new Argument.Value(term.expression(), term.name()));
  }

  private String label(
      Expr.Call call,
      Declaration declaration,
      List<Term> terms,
      List<Argument> arguments,
      CallClauses clauses) {
    List<String> texts = Lists.map(terms, Term::text);
    for (Literal omitted : declaration.defaultsAfter(terms.size())) {
      texts.add(resolver.literal(omitted).text());
    }
    if (terms.stream().anyMatch(term -> StringTypes.isCollated(term.type()))) {
      showCollations(declaration, terms, arguments, texts);
    }
    if (call.modifiers().distinct() && !texts.isEmpty()) {
      texts.set(0, "DISTINCT " + texts.get(0));
    }
    // With one of these clauses, Spark names the column after the function and not after its alias.
    boolean plain =
        call.modifiers().withinGroup().isEmpty()
            && call.modifiers().nulls() == dev.glint.syntax.CallModifiers.Nulls.UNSTATED;
    return declaration.columnName(
            plain ? call.name() : declaration.names().get(0), texts, Lists.map(terms, Term::type))
        + clauses.text(call.name().toLowerCase(Locale.ROOT));
  }

  /** Spark names a literal with the collation that the call gives it. */
  private void showCollations(
      Declaration declaration, List<Term> terms, List<Argument> given, List<String> texts) {
    List<Argument> all =
        Lists.concat(
            given, Lists.map(declaration.defaultsAfter(terms.size()), Argument.Value::new));
    List<Argument> converted =
        CollatedCalls.converted(declaration.names().get(0), all, environment.semantics());
    for (int i = 0; i < all.size(); i++) {
      if (converted.get(i) instanceof Argument.Value argument
          && argument.expression() instanceof Literal literal
          && literal.type() instanceof StringType type
          && StringTypes.isCollated(type)
          && texts.get(i).equals(literal.value())) {
        texts.set(i, "'" + texts.get(i) + "' collate " + type.collationName());
      }
    }
  }

  /** The arguments, with {@code count(*)} read as {@code count(1)}. */
  private List<Expr> writtenArguments(Expr.Call call) {
    if (call.arguments().size() == 1
        && call.arguments().get(0) instanceof Expr.Star star
        && call.name().equalsIgnoreCase("count")
        && star.except().isEmpty()) {
      if (star.qualifier().isEmpty() && !call.modifiers().distinct()) {
        return List.of(Expr.Literal.of(1));
      }
      if (!star.qualifier().isEmpty()
          && !environment
              .semantics()
              .flag("spark.sql.legacy.allowStarWithSingleTableIdentifierInCount", false)
          && !new StarExpander(resolver).ofTable(star.qualifier(), resolver.input()).isEmpty()) {
        throw NameErrors.qualifiedStarInCount(star.qualifier());
      }
    }
    return call.arguments();
  }

  private Term grouping(Expr.Call call) {
    String name = call.name().toLowerCase(Locale.ROOT);
    boolean wholeId = name.equals("grouping_id");
    if (!wholeId && call.arguments().size() != 1) {
      throw CallErrors.wrongArgumentCount(name, 1, 1, call.arguments().size());
    }
    List<Term> keys = resolver.insideAggregate().resolveAll(call.arguments());
    return new Term(
        GroupingCall.of(wholeId, Term.expressions(keys), environment.semantics()),
        () -> name + "(" + Term.join(keys) + ")");
  }
}
