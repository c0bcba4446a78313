/**
 * Reads and writes WavPack files: see {@link io.mfilter.wavpack.WavPackReader} and {@link
 * io.mfilter.wavpack.WavPackWriter}.
 */
@NullMarked
package io.mfilter.wavpack;

import org.jspecify.annotations.NullMarked;
