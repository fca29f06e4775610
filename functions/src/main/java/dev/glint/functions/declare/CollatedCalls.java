package dev.glint.functions.declare;

import dev.glint.error.CallErrors;
import dev.glint.error.CollationErrors;
import dev.glint.execution.expression.Expression;
import dev.glint.functions.cast.CollationCasts;
import dev.glint.functions.declare.CollationPrecedence.Operand;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StringType;
import dev.glint.types.Semantics;
import dev.glint.types.StringTypes;
import dev.glint.types.collation.Collation;
import dev.glint.types.collation.Derivation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Resolves a call that has a collated argument. It brings the strings that meet in the call to one
 * collation, and gives that to the result. A function that is not listed here takes each argument
 * as it is, or as plain text. This class loads only for a query that has a collation.
 */
public final class CollatedCalls {
  /** What a function does with the strings that meet in it. */
  private enum Use {
    /** Compares them by their type. */
    COMPARES,
    /** Returns some of them, or holds them in its result. */
    RETURNS,
    /** Reads their bytes, whatever the collation, and makes text of the same one. */
    COPIES,
    /** Reads them by {@link Invocation#collation}, and makes text of the same one. */
    READS,
    /** As {@link #READS}, but cannot ignore accents while it respects case. */
    SEARCHES,
    /** As {@link #READS}, but only for {@code UTF8_BINARY} and {@code UTF8_LCASE}. */
    MATCHES,
    /** Reads only their bytes, and each on its own. */
    HASHES
  }

  /** Which arguments meet. */
  @FunctionalInterface
  private interface Positions {
    boolean holds(int position, int count);
  }

  /** The arguments whose elements, or keys if they are maps, meet the others in their place. */
  private enum Members {
    NONE,
    FIRST,
    EVERY;

    boolean holds(int position) {
      return this == EVERY || (this == FIRST && position == 0);
    }
  }

  private record Rule(Use use, Positions positions, Members members) {}

  private static final Positions ALL = (position, count) -> true;
  private static final Positions FIRST = (position, count) -> position == 0;
  private static final Map<String, List<Rule>> RULES = new HashMap<>();

  static {
    list(Use.COMPARES, ALL, Members.NONE, "= < <= > >= <=> in between arrays_overlap");
    list(Use.COMPARES, ALL, Members.FIRST, "array_contains array_position map_contains_key");
    list(Use.COMPARES, ALL, Members.FIRST, "$subscript element_at try_element_at");
    list(Use.COMPARES, (position, count) -> position < 2, Members.EVERY, "map_zip_with");
    list(
        Use.RETURNS,
        ALL,
        Members.NONE,
        "coalesce nvl greatest least array $concat_arrays map_concat");
    list(Use.RETURNS, ALL, Members.NONE, "array_union array_intersect array_except");
    list(Use.RETURNS, ALL, Members.FIRST, "array_append array_prepend array_insert array_remove");
    list(Use.RETURNS, (position, count) -> position != 1, Members.NONE, "lag lead");
    list(
        Use.RETURNS,
        (position, count) -> position % 2 == 1 || position == count - 1,
        Members.NONE,
        "when if");
    list(Use.RETURNS, (position, count) -> position % 2 == 0, Members.NONE, "map");
    list(Use.RETURNS, (position, count) -> position % 2 == 1, Members.NONE, "map");
    list(
        Use.RETURNS,
        (position, count) ->
            count > 2 && position > 0 && (position % 2 == 0 || position == count - 1),
        Members.NONE,
        "decode");
    list(Use.COPIES, ALL, Members.NONE, "concat lpad rpad overlay mask levenshtein");
    list(Use.COPIES, ALL, Members.EVERY, "concat_ws array_join");
    list(Use.COPIES, (position, count) -> position > 0, Members.NONE, "elt");
    list(
        Use.COPIES,
        FIRST,
        Members.NONE,
        "substring left right repeat reverse hex conv format_string sentences");
    list(Use.COPIES, FIRST, Members.NONE, "make_valid_utf8 validate_utf8 try_validate_utf8");
    list(Use.READS, ALL, Members.NONE, "upper lower initcap find_in_set");
    list(
        Use.SEARCHES,
        ALL,
        Members.NONE,
        "contains startswith endswith trim ltrim rtrim btrim translate");
    list(
        Use.SEARCHES,
        (position, count) -> position < 2,
        Members.NONE,
        "instr locate substring_index split_part");
    list(Use.SEARCHES, ALL, Members.NONE, "replace");
    list(
        Use.MATCHES,
        (position, count) -> position < 2,
        Members.NONE,
        "like ilike rlike split regexp_count regexp_instr");
    list(
        Use.MATCHES,
        (position, count) -> position < 2,
        Members.NONE,
        "regexp_substr regexp_extract regexp_extract_all");
    list(Use.MATCHES, (position, count) -> position < 3, Members.NONE, "regexp_replace str_to_map");
    list(Use.HASHES, ALL, Members.NONE, "hash xxhash64");
  }

  private CollatedCalls() {}

  private static void list(Use use, Positions positions, Members members, String functions) {
    for (String function : functions.split(" ")) {
      RULES
          .computeIfAbsent(function, name -> new ArrayList<>())
          .add(new Rule(use, positions, members));
    }
  }

  /** The functions that are listed, each by the first of its names. */
  public static List<String> functions() {
    return List.copyOf(RULES.keySet());
  }

