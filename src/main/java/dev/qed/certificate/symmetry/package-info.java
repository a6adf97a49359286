/** Arguments about finite models that no search finds: symmetry, and too few values. */
@NullMarked
package dev.qed.certificate.symmetry;

import org.jspecify.annotations.NullMarked;
