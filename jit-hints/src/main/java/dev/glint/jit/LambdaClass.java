package dev.glint.jit;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.Handle;
import org.objectweb.asm.Label;
import org.objectweb.asm.Opcodes;
import org.objectweb.asm.Type;
import org.objectweb.asm.commons.GeneratorAdapter;
import org.objectweb.asm.commons.Method;
import org.objectweb.asm.tree.ClassNode;

/**
 * One class for several lambdas of an interface. An instance holds the number of its lambda and
 * what that captures, and its method switches on the number. A lambda that captures nothing has one
 * instance, as it has in the JVM.
 */
final class LambdaClass {
  private static final String PREFIX = "Lambdas$";
  private static final Type OBJECT = Type.getType(Object.class);
  private static final Type CHARACTER = Type.getType(Character.class);
  private static final String ID = "id";
  private static final String CONSTANTS = "CONSTANTS";

  /**
   * A lambda.
   *
   * @param declared the types of the interface's method before erasure
   * @param target a static method of the captured values and then the arguments
   */
  record Body(List<Type> captures, Type declared, Handle target) {
    /**
     * The parameters of a constructor: the captured values, as primitives or objects, and the
     * number.
     */
    List<Type> parameters() {
      return Stream.concat(
              captures.stream().map(type -> isPrimitive(type) ? type : OBJECT),
              Stream.of(Type.INT_TYPE))
          .toList();
    }
  }

  private final Type self;
  private final Type functional;
  private final Method method;
  private final List<Body> bodies;

  /**
   * The name depends on the bodies, so that a class compiled later never meets another's numbers.
   */
  LambdaClass(String packageName, Type functional, Method method, List<Body> bodies) {
    this.self =
        Type.getObjectType(
            packageName + PREFIX + Integer.toHexString((functional + "" + bodies).hashCode()));
    this.functional = functional;
    this.method = method;
    this.bodies = bodies;
  }

  static boolean isOne(ClassNode type) {
    return (type.access & Opcodes.ACC_SYNTHETIC) != 0 && type.name.contains("/" + PREFIX);
  }

  String name() {
    return self.getInternalName();
  }

  /** The static method that gives an instance, from the captured values and the lambda's number. */
  Method factory(Body body) {
    return new Method("of", functional, body.parameters().toArray(new Type[0]));
  }

  byte[] toBytes() {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    writer.visit(
        Opcodes.V17,
        Opcodes.ACC_FINAL | Opcodes.ACC_SUPER | Opcodes.ACC_SYNTHETIC,
        name(),
        null,
        OBJECT.getInternalName(),
        new String[] {functional.getInternalName()});
    Map<String, Type> fields = new TreeMap<>();
    Set<List<Type>> shapes = new HashSet<>();
    for (Body body : bodies) {
      List<Type> parameters = body.parameters();
      if (shapes.add(parameters)) {
        IntStream.range(0, parameters.size())
            .forEach(i -> fields.put(field(parameters, i), parameters.get(i)));
        writeConstructor(writer, parameters);
        writeFactory(writer, body);
      }
    }
    fields.forEach(
        (name, type) ->
            writer.visitField(
                Opcodes.ACC_PRIVATE | Opcodes.ACC_FINAL, name, type.getDescriptor(), null, null));
    writeConstants(writer);
    writeSwitch(writer);
    return writer.toByteArray();
  }

  private static String field(List<Type> parameters, int position) {
    return position == parameters.size() - 1
        ? ID
        : "captured" + position + parameters.get(position).getDescriptor().charAt(0);
  }

  private static Method constructor(List<Type> parameters) {
    return new Method("<init>", Type.VOID_TYPE, parameters.toArray(new Type[0]));
  }

