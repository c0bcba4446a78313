/** The exceptions that callers catch. All of them are {@link java.io.IOException}s. */
@NullMarked
package io.mfilter.error;

import org.jspecify.annotations.NullMarked;
