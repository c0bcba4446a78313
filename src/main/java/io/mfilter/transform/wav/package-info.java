/** The {@code wav} transform: finds uncompressed sound, and codes its samples losslessly. */
@NullMarked
package io.mfilter.transform.wav;

import org.jspecify.annotations.NullMarked;
