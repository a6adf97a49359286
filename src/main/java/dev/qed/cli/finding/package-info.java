/** What a command found, and the exit code that follows from it. */
@NullMarked
package dev.qed.cli.finding;

import org.jspecify.annotations.NullMarked;
