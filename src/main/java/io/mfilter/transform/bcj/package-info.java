/** Makes the branch targets in machine code absolute, so that calls to one function look alike. */
@NullMarked
package io.mfilter.transform.bcj;

import org.jspecify.annotations.NullMarked;