  /**
   * The value with a default collation, if it is a string that owes none to a column or a clause.
   */
  public static Expression withDefault(Expression value, Collation collation, Semantics semantics) {
    return value.type() instanceof StringType text
            && StringTypes.derivation(text) == null
            && Operand.of(value, text).unstated() == Derivation.DEFAULT
        ? CollationCasts.restate(
            value, StringTypes.collated(collation, Derivation.DEFAULT), semantics)
        : value;
  }

  /** The arguments of a call as the function gets them, for the name of its column. */
  public static List<Argument> converted(
      String function, List<Argument> given, Semantics semantics) {
    List<Argument> arguments = new ArrayList<>(given);
    for (Rule rule : RULES.getOrDefault(function, List.of())) {
      DataType chosen = choose(rule, arguments);
      // Spark leaves a pattern as it is written, except in these two.
      if (chosen != null
          && (rule.use() != Use.MATCHES
              || function.equals("regexp_replace")
              || function.equals("str_to_map"))) {
        convert(rule, chosen, arguments, semantics);
      }
    }
    return arguments;
  }

  /**
   * The types of a value and of the column that it is sought in, with the collation in which they
   * meet.
   */
  public static List<DataType> compared(Expression value, Expression column) {
    DataType chosen =
        CollationPrecedence.choose(
            List.of(Operand.of(value, value.type()), Operand.of(column, column.type())));
    if (chosen != null && StringTypes.isIndeterminate(chosen)) {
      throw CollationErrors.indeterminate("in");
    }
    return Stream.of(value.type(), column.type())
        .map(type -> chosen == null ? type : CollationPrecedence.impose(chosen, type))
        .toList();
  }

  static Expression resolve(String function, Invocation call, Declaration.Resolver resolver) {
    List<Argument> arguments = new ArrayList<>(call.given());
    StringType result = null;
    for (Rule rule : RULES.getOrDefault(function, List.of())) {
      DataType chosen = choose(rule, arguments);
      if (chosen != null) {
        check(rule.use(), chosen, call);
        convert(rule, chosen, arguments, call.semantics());
        if (rule.use() != Use.COMPARES
            && rule.use() != Use.RETURNS
            && chosen instanceof StringType text) {
          result = resultType(function, call, text);
        }
      }
    }
    Expression value =
        resolver.resolve(
            new Invocation(
                call.name(), arguments, call.modifiers(), call.semantics(), call.library()));
    StringType collation = result;
    return collation == null
        ? value
        : CollationCasts.restate(
            value, StringTypes.replace(value.type(), text -> collation), call.semantics());
  }

  /** Whether a binary result says so in its type follows the string that the function works on. */
  private static StringType resultType(String function, Invocation call, StringType chosen) {
    int subject = List.of("trim", "ltrim", "rtrim").contains(function) ? call.count() - 1 : 0;
    return StringTypes.derivation(chosen) != Derivation.EXPLICIT
            && !StringTypes.isCollated(chosen)
            && call.type(subject) instanceof StringType own
            && own.equals(chosen)
        ? own
        : chosen;
  }

  private static @Nullable DataType choose(Rule rule, List<Argument> arguments) {
    if (rule.use() == Use.HASHES) {
      return DataTypes.StringType;
    }
    List<Operand> operands = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      if (rule.positions().holds(i, arguments.size())
          && arguments.get(i) instanceof Argument.Value argument) {
        DataType type = argument.expression().type();
        operands.add(
            Operand.of(
                argument.expression(),
                rule.members().holds(i) ? CollationPrecedence.member(type) : type));
      }
    }
    return CollationPrecedence.choose(operands);
  }

  private static void convert(
      Rule rule, DataType chosen, List<Argument> arguments, Semantics semantics) {
    for (int i = 0; i < arguments.size(); i++) {
      if (rule.positions().holds(i, arguments.size())
          && arguments.get(i) instanceof Argument.Value argument) {
        Expression value = argument.expression();
        DataType type =
            rule.use() == Use.HASHES
                ? StringTypes.binary(value.type())
                : rule.members().holds(i)
                    ? CollationPrecedence.withMember(
                        value.type(), member -> CollationPrecedence.impose(chosen, member))
                    : CollationPrecedence.impose(chosen, value.type());
        Expression converted =
            rule.use() == Use.RETURNS
                ? CollationCasts.restate(value, type, semantics)
                : CollationCasts.convert(value, type, semantics);
        arguments.set(i, new Argument.Value(converted, argument.name(), argument.keyword()));
      }
    }
  }

  private static void check(Use use, DataType chosen, Invocation call) {
    if (use != Use.RETURNS && use != Use.COPIES && StringTypes.isIndeterminate(chosen)) {
      throw CollationErrors.indeterminate(call.name());
    }
    Collation collation =
        chosen instanceof StringType text ? StringTypes.collation(text) : Collation.BINARY;
    if (use == Use.SEARCHES && collation.ignoresAccents() && !collation.ignoresCase()) {
      throw CallErrors.unexpectedType(
          call.name(), 0, "a STRING that ignores case if it ignores accents", chosen);
    } else if (use == Use.MATCHES && (collation.isLocale() || collation.trims())) {
      throw CallErrors.unexpectedType(
          call.name(), 0, "a STRING of UTF8_BINARY or UTF8_LCASE", chosen);
    }
  }
}
