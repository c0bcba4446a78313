/** What a {@link io.mfilter.spi.Transform} implements and is given, and what a listener hears. */
@NullMarked
package io.mfilter.spi;

import org.jspecify.annotations.NullMarked;
