package dev.glint.analyzer;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Constants;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.Placeholder;
import dev.glint.functions.declare.Argument;
import dev.glint.sql.types.CharType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.Metadata;
import dev.glint.sql.types.MetadataBuilder;
import dev.glint.sql.types.StringType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.VarcharType;
import dev.glint.types.Kind;
import dev.glint.types.StringTypes;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** CHAR and VARCHAR, which only tables have: inside a query their values are strings. */
public final class CharTypes {
  private static final Set<String> COMPARISONS =
      Set.of("=", "==", "<=>", "<", "<=", ">", ">=", "in");

  private static final Pattern BOUNDED =
      Pattern.compile("(var)?char\\((\\d{1,9})\\)( collate \\w+)?");

  /** Spark's key for the declared type, which follows a column into views and new tables. */
  private static final String NOTE = "__CHAR_VARCHAR_TYPE_STRING";

  private CharTypes() {}

  /** The metadata of a field, with a note of its type if {@link #erase} changes that. */
  public static Metadata noted(StructField field) {
    if (erase(field.dataType()).equals(field.dataType())) {
      return field.metadata();
    }
    return new MetadataBuilder()
        .withMetadata(field.metadata())
        .putString(NOTE, field.dataType().catalogString())
        .build();
  }

  /** The CHAR or VARCHAR type that a string column was declared with, and else the type itself. */
  static DataType declared(DataType type, Metadata metadata) {
    Matcher note =
        BOUNDED.matcher(
            type instanceof StringType && metadata.contains(NOTE)
                ? String.valueOf(metadata.getString(NOTE))
                : "");
    if (!note.matches()) {
      return type;
    }
    int length = Integer.parseInt(note.group(2));
    return note.group(1) == null
        ? new CharType(length, (StringType) type)
        : new VarcharType(length, (StringType) type);
  }

  /** A column's type as its table declared it, also where CHAR or VARCHAR is nested in it. */
  public static DataType declared(StructField field) {
    Metadata metadata = field.metadata();
    if (!Kind.of(field.dataType()).isNested() || !metadata.contains(NOTE)) {
      return declared(field.dataType(), metadata);
    }
    try {
      DataType noted = DataType.fromDDL(String.valueOf(metadata.getString(NOTE)));
      return erase(noted).catalogString().equals(erase(field.dataType()).catalogString())
          ? noted
          : field.dataType();
    } catch (RuntimeException unquotedName) {
      return field.dataType();
    }
  }

  static boolean sameNote(Metadata a, Metadata b) {
    return a.contains(NOTE)
        ? b.contains(NOTE) && Objects.equals(a.getString(NOTE), b.getString(NOTE))
        : !b.contains(NOTE);
  }

  static Metadata withoutNote(Metadata metadata) {
    return metadata.withKeyRemoved(NOTE);
  }

  /** The type with STRING in place of each CHAR and VARCHAR. */
  public static DataType erase(DataType type) {
    return StringTypes.unbounded(type);
  }

  /** Pads the operands to one length, if a call compares CHAR columns and constant strings. */
  static void padComparison(
      String function, List<Term> terms, List<Argument> arguments, AnalysisContext environment) {
    boolean anyPadded = false;
    for (Term term : terms) {
      anyPadded |= padding(term) > 0;
    }
    if (!anyPadded || !COMPARISONS.contains(function.toLowerCase(Locale.ROOT))) {
      return;
    }
    int[] lengths = new int[terms.size()];
    for (int i = 0; i < lengths.length; i++) {
      lengths[i] = padding(terms.get(i));
      if (lengths[i] == 0) {
        if (terms.get(i).expression() instanceof Placeholder slot) {
          // The padding depends on the value's length.
          throw NameErrors.unboundParameter("number " + (slot.index() + 1));
        }
        if (!(Constants.fold(terms.get(i).expression()) instanceof Literal literal)) {
          return;
        }
        if (literal.value() instanceof String text) {
          lengths[i] = text.codePointCount(0, text.length());
        } else if (literal.value() != null) {
          return;
        }
      }
    }
    int longest = Arrays.stream(lengths).max().orElse(0);
    for (int i = 0; i < lengths.length; i++) {
      if (lengths[i] < longest) {
        Expression text =
            terms.get(i).type() instanceof StringType
                ? terms.get(i).expression()
                : environment.cast(terms.get(i).expression(), DataTypes.StringType);
        arguments.set(
            i,
            new Argument.Value(
                Constants.fold(
                    environment.call("rpad", text, Literal.of(longest), Literal.of(" ")))));
      }
    }
  }

  private static int padding(Term term) {
    ScopeColumn column = term.column();
    return column != null && declared(column.type(), column.metadata()) instanceof CharType fixed
        ? fixed.length()
        : 0;
  }
}
