/** Runs the JPEG packers that MFilter7z.ini names, as docs/external-packers.md describes. */
@NullMarked
package io.mfilter.transform.jpeg.external;

import org.jspecify.annotations.NullMarked;
