/** Converts between whole JPEG files and Lepton (.lep) files. */
@NullMarked
package io.mfilter.lepton;

import org.jspecify.annotations.NullMarked;
