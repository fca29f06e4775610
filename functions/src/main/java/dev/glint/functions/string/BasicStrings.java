package dev.glint.functions.string;

import static dev.glint.functions.declare.Declaration.ANY;
import static dev.glint.sql.types.DataTypes.BooleanType;
import static dev.glint.sql.types.DataTypes.IntegerType;
import static dev.glint.sql.types.DataTypes.StringType;

import dev.glint.error.TextErrors;
import dev.glint.execution.expression.Call;
import dev.glint.execution.expression.CallBuilder;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Evaluator;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.SelectionKernel;
import dev.glint.execution.memory.Memory;
import dev.glint.execution.type.CaseMapping;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FixedVector;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.types.collation.Collation;
import java.util.ArrayList;
import java.util.List;

/** The string functions that most queries use. */
public final class BasicStrings extends Family {
  static final String TITLE = "Strings";

  public BasicStrings() {
    super(TITLE);
    declareMatching();
    declareParts();
    declareTrimming();
    scalar("concat", "Joins strings, binary values or arrays end to end; also written `a || b`.")
        .parameters("value")
        .example("concat('gl', 'in', 't')", "glint")
        .example("array(1, 2) || array(3)", "[1, 2, 3]")
        .resolvedBy(0, ANY, BasicStrings::concat);
    scalar("upper", "The string in capital letters.")
        .alias("ucase")
        .parameters("str")
        .example("upper('Straße')", "STRASSE")
        .resolvedBy(1, 1, call -> changeCase(call, true));
    scalar("lower", "The string in small letters.")
        .alias("lcase")
        .parameters("str")
        .example("lower('Glint')", "glint")
        .resolvedBy(1, 1, call -> changeCase(call, false));
    scalar("length", "The characters of a string, or the bytes of a binary value.")
        .alias("len", "char_length", "character_length")
        .parameters("expr")
        .example("length('naïve ')", "6")
        .resolvedBy(1, 1, call -> length(call, TextArguments.isBinary(call, 0), 1));
    scalar("octet_length", "The bytes of a string or binary value.")
        .parameters("expr")
        .example("octet_length('naïve')", "6")
        .resolvedBy(1, 1, call -> length(call, true, 1));
    scalar("bit_length", "The bits of a string or binary value.")
        .parameters("expr")
        .example("bit_length('ab')", "16")
        .resolvedBy(1, 1, call -> length(call, true, 8));
  }

  private void declareMatching() {
    scalar(
            "like",
            "Whether the string matches a pattern in which `_` is any character and `%` any run of them. The escape is a backslash unless given.")
        .parameters("str", "pattern", "escape")
        .example("'harbour' LIKE 'h_r%r'", "true")
        .example("'50%' LIKE '%!%' ESCAPE '!'", "true")
        .named(
            (function, names) ->
                names.get(0)
                    + " LIKE "
                    + names.get(1)
                    + (names.size() < 3 || names.get(2).equals("\\")
                        ? ""
                        : " ESCAPE '" + names.get(2) + "'"))
        .resolvedBy(
            2, 3, call -> like(call, TextArguments.text(call, 0), TextArguments.text(call, 1)));
    scalar("ilike", "As `like`, without regard to letter case.")
        .parameters("str", "pattern", "escape")
        .example("'Harbour' ILIKE 'hAR%'", "true")
        .named((function, names) -> "ilike(" + names.get(0) + ", " + names.get(1) + ")")
        .resolvedBy(
            2,
            3,
            call ->
                like(
                    call,
                    call.invoke("lower", TextArguments.text(call, 0)),
                    call.invoke("lower", TextArguments.text(call, 1))));
    scalar("contains", "Whether the second string or binary value occurs in the first.")
        .parameters("left", "right")
        .example("contains('harbour', 'bo')", "true")
        .resolvedBy(
            2, 2, call -> test(call, "%", "%", (row, found) -> row.give(found.find(0) >= 0)));
    scalar("startswith", "Whether the first string or binary value starts with the second.")
        .parameters("left", "right")
        .example("startswith('harbour', 'bo')", "false")
        .resolvedBy(2, 2, call -> test(call, "", "%", (row, found) -> row.give(found.isPrefix())));
    scalar("endswith", "Whether the first string or binary value ends with the second.")
        .parameters("left", "right")
        .example("endswith('harbour', 'our')", "true")
        .resolvedBy(2, 2, call -> test(call, "%", "", (row, found) -> row.give(found.isSuffix())));
  }

