package io.mfilter.sevenz.lzma2;

/**
 * The next bytes of an LZMA2 stream.
 *
 * @param byTexture how many of them each texture took, by its ordinal, to within a few bytes
 */
public record PackedSegment(byte[] bytes, long[] byTexture) {}
