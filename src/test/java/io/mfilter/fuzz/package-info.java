/** Jazzer targets for every parser and decoder, which tools/run starts. */
@NullMarked
package io.mfilter.fuzz;

import org.jspecify.annotations.NullMarked;
