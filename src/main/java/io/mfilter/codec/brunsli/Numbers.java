package io.mfilter.codec.brunsli;

import java.util.Arrays;

/** Helps with the format's tables, which read best as text. */
final class Numbers {
  private Numbers() {}

  /** Returns the decimal numbers in a text that ends in white space. */
  static int[] parse(String text) {
    int[] numbers = new int[text.length() / 2];
    int count = 0;
    int number = -1;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (c > ' ') {
        number = Math.max(number, 0) * 10 + c - '0';
      } else if (number >= 0) {
        numbers[count++] = number;
        number = -1;
      }
    }
    return Arrays.copyOf(numbers, count);
  }

  /** Returns 0, 1, 2 and so on. */
  static int[] upTo(int count) {
    int[] numbers = new int[count];
    for (int i = 0; i < count; i++) {
      numbers[i] = i;
    }
    return numbers;
  }

  static int bitLength(int value) {
    return 32 - Integer.numberOfLeadingZeros(value);
  }
}
