package io.mfilter.codec.brunsli;

import io.mfilter.error.CorruptDataException;
import io.mfilter.error.UnsupportedDataException;
import java.util.Arrays;
import java.util.BitSet;

/** Codes one component's DC values, and which of its blocks hold nothing else of note. */
final class DcModel {
  private static final int OCCUPIED = 0;
  private static final int EXACT = OCCUPIED + 3;
  private static final int SIGN = EXACT + 1;
  private static final int TOP_BIT = SIGN + 9;

  /** The rows below start this far left of the picture. */
  private static final int MARGIN = 2;

  private final short[] coefficients;
  private final int width;
  private final int firstContext;
  private final BitSet occupiedBlocks;
  private final int[] estimates = new int[TOP_BIT + Magnitudes.RANGES];

  // Left of the current block these hold the current row, and from it on the row above.
  private final int[] errors;
  private final int[] occupied;

  DcModel(Plane plane, int component) {
    coefficients = plane.coefficients();
    width = plane.width();
    occupiedBlocks = plane.occupiedBlocks();
    firstContext = component * Magnitudes.LEVELS;
    errors = new int[MARGIN + width + 1];
    occupied = new int[MARGIN + width];
    Arrays.fill(occupied, 1);
    Arrays.fill(estimates, OCCUPIED, EXACT, AdaptiveBit.startingAt(74));
    estimates[EXACT] = AdaptiveBit.startingAt(135);
    Arrays.fill(estimates, SIGN, TOP_BIT, AdaptiveBit.startingAt(128));
    Arrays.fill(estimates, TOP_BIT, estimates.length, AdaptiveBit.startingAt(150));
  }

  void decodeRow(WordDecoder in, int y) throws CorruptDataException {
    for (int x = 0; x < width; x++) {
      decodeBlock(in, x, y);
    }
    in.checkNotOverrun();
  }

  private void decodeBlock(WordDecoder in, int x, int y) {
    int i = MARGIN + x;
    int error = 0;
    occupied[i] = in.decision(estimates, OCCUPIED + occupied[i - 1] + occupied[i]);
    if (occupied[i] != 0) {
      occupiedBlocks.set(y * width + x);
      if (in.decision(estimates, EXACT) == 0) {
        int sign = -in.decision(estimates, signContext(i));
        error = (in.magnitude(magnitudeContext(i), estimates, TOP_BIT) ^ sign) - sign;
      }
    }
    errors[i] = error;
    coefficients[(y * width + x) * 64] = (short) (prediction(x, y) + error);
  }

  void encodeRow(WordEncoder out, int y) throws UnsupportedDataException {
    for (int x = 0; x < width; x++) {
      encodeBlock(out, x, y);
    }
  }

  private void encodeBlock(WordEncoder out, int x, int y) throws UnsupportedDataException {
    int i = MARGIN + x;
    int block = y * width + x;
    int error = coefficients[block * 64] - prediction(x, y);
    if (Math.abs(error) > Magnitudes.LARGEST) {
      throw Refusal.cannotHold("a DC step of " + error);
    }
    int isOccupied = error != 0 || hasAc(block * 64) ? 1 : 0;
    out.makeRoomForBlock();
    out.decision(estimates, OCCUPIED + occupied[i - 1] + occupied[i], isOccupied);
    if (isOccupied != 0) {
      occupiedBlocks.set(block);
      out.decision(estimates, EXACT, error == 0 ? 1 : 0);
      if (error != 0) {
        out.decision(estimates, signContext(i), error >>> 31);
        out.magnitude(Math.abs(error), magnitudeContext(i), estimates, TOP_BIT);
      }
    }
    occupied[i] = isOccupied;
    errors[i] = error;
  }

  private boolean hasAc(int block) {
    for (int i = block + 1; i < block + 64; i++) {
      if (coefficients[i] != 0) {
        return true;
      }
    }
    return false;
  }

  private int prediction(int x, int y) {
    int at = (y * width + x) * 64;
    if (y == 0) {
      return x == 0 ? 0 : coefficients[at - 64];
    }
    int above = coefficients[at - width * 64];
    if (x == 0) {
      return above;
    }
    int left = coefficients[at - 64];
    int gradient = left + above - coefficients[at - width * 64 - 64];
    return Math.max(Math.min(left, above), Math.min(Math.max(left, above), gradient));
  }

  private int signContext(int i) {
    return SIGN + 3 * AcContexts.signClass(errors[i]) + AcContexts.signClass(errors[i - 1]);
  }

  private int magnitudeContext(int i) {
    int sum = 1 + Math.abs(errors[i - 2]) + Math.abs(errors[i - 1]);
    sum += Math.abs(errors[i]) + Math.abs(errors[i + 1]);
    return firstContext + Math.min(8, 31 - Integer.numberOfLeadingZeros(sum));
  }
}
