/** The x9 audio model: least-squares and adaptive filters, repeats, and a fitted error curve. */
@NullMarked
package io.mfilter.codec.audiomodel;

import org.jspecify.annotations.NullMarked;
