/** The operations: each reads its terms, asks the question and shapes the answer. */
@NullMarked
package dev.qed.service.handler;

import org.jspecify.annotations.NullMarked;
