package dev.glint.jdbc;

import java.io.InputStream;
import java.io.Reader;
import java.math.BigDecimal;
import java.net.URL;
import java.sql.Array;
import java.sql.Blob;
import java.sql.Clob;
import java.sql.Date;
import java.sql.JDBCType;
import java.sql.NClob;
import java.sql.PreparedStatement;
import java.sql.Ref;
import java.sql.RowId;
import java.sql.SQLException;
import java.sql.SQLType;
import java.sql.SQLXML;
import java.sql.Time;
import java.sql.Timestamp;
import java.sql.Types;
import java.util.Calendar;
import org.jspecify.annotations.Nullable;

/** The setters of a prepared statement, each of which makes a {@link Parameter}. */
abstract class ParameterSetters extends GlintStatement implements PreparedStatement {
  ParameterSetters(GlintConnection connection) {
    super(connection);
  }

  /** Binds a value to a parameter, counted from 1. */
  abstract void bind(int index, Parameter value) throws SQLException;

  @Override
  public void setNull(int index, int type) throws SQLException {
    bind(index, JavaParameters.nullOf(type));
  }

  @Override
  public void setBoolean(int index, boolean value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setByte(int index, byte value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setShort(int index, short value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setInt(int index, int value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setLong(int index, long value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setFloat(int index, float value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDouble(int index, double value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBigDecimal(int index, @Nullable BigDecimal value) throws SQLException {
    set(index, value, Types.DECIMAL);
  }

  @Override
  public void setString(int index, @Nullable String value) throws SQLException {
    set(index, value, Types.VARCHAR);
  }

  @Override
  public void setBytes(int index, byte @Nullable [] value) throws SQLException {
    set(index, value, Types.VARBINARY);
  }

  @Override
  public void setDate(int index, @Nullable Date value) throws SQLException {
    set(index, value, Types.DATE);
  }

  @Override
  public void setTime(int index, @Nullable Time value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value) throws SQLException {
    set(index, value, Types.TIMESTAMP);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    setString(index, ParameterStreams.ascii(ParameterStreams.bytes(value, length)));
  }

  @Deprecated
  @Override
  public void setUnicodeStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    throw Errors.unsupported("setUnicodeStream");
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, int length)
      throws SQLException {
    setBytes(index, ParameterStreams.bytes(value, length));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value, int length)
      throws SQLException {
    setString(index, ParameterStreams.text(value, length));
  }

  @Override
  public void setRef(int index, @Nullable Ref value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setBlob(int index, @Nullable Blob value) throws SQLException {
    set(index, value, Types.BLOB);
  }

  @Override
  public void setClob(int index, @Nullable Clob value) throws SQLException {
    set(index, value, Types.CLOB);
  }

  @Override
  public void setArray(int index, @Nullable Array value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setDate(int index, @Nullable Date value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar, Types.DATE);
  }

  @Override
  public void setTimestamp(int index, @Nullable Timestamp value, @Nullable Calendar calendar)
      throws SQLException {
    set(index, value, calendar, Types.TIMESTAMP);
  }

  @Override
  public void setTime(int index, @Nullable Time value, Calendar calendar) throws SQLException {
    setObject(index, value);
  }

  /** The type name matters only for a nested type, and is written out, as in {@code ARRAY<INT>}. */
  @Override
  public void setNull(int index, int type, @Nullable String typeName) throws SQLException {
    if (typeName != null && typeName.contains("<")) {
      bind(
          index,
          new Parameter.TypedNull(
              Errors.translating(() -> session().state().parser().dataType(typeName))));
    } else {
      setNull(index, type);
    }
  }

  @Override
  public void setURL(int index, @Nullable URL value) throws SQLException {
    set(index, value, Types.VARCHAR);
  }

  @Override
  public void setRowId(int index, @Nullable RowId value) throws SQLException {
    setObject(index, value);
  }

  @Override
  public void setNString(int index, @Nullable String value) throws SQLException {
    set(index, value, Types.VARCHAR);
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader value, long length)
      throws SQLException {
    setString(index, ParameterStreams.text(value, length));
  }

  @Override
  public void setNClob(int index, @Nullable NClob value) throws SQLException {
    set(index, value, Types.CLOB);
  }

  @Override
  public void setClob(int index, @Nullable Reader value, long length) throws SQLException {
    setString(index, ParameterStreams.text(value, length));
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value, long length) throws SQLException {
    setBytes(index, ParameterStreams.bytes(value, length));
  }

  @Override
  public void setNClob(int index, @Nullable Reader value, long length) throws SQLException {
    setString(index, ParameterStreams.text(value, length));
  }

  @Override
  public void setSQLXML(int index, @Nullable SQLXML value) throws SQLException {
    set(index, value, Types.VARCHAR);
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    setString(index, ParameterStreams.ascii(ParameterStreams.bytes(value, length)));
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value, long length)
      throws SQLException {
    setBytes(index, ParameterStreams.bytes(value, length));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value, long length)
      throws SQLException {
    setString(index, ParameterStreams.text(value, length));
  }

  @Override
  public void setAsciiStream(int index, @Nullable InputStream value) throws SQLException {
    setString(index, ParameterStreams.ascii(ParameterStreams.bytes(value)));
  }

  @Override
  public void setBinaryStream(int index, @Nullable InputStream value) throws SQLException {
    setBytes(index, ParameterStreams.bytes(value));
  }

  @Override
  public void setCharacterStream(int index, @Nullable Reader value) throws SQLException {
    setString(index, ParameterStreams.text(value));
  }

  @Override
  public void setNCharacterStream(int index, @Nullable Reader value) throws SQLException {
    setString(index, ParameterStreams.text(value));
  }

  @Override
  public void setClob(int index, @Nullable Reader value) throws SQLException {
    setString(index, ParameterStreams.text(value));
  }

  @Override
  public void setBlob(int index, @Nullable InputStream value) throws SQLException {
    setBytes(index, ParameterStreams.bytes(value));
  }

  @Override
  public void setNClob(int index, @Nullable Reader value) throws SQLException {
    setString(index, ParameterStreams.text(value));
  }

  @Override
  public void setObject(int index, @Nullable Object value) throws SQLException {
    bind(index, JavaParameters.of(value));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type) throws SQLException {
    bind(index, JavaParameters.of(value, type, null));
  }

  @Override
  public void setObject(int index, @Nullable Object value, int type, int scale)
      throws SQLException {
    bind(index, JavaParameters.of(value, type, scale));
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type) throws SQLException {
    setObject(index, value, code(type));
  }

  @Override
  public void setObject(int index, @Nullable Object value, SQLType type, int scale)
      throws SQLException {
    setObject(index, value, code(type), scale);
  }

  private void set(int index, @Nullable Object value, int typeOfNull) throws SQLException {
    bind(index, value == null ? JavaParameters.nullOf(typeOfNull) : JavaParameters.of(value));
  }

  private void set(
      int index, java.util.@Nullable Date value, @Nullable Calendar calendar, int typeOfNull)
      throws SQLException {
    bind(
        index,
        value == null
            ? JavaParameters.nullOf(typeOfNull)
            : JavaParameters.ofTime(value, Calendars.zone(calendar)));
  }

  private static int code(SQLType type) throws SQLException {
    if (!(type instanceof JDBCType standard)) {
      throw Errors.unsupported("the type " + type);
    }
    return standard.getVendorTypeNumber();
  }
}
