package io.mfilter.codec.wavpack;

import org.jspecify.annotations.Nullable;

/**
 * How a block's samples were brought down to the integers of about 24 bits that prediction takes.
 *
 * @param flags the header flags that say so
 * @param magnitude the bits that the integers may need, without their sign
 * @param stepLog the binary logarithm of one step of the integers, where full scale is 1
 * @param info the item that describes the way back, if one is needed
 * @param extension the bits that were cut off, if any
 */
record Narrowed(
    int flags, int magnitude, int stepLog, @Nullable SubBlock info, @Nullable SubBlock extension) {}
