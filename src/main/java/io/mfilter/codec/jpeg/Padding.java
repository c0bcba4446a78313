package io.mfilter.codec.jpeg;

import io.mfilter.error.CorruptDataException;
import java.io.IOException;
import java.util.BitSet;

/**
 * The bits that fill the last byte before each restart marker and at the end of each scan: either a
 * list of them all, in file order, or one pattern that every such place repeats.
 */
public final class Padding {
  private static final int LISTED = -1;

  private final int repeated;
  private final BitSet zeros = new BitSet();
  private int size;
  private int placesWithOne;
  private int placesWithZero;

  /** Makes an empty list, which stands for all ones as long as no zero is added. */
  public Padding() {
    this(LISTED);
  }

  private Padding(int repeated) {
    this.repeated = repeated;
  }

  /** Returns padding whose n-th bit, at every place, is bit n of the pattern. */
  public static Padding repeating(int pattern) {
    return new Padding(pattern & 0xFF);
  }

  /** Appends the low {@code count} bits, highest first, to the list. */
  public void add(int bits, int count) {
    for (int i = 0; i < count; i++, size++) {
      if ((bits >> (count - 1 - i) & 1) == 0) {
        zeros.set(size);
        placesWithZero |= 1 << i;
      } else {
        placesWithOne |= 1 << i;
      }
    }
  }

  /** Whether all bits are ones, as the standard demands. */
  public boolean standard() {
    return repeated == LISTED ? placesWithZero == 0 : repeated == 0xFF;
  }

  /** The number of bits in the list. */
  public int size() {
    return size;
  }

  /** One bit of the list. */
  public int bit(int index) {
    return zeros.get(index) ? 0 : 1;
  }

  /** The pattern for which {@link #repeating} gives the bits that a reader found, or -1. */
  public int pattern() {
    if (repeated != LISTED) {
      return repeated;
    } else if (placesWithZero == 0) {
      return 0xFF;
    }
    return (placesWithOne & placesWithZero) == 0 ? placesWithOne : -1;
  }

  /** Hands out the bits in order. */
  final class Cursor {
    private int index;

    int next(int count) throws IOException {
      if (standard()) {
        return (1 << count) - 1;
      } else if (repeated != LISTED) {
        return Integer.reverse(repeated) >>> 24 >> (8 - count);
      } else if (count > size - index) {
        throw new CorruptDataException("JPEG needs more padding bits than are stored");
      }
      int bits = 0;
      for (int i = 0; i < count; i++) {
        bits = bits << 1 | bit(index++);
      }
      return bits;
    }
  }
}
