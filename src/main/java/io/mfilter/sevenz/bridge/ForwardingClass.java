package io.mfilter.sevenz.bridge;

import java.io.ByteArrayOutputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodType;
import java.util.Map;

/**
 * Writes the class file of a subclass whose methods forward to method handles. The subclass has to
 * live in another library's package, so it cannot be compiled into our jar. In Java it would be:
 *
 * <pre>{@code
 * final class Name extends Parent {
 *   MethodHandle decode;
 *   Name(Class<?>[] argument) { super(argument); }
 *   InputStream decode(...) { return (InputStream) decode.invokeExact(...); }
 * }
 * }</pre>
 */
final class ForwardingClass {
  private static final int MAGIC = 0xCAFEBABE;
  private static final int JAVA_8 = 52;
  private static final int FINAL_CLASS = 0x0030;
  private static final String HANDLE = MethodHandle.class.descriptorString();

  private static final int UTF8 = 1;
  private static final int CLASS = 7;
  private static final int FIELD = 9;
  private static final int METHOD = 10;
  private static final int NAME_AND_TYPE = 12;

  private static final int ILOAD = 0x15;
  private static final int LLOAD = 0x16;
  private static final int ALOAD = 0x19;
  private static final int ARETURN = 0xB0;
  private static final int RETURN = 0xB1;
  private static final int GETFIELD = 0xB4;
  private static final int INVOKEVIRTUAL = 0xB6;
  private static final int INVOKESPECIAL = 0xB7;

  private final ByteArrayOutputStream poolBytes = new ByteArrayOutputStream();
  private final DataOutputStream pool = new DataOutputStream(poolBytes);
  private final ByteArrayOutputStream bodyBytes = new ByteArrayOutputStream();
  private final DataOutputStream body = new DataOutputStream(bodyBytes);
  private int constants;

  private ForwardingClass() {}

  /** Returns the class file. Each method returns an object, and has a field of the same name. */
  static byte[] write(
      String name, Class<?> parent, MethodType constructor, Map<String, MethodType> methods)
      throws IOException {
    ForwardingClass writer = new ForwardingClass();
    writer.members(name, parent.getName(), constructor, methods);
    ByteArrayOutputStream file = new ByteArrayOutputStream();
    DataOutputStream out = new DataOutputStream(file);
    out.writeInt(MAGIC);
    shorts(out, 0, JAVA_8, writer.constants + 1);
    writer.poolBytes.writeTo(out);
    writer.bodyBytes.writeTo(out);
    return file.toByteArray();
  }

  private void members(
      String name, String parent, MethodType constructor, Map<String, MethodType> methods)
      throws IOException {
    shorts(body, FINAL_CLASS, type(name), type(parent), /* interfaces */ 0, methods.size());
    for (String field : methods.keySet()) {
      shorts(body, /* package access */ 0, text(field), text(HANDLE), /* attributes */ 0);
    }
    shorts(body, 1 + methods.size());
    int parentConstructor = member(METHOD, parent, "<init>", constructor.descriptorString());
    method("<init>", constructor, new byte[0], call(INVOKESPECIAL, parentConstructor), RETURN);
    for (Map.Entry<String, MethodType> method : methods.entrySet()) {
      String descriptor = method.getValue().descriptorString();
      int handle = member(FIELD, name, method.getKey(), HANDLE);
      int invoke = member(METHOD, MethodHandle.class.getName(), "invokeExact", descriptor);
      byte[] receiver = call(GETFIELD, handle);
      method(method.getKey(), method.getValue(), receiver, call(INVOKEVIRTUAL, invoke), ARETURN);
    }
    shorts(body, /* attributes */ 0);
  }

  /** Writes a method that loads {@code this}, finds the receiver, loads its arguments and calls. */
  private void method(String name, MethodType type, byte[] receiver, byte[] call, int exit)
      throws IOException {
    ByteArrayOutputStream code = new ByteArrayOutputStream();
    code.write(new byte[] {ALOAD, 0});
    code.write(receiver);
    int slots = 1;
    for (Class<?> parameter : type.parameterList()) {
      code.write(parameter == long.class ? LLOAD : parameter == int.class ? ILOAD : ALOAD);
      code.write(slots);
      slots += parameter == long.class ? 2 : 1;
    }
    code.write(call);
    code.write(exit);
    shorts(
        body, /* package access */ 0, text(name), text(type.descriptorString()), 1, text("Code"));
    body.writeInt(4 * Short.BYTES + Integer.BYTES + code.size());
    shorts(body, /* stack */ slots, /* locals */ slots);
    body.writeInt(code.size());
    code.writeTo(body);
    shorts(body, /* handlers */ 0, /* attributes */ 0);
  }

  private static byte[] call(int opcode, int constant) {
    return new byte[] {(byte) opcode, (byte) (constant >> 8), (byte) constant};
  }

  private int text(String value) throws IOException {
    pool.writeByte(UTF8);
    pool.writeUTF(value);
    return ++constants;
  }

  private int type(String className) throws IOException {
    return constant(CLASS, text(className.replace('.', '/')));
  }

  private int member(int tag, String owner, String name, String descriptor) throws IOException {
    return constant(tag, type(owner), constant(NAME_AND_TYPE, text(name), text(descriptor)));
  }

  private int constant(int tag, int... parts) throws IOException {
    pool.writeByte(tag);
    shorts(pool, parts);
    return ++constants;
  }

  private static void shorts(DataOutputStream out, int... values) throws IOException {
    for (int value : values) {
      out.writeShort(value);
    }
  }
}
