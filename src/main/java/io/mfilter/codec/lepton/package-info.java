/**
 * The Lepton format, as docs/formats/lepton.md describes it: JPEG coefficients under a binary
 * arithmetic coder.
 */
@NullMarked
package io.mfilter.codec.lepton;

import org.jspecify.annotations.NullMarked;
