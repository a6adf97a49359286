/** The instances, witnesses and cuts that leave only problems for the ground prover. */
@NullMarked
package dev.qed.certificate.quantified;

import org.jspecify.annotations.NullMarked;
