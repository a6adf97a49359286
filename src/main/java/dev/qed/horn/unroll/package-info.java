/** Engines that unroll the clauses, for derivations or solutions. */
@NullMarked
package dev.qed.horn.unroll;

import org.jspecify.annotations.NullMarked;
