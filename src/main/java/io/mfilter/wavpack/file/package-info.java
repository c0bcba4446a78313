/** Whole audio files to WavPack files and back, for the commands. Not exported. */
@NullMarked
package io.mfilter.wavpack.file;

import org.jspecify.annotations.NullMarked;
