/** Finds where a file inside a tar archive ends. */
@NullMarked
package io.mfilter.format.tar;

import org.jspecify.annotations.NullMarked;
