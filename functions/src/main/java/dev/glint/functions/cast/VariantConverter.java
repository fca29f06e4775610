package dev.glint.functions.cast;

import dev.glint.error.SqlError;
import dev.glint.error.VariantErrors;
import dev.glint.execution.expression.ExpressionBinder;
import dev.glint.execution.variant.Variant;
import dev.glint.execution.variant.VariantBuilder;
import dev.glint.execution.variant.VariantKey;
import dev.glint.execution.variant.VariantPrinter;
import dev.glint.execution.variant.VariantTag;
import dev.glint.execution.vector.BytesVector;
import dev.glint.execution.vector.FlatVector;
import dev.glint.execution.vector.ListVector;
import dev.glint.execution.vector.Slice;
import dev.glint.execution.vector.StructVector;
import dev.glint.execution.vector.Vector;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.MapType;
import dev.glint.sql.types.StructType;
import dev.glint.sql.types.VariantType;
import dev.glint.types.Kind;
import dev.glint.types.Semantics;
import dev.glint.types.Zone;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** Collects a batch of values inside variants, and gives them as one type. It serves one task. */
interface VariantConverter {
  /** Starts a batch. */
  void reset();

  void add(Variant value);

  void addNull();

  /** A row for each value since the {@link #reset}. */
  Vector finish();

  /** What the converters of a type's parts share. */
  record Context(boolean lenient, Semantics semantics, ExpressionBinder binder) {
    /** Deals with a value that has no form in a converter's type. */
    void reject(Variant value, DataType type, VariantConverter converter) {
      if (!lenient && value.tag() != VariantTag.NULL) {
        throw misfit(value, type);
      }
      converter.addNull();
    }

    SqlError misfit(Variant value, DataType type) {
      return VariantErrors.invalidCast(
          VariantPrinter.json(value, Zone.of(semantics.zone())), type.sql());
    }
  }

  static VariantConverter of(DataType type, Context context) {
    if (type instanceof StructType struct) {
      return new ToStructs(struct, context);
    } else if (Kind.of(type).isNested()) {
      return new ToLists(type, context);
    }
    return type instanceof VariantType
        ? new ToVariants(context)
        : new ScalarConverter(type, context);
  }

  /** Gives the values as they are. */
  final class ToVariants implements VariantConverter {
    private final VariantBuilder builder = new VariantBuilder();
    private final FlatVector out;

    ToVariants(Context context) {
      this.out = FlatVector.of(DataTypes.VariantType, context.binder().arena());
    }

    @Override
    public void reset() {
      out.reset();
    }

    @Override
    public void add(Variant value) {
      builder.copy(value, out);
    }

    @Override
    public void addNull() {
      out.appendNull();
    }

    @Override
    public Vector finish() {
      return out;
    }
  }

  /** Gives objects as structs. A field is found by its exact name. */
  final class ToStructs implements VariantConverter {
    private final Context context;
    private final VariantKey[] keys;
    private final VariantConverter[] fields;
    private final StructVector out;

    ToStructs(StructType type, Context context) {
      this.context = context;
      this.keys = new VariantKey[type.size()];
      this.fields = new VariantConverter[keys.length];
      this.out = new StructVector(type, context.binder().arena());
      Arrays.setAll(keys, i -> new VariantKey(type.apply(i).name()));
      Arrays.setAll(fields, i -> of(type.apply(i).dataType(), context));
    }

    @Override
    public void reset() {
      out.reset();
      for (VariantConverter field : fields) {
        field.reset();
      }
    }

    @Override
    public void add(Variant value) {
      if (value.tag() != VariantTag.OBJECT) {
        context.reject(value, out.type(), this);
        return;
      }
      for (int i = 0; i < fields.length; i++) {
        int position = value.find(keys[i]);
        if (position < 0) {
          fields[i].addNull();
        } else {
          fields[i].add(value.child(position));
        }
      }
      out.endValues(1);
    }

    @Override
    public void addNull() {
      for (VariantConverter field : fields) {
        field.addNull();
      }
      out.endValues(1);
      out.setNull(out.size() - 1);
    }

    @Override
    public Vector finish() {
      for (int i = 0; i < fields.length; i++) {
        out.field(i).appendAll(fields[i].finish());
      }
      return out;
    }
  }

  /** Gives arrays as arrays, or objects as maps. */
  final class ToLists implements VariantConverter {
    private final Context context;
    private final ListVector out;
    private final @Nullable StructVector entries;
    private final VariantConverter values;
    private int elements;

    ToLists(DataType type, Context context) {
      this.context = context;
      this.out = new ListVector(type, context.binder().arena());
      this.entries = type instanceof MapType ? (StructVector) out.elements() : null;
      this.values =
          of(type instanceof MapType map ? map.valueType() : ListVector.elementType(type), context);
    }

    @Override
    public void reset() {
      out.reset();
      values.reset();
      elements = 0;
    }

    @Override
    public void add(Variant value) {
      if (value.tag() != (entries == null ? VariantTag.ARRAY : VariantTag.OBJECT)) {
        context.reject(value, out.type(), this);
        return;
      }
      for (int i = 0, count = value.countForWalk(); i < count; i++) {
        if (entries != null) {
          Slice key = value.key(i);
          ((BytesVector) entries.field(0)).appendBytes(key.address(), key.length());
        }
        values.add(value.child(i));
        elements++;
      }
      out.endValue(elements);
    }

    @Override
    public void addNull() {
      out.endValue(elements);
      out.setNull(out.size() - 1);
    }

    @Override
    public Vector finish() {
      if (entries == null) {
        out.elements().appendAll(values.finish());
      } else {
        entries.field(1).appendAll(values.finish());
        entries.endValues(elements);
      }
      return out;
    }
  }
}
