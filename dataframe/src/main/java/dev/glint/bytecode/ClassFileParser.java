package dev.glint.bytecode;

import dev.glint.bytecode.Instruction.Action;
import java.io.ByteArrayInputStream;
import java.io.DataInputStream;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * Finds the instructions of each method in a class file; the numbers are those of chapters 4 and 6
 * of the JVM specification. A bytecode library would add fifty times as much to the jar.
 */
final class ClassFileParser {
  private static final int TABLE_SWITCH = 170;
  private static final int LOOKUP_SWITCH = 171;
  private static final int WIDE = 196;
  private static final int INCREMENT = 132;
  private static final int LAST_OPCODE = 201;

  private final byte[] bytes;
  private final ByteBuffer in;

  /** Where each constant starts, behind its tag. */
  private final int[] constants;

  private ClassFileParser(byte[] bytes) {
    this.bytes = bytes;
    this.in = ByteBuffer.wrap(bytes).position(8);
    this.constants = new int[in.getChar()];
  }

  /** The methods that have code, by their name followed by their descriptor. */
  static Map<String, List<Instruction>> methods(byte[] classFile) throws IOException {
    ClassFileParser parser = new ClassFileParser(classFile);
    parser.findConstants();
    parser.skip(6);
    parser.skip(2 * parser.in.getChar());
    // The fields come first, and have the same form.
    parser.members();
    return parser.members();
  }

  private void findConstants() throws IOException {
    for (int i = 1; i < constants.length; i++) {
      int tag = in.get();
      constants[i] = in.position();
      skip(
          switch (tag) {
            case 1 -> in.getChar();
            case 7, 8, 16, 19, 20 -> 2;
            case 15 -> 3;
            case 3, 4, 9, 10, 11, 12, 17, 18 -> 4;
            case 5, 6 -> 8;
            default -> throw new IOException("A constant has the unknown tag " + tag);
          });
      if (tag == 5 || tag == 6) {
        i++;
      }
    }
  }

  private Map<String, List<Instruction>> members() throws IOException {
    Map<String, List<Instruction>> members = new HashMap<>();
    for (int left = in.getChar(); left > 0; left--) {
      skip(2);
      String signature = text(in.getChar()) + text(in.getChar());
      for (int attributes = in.getChar(); attributes > 0; attributes--) {
        boolean isCode = text(in.getChar()).equals("Code");
        int length = in.getInt();
        if (isCode) {
          members.put(signature, instructions(in.position() + 8, in.getInt(in.position() + 4)));
        }
        skip(length);
      }
    }
    return members;
  }

  private List<Instruction> instructions(int start, int length) throws IOException {
    List<Instruction> all = new ArrayList<>();
    for (int at = start; at < start + length; at += length(start, at)) {
      all.add(instruction(at));
    }
    return all;
  }

  private Instruction instruction(int at) throws IOException {
    boolean wide = unsigned(at) == WIDE;
    int opcode = unsigned(wide ? at + 1 : at);
    if (opcode >= 21 && opcode <= 25 || opcode == 58) {
      return plain(
          opcode == 58
              ? Action.STORE_OBJECT
              : opcode == 25 ? Action.LOAD_OBJECT : Action.LOAD_PRIMITIVE,
          wide ? in.getChar(at + 2) : unsigned(at + 1));
    } else if (opcode >= 26 && opcode <= 45) {
      return plain(opcode >= 42 ? Action.LOAD_OBJECT : Action.LOAD_PRIMITIVE, (opcode - 26) % 4);
    }
    return switch (opcode) {
      case 75, 76, 77, 78 -> plain(Action.STORE_OBJECT, opcode - 75);
      case 172, 173, 174, 175, 176, 177 -> plain(Action.RETURN, -1);
      case 180 -> naming(Action.GET_FIELD, at);
      case 181 -> naming(Action.PUT_FIELD, at);
      case 182, 185 -> naming(Action.CALL, at);
      case 183 -> naming(Action.CALL_SPECIAL, at);
      case 192 -> plain(Action.CAST, -1);
      case 198, 199 -> plain(Action.TEST_NULL, -1);
      default -> plain(Action.OTHER, -1);
    };
  }

  private int length(int start, int at) throws IOException {
    int opcode = unsigned(at);
    int table = start + (at - start + 4 & -4);
    if (opcode > LAST_OPCODE) {
      throw new IOException("An instruction has the unknown opcode " + opcode);
    } else if (opcode >= 153 && opcode <= 168 || opcode >= 178 && opcode <= 184) {
      return 3;
    }
    return switch (opcode) {
      case 16, 18, 21, 22, 23, 24, 25, 54, 55, 56, 57, 58, 169, 188 -> 2;
      case 17, 19, 20, INCREMENT, 187, 189, 192, 193, 198, 199 -> 3;
      case 197 -> 4;
      case 185, 186, 200, 201 -> 5;
      case WIDE -> unsigned(at + 1) == INCREMENT ? 6 : 4;
      case TABLE_SWITCH -> table - at + 16 + 4 * (in.getInt(table + 8) - in.getInt(table + 4));
      case LOOKUP_SWITCH -> table - at + 8 + 8 * in.getInt(table + 4);
      default -> 1;
    };
  }

  private static Instruction plain(Action action, int slot) {
    return new Instruction(action, slot, "", "");
  }

  private Instruction naming(Action action, int at) throws IOException {
    int nameAndType = constants[in.getChar(constants[in.getChar(at + 1)] + 2)];
    return new Instruction(
        action, -1, text(in.getChar(nameAndType)), text(in.getChar(nameAndType + 2)));
  }

  private String text(int constant) throws IOException {
    int at = constants[constant];
    return new DataInputStream(new ByteArrayInputStream(bytes, at, bytes.length - at)).readUTF();
  }

  private int unsigned(int at) {
    return bytes[at] & 0xff;
  }

  private void skip(int count) {
    in.position(in.position() + count);
  }
}
