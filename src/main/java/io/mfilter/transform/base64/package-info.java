/** Decodes Base64 and ASCII85, and puts back their exact layout. */
@NullMarked
package io.mfilter.transform.base64;

import org.jspecify.annotations.NullMarked;