  private void declareParts() {
    scalar(
            "substring",
            "The part of a string or binary value that starts at `pos`, counted from 1 or back from -1.")
        .alias("substr")
        .parameters("str", "pos", "len")
        .defaults(Literal.of(Integer.MAX_VALUE))
        .example("substring('harbour', 2, 3)", "arb")
        .example("substring('harbour' FROM -3)", "our")
        .resolvedBy(
            2,
            3,
            call ->
                substring(call, TextArguments.integer(call, 1), TextArguments.integer(call, 2)));
    scalar("left", "The first `len` characters or bytes.")
        .parameters("str", "len")
        .example("left('harbour', 3)", "har")
        .resolvedBy(2, 2, call -> substring(call, Literal.of(1), TextArguments.integer(call, 1)));
    scalar("right", "The last `len` characters.")
        .parameters("str", "len")
        .example("right('harbour', 3)", "our")
        .resolvedBy(
            2,
            2,
            call ->
                call.returning(
                        StringType, TextArguments.text(call, 0), TextArguments.integer(call, 1))
                    .infallible()
                    .bound(
                        TextRow.loop(
                            row -> {
                              Substrings.write(row, -(long) row.integer(1), row.integer(1), false);
                              row.text().endValue();
                            })));
  }

  private void declareTrimming() {
    declareTrim("trim", "BOTH", "both ends").example("trim(BOTH '*-' FROM '*-a-b*')", "a-b");
    declareTrim("ltrim", "LEADING", "the start").example("ltrim('0', '00120')", "120");
    declareTrim("rtrim", "TRAILING", "the end").example("rtrim('ab  ') || '.'", "ab.");
    scalar("btrim", "Removes spaces, or the given characters, from both ends.")
        .parameters("str", "trimStr")
        .example("btrim('xxaxbx', 'x')", "axb")
        .resolvedBy(1, 2, call -> trim(call, 0, true, true));
  }

  private Declaration declareTrim(String name, String side, String place) {
    Declaration declaration =
        scalar(
                name,
                "Removes spaces from "
                    + place
                    + "; given two arguments, removes the characters of the first from the second.")
            .parameters("str", "str")
            .named(
                (function, names) ->
                    names.size() == 1
                        ? function + "(" + names.get(0) + ")"
                        : "TRIM(" + side + " " + names.get(0) + " FROM " + names.get(1) + ")");
    declaration.resolvedBy(
        1,
        2,
        call -> trim(call, call.count() - 1, !side.equals("TRAILING"), !side.equals("LEADING")));
    return declaration;
  }

  private static Expression trim(Invocation call, int subject, boolean leading, boolean trailing) {
    Expression text = TextArguments.text(call, subject);
    Collation collation = call.collation();
    if (collation != null && call.count() > 1) {
      return TextArguments.returning(
              call, StringType, List.of(text, TextArguments.text(call, 1 - subject)))
          .infallible()
          .bound(CollatedStrings.trim(collation, leading, trailing));
    }
    return call.count() == 1
        ? call.returning(StringType, text)
            .infallible()
            .bound(TextRow.loop(row -> Substrings.trimSpaces(row, leading, trailing)))
        : call.returning(StringType, text, TextArguments.text(call, 1 - subject))
            .infallible()
            .bound(TextRow.loop(row -> Substrings.trimCharacters(row, leading, trailing)));
  }

  private static Expression substring(Invocation call, Expression position, Expression length) {
    DataType type = TextArguments.resultType(TextArguments.isBinary(call, 0));
    return call.as("substring")
        .returning(type, TextArguments.text(call, 0), position, length)
        .infallible()
        .bound(Substrings::evaluator);
  }

  private static Expression changeCase(Invocation call, boolean upper) {
    return call.as(upper ? "upper" : "lower")
        .returning(StringType, TextArguments.text(call, 0))
        .infallible()
        .bound(
            (self, binder) ->
                LetterCase.evaluator(self, binder, upper ? CaseMapping.UPPER : CaseMapping.LOWER));
  }

