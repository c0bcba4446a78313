/**
 * An LZMA2 encoder that works on several cores and spends no time on bytes that cannot shrink. Any
 * LZMA2 decoder reads its output.
 */
@NullMarked
package io.mfilter.sevenz.lzma2;

import org.jspecify.annotations.NullMarked;
