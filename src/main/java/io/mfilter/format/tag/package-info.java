/** Tags of audio files: APEv2, and the ID3 tags that are converted to it. */
@NullMarked
package io.mfilter.format.tag;

import org.jspecify.annotations.NullMarked;
