package dev.glint.analyzer;

import static java.util.Objects.requireNonNull;

import dev.glint.error.NameErrors;
import dev.glint.execution.expression.Case;
import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Field;
import dev.glint.execution.expression.IsNull;
import dev.glint.execution.expression.Literal;
import dev.glint.functions.BuiltIns;
import dev.glint.functions.declare.Argument;
import dev.glint.functions.declare.InvocationClauses;
import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.StructField;
import dev.glint.sql.types.StructType;
import dev.glint.types.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** Takes structs, arrays and maps apart, and puts structs together. */
final class NestedValues {
  private final AnalysisContext environment;

  NestedValues(AnalysisContext environment) {
    this.environment = environment;
  }

  /** {@code base.name}. */
  Term field(Term base, String name) {
    return subscript(base, new Term(Literal.of(name), () -> name));
  }

  /** {@code base[index]}. */
  Term subscript(Term base, Term index) {
    DataType type = base.type();
    String name =
        index.expression() instanceof Literal literal && literal.value() instanceof String text
            ? text
            : null;
    if (type instanceof StructType struct) {
      if (name == null) {
        throw NameErrors.fieldNameNotText(index.text());
      }
      return new Term(
          new Field(base.expression(), position(struct, name)),
          () -> base.text() + "." + name,
          name,
          null);
    }
    if (type instanceof ArrayType array
        && array.elementType() instanceof StructType struct
        && name != null) {
      Expression fields =
          environment.call("$array_field", base.expression(), Literal.of(position(struct, name)));
      return new Term(fields, () -> base.text() + "." + name, name, null);
    }
    if (Kind.of(type) == Kind.NULL) {
      return new Term(base.expression(), () -> base.text() + "[" + index.text() + "]");
    }
    if (!Kind.of(type).isNested()) {
      throw NameErrors.notNested(base.text(), type);
    }
    Expression element = environment.call("$subscript", base.expression(), index.expression());
    return new Term(element, () -> base.text() + "[" + index.text() + "]", name, null);
  }

  int position(StructType struct, String name) {
    int found = -1;
    for (int i = 0; i < struct.size(); i++) {
      if (environment.sameName(struct.apply(i).name(), name)) {
        if (found >= 0) {
          throw NameErrors.ambiguousField(name);
        }
        found = i;
      }
    }
    if (found < 0) {
      throw NameErrors.unknownField(name, List.of(struct.fieldNames()));
    }
    return found;
  }

  /** {@code (a, b)}. */
  Term tuple(List<Term> fields) {
    return new Term(
        struct(fields),
        () -> {
          StringJoiner text = new StringJoiner(", ", "named_struct(", ")");
          for (int i = 0; i < fields.size(); i++) {
            Term field = fields.get(i);
            text.add(field.name() == null ? "col" + (i + 1) : field.name()).add(field.text());
          }
          return text.toString();
        });
  }

  /** A struct whose fields are named as the terms are. */
  Expression struct(List<Term> fields) {
    List<Argument> arguments =
        Lists.map(fields, field -> new Argument.Value(field.expression(), field.name()));
    return requireNonNull(BuiltIns.INSTANCE.find("struct"))
        .resolve(
            "struct",
            arguments,
            InvocationClauses.NONE,
            environment.semantics(),
            BuiltIns.INSTANCE);
  }

  /** A struct made of parts of {@code original}, which is NULL where that is. */
  Expression rebuilt(Expression original, List<Term> fields) {
    Expression struct = struct(fields);
    return original.nullable()
        ? Case.of(new IsNull(original), Literal.ofNull(struct.type()), struct)
        : struct;
  }

  /** The fields of a struct, each under its name. */
  static List<Term> fields(Expression struct) {
    List<Term> fields = new ArrayList<>();
    for (StructField field : (StructType) struct.type()) {
      fields.add(new Term(new Field(struct, fields.size()), field::name, field.name(), null));
    }
    return fields;
  }

  /** A struct with the field at {@code path} set to a value, or dropped if there is none. */
  Term edit(Term struct, List<String> path, @Nullable Term value) {
    Literal name = Literal.of(path.get(0));
    Expression edited;
    if (path.size() > 1) {
      Term inner = edit(field(struct, path.get(0)), path.subList(1, path.size()), value);
      edited = environment.call("$with_field", struct.expression(), name, inner.expression());
    } else if (value == null) {
      edited = environment.call("$drop_field", struct.expression(), name);
    } else {
      edited = environment.call("$with_field", struct.expression(), name, value.expression());
    }
    return new Term(
        edited,
        () ->
            "update_fields("
                + struct.text()
                + (value == null ? ", dropfield())" : ", WithField(" + value.text() + "))"));
  }
}
