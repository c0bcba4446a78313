package io.mfilter.spi;

import org.jspecify.annotations.Nullable;

/**
 * What became of one region.
 *
 * @param offset where it starts: in the input at depth 0, else in the bytes that the enclosing
 *     region handed on to be scanned
 * @param length its original length
 * @param depth how many regions enclose it
 * @param transform the name of the transform that found it
 * @param format what it holds, such as "JPEG"
 * @param applied whether any of it was rewritten
 * @param encodedLength its length after the filter, with all that is nested in it
 * @param reason why it, or a part of it, was left as it is; null if all was rewritten
 * @since 1.0
 */
public record RegionReport(
    long offset,
    long length,
    int depth,
    String transform,
    String format,
    boolean applied,
    long encodedLength,
    @Nullable String reason) {}
