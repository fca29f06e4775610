package dev.glint.jdbc;

import dev.glint.sql.types.ArrayType;
import dev.glint.sql.types.DataType;
import dev.glint.sql.types.DataTypes;
import dev.glint.sql.types.StructType;
import java.sql.Array;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** An array that a query gave, or that {@link Connection#createArrayOf} made. */
record GlintArray(ResultValue value) implements Array {
  private DataType elementType() {
    return ((ArrayType) value.type()).elementType();
  }

  private List<?> elements() {
    return (List<?>) value.boxed();
  }

  @Override
  public String getBaseTypeName() {
    return JdbcType.name(elementType());
  }

  @Override
  public int getBaseType() {
    return JdbcType.of(elementType()).code();
  }

  @Override
  public @Nullable Object[] getArray() throws SQLException {
    return getArray(1, elements().size());
  }

  @Override
  public @Nullable Object[] getArray(long index, int count) throws SQLException {
    List<?> slice = slice(index, count);
    Class<?> elementClass = JdbcType.of(elementType()).javaClass();
    @Nullable Object[] array =
        (Object[]) java.lang.reflect.Array.newInstance(elementClass, slice.size());
    for (int i = 0; i < array.length; i++) {
      array[i] = ResultValue.toObject(slice.get(i), elementType(), value.zone());
    }
    return array;
  }

  @Override
  public Object getArray(Map<String, Class<?>> map) throws SQLException {
    return getArray(1, elements().size(), map);
  }

  @Override
  public Object getArray(long index, int count, Map<String, Class<?>> map) throws SQLException {
    Errors.refuseTypeMap(map);
    return getArray(index, count);
  }

  @Override
  public ResultSet getResultSet() throws SQLException {
    return getResultSet(1, elements().size());
  }

  @Override
  public ResultSet getResultSet(long index, int count) throws SQLException {
    InMemoryRows rows =
        new InMemoryRows(
            new StructType().add("INDEX", DataTypes.IntegerType).add("VALUE", elementType()));
    int position = (int) index;
    for (Object element : slice(index, count)) {
      rows.add(position++, element);
    }
    return rows.toResultSet(value.zone());
  }

  @Override
  public ResultSet getResultSet(Map<String, Class<?>> map) throws SQLException {
    return getResultSet(1, elements().size(), map);
  }

  @Override
  public ResultSet getResultSet(long index, int count, Map<String, Class<?>> map)
      throws SQLException {
    Errors.refuseTypeMap(map);
    return getResultSet(index, count);
  }

  private List<?> slice(long index, int count) throws SQLException {
    int size = elements().size();
    if (index < 1 || index > size + 1L || count < 0) {
      throw Errors.invalidArgument("An array of " + size + " has no slice from " + index + ".");
    }
    return elements().subList((int) index - 1, (int) Math.min(size, index - 1 + count));
  }

  @Override
  public void free() {}

  @Override
  public String toString() {
    return value.toText();
  }
}
