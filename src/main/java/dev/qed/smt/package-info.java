/** The incremental solver: preprocessing, clause form, theory combination and optima. */
@NullMarked
package dev.qed.smt;

import org.jspecify.annotations.NullMarked;
