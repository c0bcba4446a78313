package io.mfilter.sevenz.bridge;

import static java.lang.invoke.MethodType.methodType;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodHandles.Lookup;
import java.lang.invoke.MethodType;
import java.lang.reflect.Field;
import java.util.Arrays;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ThreadLocalRandom;
import org.apache.commons.compress.archivers.sevenz.SevenZFile;
import org.apache.commons.compress.archivers.sevenz.SevenZMethod;
import org.jspecify.annotations.Nullable;

/**
 * Everything that depends on the private parts of Commons Compress. Its table of coders is keyed by
 * an enum. A coder goes in under a new instance of that enum, for writing, and under null, which is
 * what an id unknown to the enum is looked up as when reading.
 */
public final class Bridge {
  private static final String PACKAGE = SevenZMethod.class.getPackageName();

  private final byte[] id;
  private final Coder coder;
  private final Lookup inside;
  private final Field methodId;

  private Bridge(byte[] id, Coder coder) throws ReflectiveOperationException {
    this.id = id.clone();
    this.coder = coder;
    inside = MethodHandles.privateLookupIn(SevenZMethod.class, MethodHandles.lookup());
    methodId = field(inside.findClass(PACKAGE + ".Coder"), "decompressionMethodId");
  }

  /**
   * Adds a method to Commons Compress, and returns the constant that selects it.
   *
   * @throws IllegalStateException if Commons Compress cannot be extended; it says how to allow that
   */
  public static SevenZMethod install(String name, byte[] id, Class<?> optionsType, Coder coder) {
    try {
      return new Bridge(id, coder).install(name, optionsType);
    } catch (VirtualMachineError e) {
      throw e;
    } catch (Throwable e) {
      throw unusable(e);
    }
  }

  @SuppressWarnings("unchecked")
  private SevenZMethod install(String name, Class<?> optionsType) throws Throwable {
    MethodHandle newMethod =
        inside.findConstructor(
            SevenZMethod.class, methodType(void.class, String.class, int.class, byte[].class));
    SevenZMethod method = (SevenZMethod) newMethod.invoke(name, SevenZMethod.values().length, id);
    Class<?> coders = inside.findClass(PACKAGE + ".Coders");
    Map<@Nullable SevenZMethod, Object> table =
        (Map<@Nullable SevenZMethod, Object>) field(coders, "CODER_MAP").get(null);
    Object forWriting = forwarder("encode", optionsType);
    Object forReading = forwarder("refuseToEncode", optionsType);
    synchronized (table) {
      table.put(method, forWriting);
      table.put(null, forReading);
    }
    return method;
  }

  /** Returns an AbstractCoder that calls {@link #decode}, and the named method to encode. */
  private Object forwarder(String encoder, Class<?> optionsType) throws Throwable {
    MethodType constructor = methodType(void.class, Class[].class);
    MethodType encode = methodType(OutputStream.class, OutputStream.class, Object.class);
    MethodType ourDecode =
        methodType(
            InputStream.class,
            String.class,
            InputStream.class,
            long.class,
            Object.class,
            byte[].class,
            int.class);
    MethodType decode = ourDecode.changeParameterType(3, methodId.getDeclaringClass());
    // A fresh name, since a second copy of this library may share the same Commons Compress.
    String name =
        PACKAGE + ".MFilterCoder" + Long.toHexString(ThreadLocalRandom.current().nextLong());
    Class<?> parent = inside.findClass(PACKAGE + ".AbstractCoder");
    Map<String, MethodType> methods = Map.of("encode", encode, "decode", decode);
    Class<?> type = inside.defineClass(ForwardingClass.write(name, parent, constructor, methods));
    Object forwarder =
        inside.findConstructor(type, constructor).invoke(new Class<?>[] {optionsType});
    Lookup here = MethodHandles.lookup();
    field(type, "encode").set(forwarder, here.bind(this, encoder, encode));
    field(type, "decode").set(forwarder, here.bind(this, "decode", ourDecode).asType(decode));
    return forwarder;
  }

  OutputStream encode(OutputStream out, @Nullable Object options) throws IOException {
    return coder.encode(out, options);
  }

  /** Fails now, where Commons Compress would fail without a message once the archive is closed. */
  @SuppressWarnings("DoNotCallSuggester")
  OutputStream refuseToEncode(OutputStream out, @Nullable Object options) throws IOException {
    throw new IOException(
        "an entry that was read from an MFilter archive cannot be written as it is:"
            + " put MFilterSevenZ.copyOf(entry) instead");
  }

  InputStream decode(
      String archiveName,
      InputStream in,
      long length,
      Object header,
      byte @Nullable [] password,
      int memoryLimitKiB)
      throws IOException, IllegalAccessException {
    byte[] wanted = (byte[]) methodId.get(header);
    if (!Arrays.equals(wanted, id)) {
      throw new IOException(
          "Unsupported compression method " + Arrays.toString(wanted) + " used in " + archiveName);
    }
    return coder.decode(in, memoryLimitKiB);
  }

  /** Returns the solid block of each entry, counted from 0, or -1 for an entry outside all. */
  public static int[] blockOfEachEntry(SevenZFile archive) {
    try {
      Object header = field(SevenZFile.class, "archive").get(archive);
      Object map = field(header.getClass(), "streamMap").get(header);
      return map == null
          ? new int[0]
          : ((int[]) field(map.getClass(), "fileFolderIndex").get(map)).clone();
    } catch (ReflectiveOperationException | RuntimeException e) {
      throw unusable(e);
    }
  }

  private static Field field(Class<?> owner, String name) throws NoSuchFieldException {
    Field field = owner.getDeclaredField(name);
    field.setAccessible(true);
    return field;
  }

  /** Returns the exception that tells a user why the bridge does not work, and what to do. */
  public static IllegalStateException unusable(Throwable cause) {
    Module theirs = SevenZMethod.class.getModule();
    Module ours = Bridge.class.getModule();
    if (!theirs.isOpen(PACKAGE, ours)) {
      String target = ours.isNamed() ? ours.getName() : "ALL-UNNAMED";
      return new IllegalStateException(
          "MFilter cannot add its 7z method, since the module of Commons Compress is closed:"
              + (" start Java with --add-opens " + theirs.getName() + "/" + PACKAGE + "=" + target),
          cause);
    }
    String version =
        Objects.requireNonNullElse(
            SevenZMethod.class.getPackage().getImplementationVersion(), "of unknown version");
    return new IllegalStateException(
        "MFilter cannot add its 7z method to Commons Compress "
            + version
            + " ("
            + cause
            + "): use version 1.26 to 1.28",
        cause);
  }
}
