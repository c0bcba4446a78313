/** The scanner, the frames and the work on them. Knows no file format. */
@NullMarked
package io.mfilter.stream;

import org.jspecify.annotations.NullMarked;
