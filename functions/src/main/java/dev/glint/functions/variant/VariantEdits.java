package dev.glint.functions.variant;

import static dev.glint.sql.types.DataTypes.VariantType;

import dev.glint.execution.expression.Expression;
import dev.glint.execution.expression.Literal;
import dev.glint.execution.expression.ScalarFunction;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantTag;
import dev.glint.functions.declare.Declaration;
import dev.glint.functions.declare.Family;
import dev.glint.functions.declare.Invocation;
import dev.glint.functions.variant.VariantEditor.Edit;
import dev.glint.sql.types.DataTypes;
import java.util.List;
import java.util.Objects;

/** The functions that give a changed copy of a VARIANT. */
public final class VariantEdits extends Family {
  private static final String SAMPLE = "(parse_json('{\"a\": [1]}'), ";

  public VariantEdits() {
    super(VariantFunctions.TITLE);
    edit(
        "variant_insert",
        Edit.INSERT,
        "Adds a member or an element at a path, with the objects and arrays on the way. An existing key is an error.",
        "'$.a[0]', 'x')",
        "{\"a\":[\"x\",1]}");
    edit(
        "variant_set",
        Edit.SET,
        "Replaces the value at a path, or adds it unless `create_if_missing` is false.",
        "'$.b.c', 2)",
        "{\"a\":[1],\"b\":{\"c\":2}}");
    edit(
        "variant_array_append",
        Edit.APPEND,
        "Adds an element at the end of the array at a path, if there is one.",
        "'$.a', 2)",
        "{\"a\":[1,2]}");
    scalar(
            "variant_delete",
            "Removes the values at some paths, one after another. A NULL path is skipped.")
        .parameters("v", "path")
        .example("variant_delete" + SAMPLE + "'$.a[0]', '$.b')", "{\"a\":[]}")
        .resolvedBy(2, Declaration.ANY, VariantEdits::delete);
    scalar(
            "variant_strip_nulls",
            "Removes the members that are null at any depth, and such elements unless `include_arrays` is false.")
        .parameters("v", "include_arrays")
        .defaults(Literal.TRUE)
        .example(
            "variant_strip_nulls(parse_json('{\"a\": [null, 1], \"b\": null}'))", "{\"a\":[1]}")
        .resolvedBy(1, 2, VariantEdits::stripNulls);
  }

  private void edit(String name, Edit edit, String description, String arguments, String result) {
    declare(scalar(name, description).example(name + SAMPLE + arguments, result), edit, false);
    declare(
        scalar(
                "try_" + name,
                "As `" + name + "`, but NULL if the VARIANT does not allow the change.")
            .example("try_" + name + SAMPLE + "'$.a.b', 2)", "NULL"),
        edit,
        true);
  }

  private static void declare(Declaration declaration, Edit edit, boolean lenient) {
    if (edit == Edit.SET) {
      declaration.parameters("v", "path", "val", "create_if_missing").defaults(Literal.TRUE);
    } else {
      declaration.parameters("v", "path", "val");
    }
    declaration.resolvedBy(3, edit == Edit.SET ? 4 : 3, call -> change(call, edit, lenient));
  }

  private static Expression change(Invocation call, Edit edit, boolean lenient) {
    Object creates = edit == Edit.SET ? call.constant(3, DataTypes.BooleanType) : true;
    List<Expression> arguments =
        List.of(
            VariantFunctions.variant(call, 0),
            call.string(1),
            call.cast(call.argument(2), VariantType),
            new Literal(creates, DataTypes.BooleanType));
    Edit chosen = Objects.equals(creates, false) ? Edit.REPLACE : edit;
    return call.returning(VariantType, arguments)
        .mayBeNull()
        .rowsWith((self, binder) -> new VariantEditor(self, chosen, lenient));
  }

  private static Expression delete(Invocation call) {
    Expression result = VariantFunctions.variant(call, 0);
    for (int i = 1; i < call.count(); i++) {
      result =
          call.returning(VariantType, result, call.string(i))
              .nulls(ScalarFunction.Nulls.CUSTOM)
              .rowsWith(
                  (self, binder) -> {
                    VariantEditor editor = new VariantEditor(self, Edit.DELETE, false);
                    return (in, row, out) -> {
                      if (in[0].isNull(row) || in[1].isNull(row)) {
                        out.append(in[0], row);
                      } else {
                        editor.apply(in, row, out);
                      }
                    };
                  });
    }
    return result;
  }

  private static Expression stripNulls(Invocation call) {
    return call.returning(
            VariantType, VariantFunctions.variant(call, 0), call.argument(1, DataTypes.BooleanType))
        .rowsWith(
            (self, binder) -> {
              Variant cursor = new Variant();
              VariantBuilder builder = new VariantBuilder();
              return (in, row, out) -> {
                appendWithoutNulls(cursor.open(in[0], row), in[1].getBoolean(row), builder.start());
                builder.finish(out);
              };
            });
  }

  private static void appendWithoutNulls(Variant value, boolean inArrays, VariantBuilder out) {
    if (!value.tag().isContainer()) {
      out.append(value);
      return;
    }
    boolean object = value.tag() == VariantTag.OBJECT;
    out.begin();
    for (int i = 0, count = value.countForWalk(); i < count; i++) {
      Variant member = value.child(i);
      if (member.tag() != VariantTag.NULL || !(object || inArrays)) {
        if (object) {
          out.key(value.key(i));
        }
        appendWithoutNulls(member, inArrays, out);
      }
    }
    out.end(value.tag());
  }
}
