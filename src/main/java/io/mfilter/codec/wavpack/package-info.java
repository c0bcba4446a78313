/** The blocks of WavPack 4 and 5, as docs/formats/wavpack.md describes them. */
@NullMarked
package io.mfilter.codec.wavpack;

import org.jspecify.annotations.NullMarked;