  private void writeConstructor(ClassWriter writer, List<Type> parameters) {
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_PRIVATE, constructor(parameters), null, null, writer);
    code.loadThis();
    code.invokeConstructor(OBJECT, constructor(List.of()));
    for (int i = 0; i < parameters.size(); i++) {
      code.loadThis();
      code.loadArg(i);
      code.putField(self, field(parameters, i), parameters.get(i));
    }
    code.returnValue();
    code.endMethod();
  }

  private void writeFactory(ClassWriter writer, Body body) {
    GeneratorAdapter code =
        new GeneratorAdapter(Opcodes.ACC_STATIC, factory(body), null, null, writer);
    if (body.captures.isEmpty()) {
      code.getStatic(self, CONSTANTS, arrayType());
      code.loadArgs();
      code.arrayLoad(self);
    } else {
      code.newInstance(self);
      code.dup();
      code.loadArgs();
      code.invokeConstructor(self, constructor(body.parameters()));
    }
    code.returnValue();
    code.endMethod();
  }

  private Type arrayType() {
    return Type.getType("[" + self.getDescriptor());
  }

  private void writeConstants(ClassWriter writer) {
    writer.visitField(
        Opcodes.ACC_PRIVATE | Opcodes.ACC_STATIC | Opcodes.ACC_FINAL,
        CONSTANTS,
        arrayType().getDescriptor(),
        null,
        null);
    GeneratorAdapter code =
        new GeneratorAdapter(
            Opcodes.ACC_STATIC, Method.getMethod("void <clinit>()"), null, null, writer);
    code.push(bodies.size());
    code.newArray(self);
    for (int id = 0; id < bodies.size(); id++) {
      if (bodies.get(id).captures.isEmpty()) {
        code.dup();
        code.push(id);
        code.newInstance(self);
        code.dup();
        code.push(id);
        code.invokeConstructor(self, constructor(bodies.get(id).parameters()));
        code.arrayStore(self);
      }
    }
    code.putStatic(self, CONSTANTS, arrayType());
    code.returnValue();
    code.endMethod();
  }

  private void writeSwitch(ClassWriter writer) {
    GeneratorAdapter code = new GeneratorAdapter(Opcodes.ACC_PUBLIC, method, null, null, writer);
    Label[] cases = new Label[bodies.size()];
    Arrays.setAll(cases, id -> new Label());
    code.loadThis();
    code.getField(self, ID, Type.INT_TYPE);
    code.visitTableSwitchInsn(0, cases.length - 1, cases[0], cases);
    for (int id = 0; id < cases.length; id++) {
      code.mark(cases[id]);
      code.getDelegate().visitFrame(Opcodes.F_SAME, 0, null, 0, null);
      writeCall(code, bodies.get(id));
    }
    code.endMethod();
  }

  private void writeCall(GeneratorAdapter code, Body body) {
    Handle target = body.target;
    Type[] wanted = Type.getArgumentTypes(target.getDesc());
    List<Type> stored = body.parameters();
    int captures = body.captures.size();
    for (int i = 0; i < captures; i++) {
      code.loadThis();
      code.getField(self, field(stored, i), stored.get(i));
      convert(code, stored.get(i), wanted[i]);
    }
    Type[] declared = body.declared.getArgumentTypes();
    for (int i = 0; i < declared.length; i++) {
      code.loadArg(i);
      convert(
          code,
          declared[i].equals(CHARACTER) ? CHARACTER : method.getArgumentTypes()[i],
          wanted[captures + i]);
    }
    code.visitMethodInsn(
        Opcodes.INVOKESTATIC,
        target.getOwner(),
        target.getName(),
        target.getDesc(),
        target.isInterface());
    if (method.getReturnType().getSort() != Type.VOID) {
      convert(code, Type.getReturnType(target.getDesc()), method.getReturnType());
    }
    code.returnValue();
  }

  /** Converts the value on the stack, of which the verifier may only know that it is an object. */
  private static void convert(GeneratorAdapter code, Type from, Type to) {
    if (isPrimitive(from) && isPrimitive(to)) {
      code.cast(from, to);
    } else if (isPrimitive(from)) {
      code.valueOf(from);
    } else if (!isPrimitive(to)) {
      code.checkCast(to);
    } else if (from.equals(CHARACTER)) {
      code.unbox(Type.CHAR_TYPE);
      code.cast(Type.CHAR_TYPE, to);
    } else {
      code.unbox(to);
    }
  }

  private static boolean isPrimitive(Type type) {
    return type.getSort() < Type.ARRAY;
  }
}