  private static Expression length(Invocation call, boolean inBytes, int factor) {
    return call.returning(IntegerType, TextArguments.text(call, 0))
        .infallible()
        .bound(
            (self, binder) -> {
              Evaluator input = binder.evaluator(self.arguments().get(0));
              FixedVector out = new FixedVector(IntegerType, binder.arena());
              return batch -> {
                BytesVector values = (BytesVector) input.evaluate(batch).flat();
                boolean bytewise =
                    inBytes || Utf8.isAscii(values.dataAddress(), values.dataLength());
                long to = out.resize(values.size());
                for (int row = 0; row < values.size(); row++) {
                  int length = values.length(row);
                  Memory.putInt(
                      to + 4L * row,
                      bytewise ? length * factor : Utf8.count(values.address(row), length));
                }
                out.addNulls(values);
                return out;
              };
            });
  }

  private static Expression concat(Invocation call) {
    if (call.arguments().stream().anyMatch(argument -> argument.type() instanceof ArrayType)) {
      return call.invoke("$concat_arrays", call.arguments().toArray(new Expression[0]));
    }
    boolean binary =
        TextArguments.allBinary(call, 0)
            && !call.semantics().flag("spark.sql.function.concatBinaryAsString", false);
    List<Expression> parts = new ArrayList<>();
    for (Expression part : TextArguments.texts(call, 0)) {
      // A chain of || is copied once, not once for each operator.
      parts.addAll(
          part instanceof Call inner && inner.function().name().equals("concat")
              ? inner.arguments()
              : List.of(part));
    }
    return call.returning(TextArguments.resultType(binary), parts)
        .infallible()
        .bound(
            TextRow.loop(
                row -> {
                  for (int i = 0; i < row.count(); i++) {
                    row.write(i);
                  }
                  row.text().endValue();
                }));
  }

  /** A test for a part, which is a LIKE if the part is constant. */
  private static Expression test(
      Invocation call, String before, String after, Occurrences.Body work) {
    Collation collation = call.collation();
    Expression text = TextArguments.trimmed(call, 0);
    Expression part = Constants.fold(TextArguments.trimmed(call, 1));
    if (part instanceof Literal literal
        && literal.value() instanceof String value
        && (collation == null
            || (collation.isLowerCase() && CollatedStrings.foldsAsPattern(value)))) {
      return like(
          call,
          text,
          Literal.of(
              before
                  + value.replace("\\", "\\\\").replace("%", "\\%").replace("_", "\\_")
                  + after));
    }
    return TextArguments.returning(call, BooleanType, List.of(text, part))
        .infallible()
        .bound(Occurrences.loop(collation, work));
  }

  private static Expression like(Invocation call, Expression text, Expression given) {
    if (call.count() > 2 && !call.argument(2).foldable()) {
      throw TextErrors.invalidEscape(call.argument(2).toString());
    }
    String escapeText = call.count() < 3 ? "\\" : String.valueOf(call.constant(2, StringType));
    if (escapeText.codePointCount(0, escapeText.length()) != 1) {
      throw TextErrors.invalidEscape(escapeText);
    }
    int escape = escapeText.codePointAt(0);
    return call.collation() == null
        ? like(text, given, escape)
        : like(
            CollatedStrings.foldForPattern(text),
            CollatedStrings.foldForPattern(given),
            CollatedStrings.foldForPattern(escape));
  }

  private static Expression like(Expression text, Expression given, int escape) {
    Expression pattern = Constants.fold(given);
    boolean safe =
        pattern instanceof Literal literal
            && literal.value() instanceof String value
            && value.indexOf(escape) < 0;
    return new CallBuilder("like", new LikeSyntax(escape), BooleanType, List.of(text, pattern))
        .canFail(!safe)
        .bound((self, binder) -> likeEvaluator(self, binder, escape));
  }

  private static Evaluator likeEvaluator(Call call, ExpressionBinder binder, int escape) {
    LikePattern pattern = new LikePattern(binder.arena());
    if (call.arguments().get(1) instanceof Literal literal
        && literal.value() instanceof String text) {
      pattern.compile(text, escape);
      SelectionKernel kernel = (arguments, size, rows) -> pattern.select(arguments[0], size, rows);
      return kernel.evaluator(call.arguments().subList(0, 1), binder);
    }
    ArgumentCache<LikePattern> last =
        new ArgumentCache<>(
            binder.arena(),
            text -> {
              pattern.compile(text, escape);
              return pattern;
            });
    return TextRow.evaluator(
        call, binder, row -> row.give(last.of(row, 1).matches(row.address(0), row.length(0))));
  }
}
