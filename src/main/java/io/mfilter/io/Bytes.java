package io.mfilter.io;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteOrder;

/** Reads and writes integers in byte arrays. Each call compiles to a single load or store. */
public final class Bytes {
  private static final VarHandle SHORTS = littleEndianView(short[].class);
  private static final VarHandle INTS = littleEndianView(int[].class);
  private static final VarHandle LONGS = littleEndianView(long[].class);

  private Bytes() {}

  private static VarHandle littleEndianView(Class<?> arrayType) {
    return MethodHandles.byteArrayViewVarHandle(arrayType, ByteOrder.LITTLE_ENDIAN);
  }

  public static int u16le(byte[] data, int at) {
    return (short) SHORTS.get(data, at) & 0xFFFF;
  }

  public static int u16be(byte[] data, int at) {
    return Short.reverseBytes((short) SHORTS.get(data, at)) & 0xFFFF;
  }

  public static int i32le(byte[] data, int at) {
    return (int) INTS.get(data, at);
  }

  public static int i32be(byte[] data, int at) {
    return Integer.reverseBytes(i32le(data, at));
  }

  public static long i64le(byte[] data, int at) {
    return (long) LONGS.get(data, at);
  }

  public static long i64be(byte[] data, int at) {
    return Long.reverseBytes(i64le(data, at));
  }

  public static void put16le(byte[] data, int at, int value) {
    SHORTS.set(data, at, (short) value);
  }

  public static void put16be(byte[] data, int at, int value) {
    SHORTS.set(data, at, Short.reverseBytes((short) value));
  }

  public static void put32le(byte[] data, int at, int value) {
    INTS.set(data, at, value);
  }

  public static void put32be(byte[] data, int at, int value) {
    put32le(data, at, Integer.reverseBytes(value));
  }

  public static void put64le(byte[] data, int at, long value) {
    LONGS.set(data, at, value);
  }

  public static void put64be(byte[] data, int at, long value) {
    put64le(data, at, Long.reverseBytes(value));
  }
}
