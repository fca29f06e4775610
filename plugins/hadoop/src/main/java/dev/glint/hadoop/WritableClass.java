package dev.glint.hadoop;

import static java.util.Objects.requireNonNull;

import dev.glint.core.fs.FileSystems;
import dev.glint.core.sequence.WritableType;
import java.io.DataOutput;
import java.io.IOException;
import java.lang.reflect.Constructor;
import java.nio.ByteBuffer;
import java.util.Arrays;
import org.apache.hadoop.conf.Configurable;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.io.DataInputBuffer;
import org.apache.hadoop.io.DataOutputBuffer;
import org.apache.hadoop.io.NullWritable;
import org.apache.hadoop.io.Writable;
import org.jspecify.annotations.Nullable;

/** The objects of one {@code Writable} class, encoded by its own methods. */
final class WritableClass implements WritableType {
  private final Class<?> type;
  private final @Nullable Constructor<?> constructor;
  private final DataInputBuffer input = new DataInputBuffer();
  private final DataOutputBuffer output = new DataOutputBuffer();
  private @Nullable Configuration conf;

  WritableClass(Class<?> type) {
    this.type = type;
    this.constructor =
        Arrays.stream(type.getDeclaredConstructors())
            .filter(each -> each.getParameterCount() == 0 && each.trySetAccessible())
            .findFirst()
            .orElse(null);
  }

  @Override
  public String className() {
    return type.getName();
  }

  @Override
  public boolean holds(@Nullable Object value) {
    return value != null && value.getClass() == type;
  }

  @Override
  public void write(@Nullable Object value, DataOutput out) throws IOException {
    ((Writable) requireNonNull(value)).write(out);
  }

  @Override
  public Writable read(ByteBuffer in) throws IOException {
    Writable value = create();
    input.reset(in.array(), in.arrayOffset() + in.position(), in.remaining());
    try {
      value.readFields(input);
    } catch (OutOfMemoryError e) {
      // Text and others make an array of whatever length they read.
      throw new IOException("it asks for more memory than there is", e);
    }
    return value;
  }

  boolean canCreate() {
    return constructor != null;
  }

  Writable copy(Writable value) throws IOException {
    value.write(output.reset());
    return read(ByteBuffer.wrap(output.getData(), 0, output.getLength()));
  }

  private Writable create() throws IOException {
    if (type == NullWritable.class) {
      return NullWritable.get();
    }
    if (constructor == null) {
      throw new IOException("the class has no constructor without parameters");
    }
    try {
      Writable value = (Writable) constructor.newInstance();
      if (value instanceof Configurable configurable) {
        conf = conf == null ? Configurations.of(FileSystems.settings().asMap()) : conf;
        configurable.setConf(conf);
      }
      return value;
    } catch (ReflectiveOperationException e) {
      throw new IOException("its constructor fails: " + e.getCause(), e);
    }
  }
}
