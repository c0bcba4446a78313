/** Writes the parts of a solid 7z archive: its blocks and its header. */
@NullMarked
package io.mfilter.sevenz.solid;

import org.jspecify.annotations.NullMarked;
