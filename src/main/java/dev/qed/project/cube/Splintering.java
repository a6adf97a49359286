package dev.qed.project.cube;

import dev.qed.logic.Term;
import java.util.List;
import java.util.Map;

/**
 * The Omega test on a conjunction, as far as a proof needs to know it: the exact steps up to the
 * first split, and its cases.
 *
 * @param known literals that follow from the conjunction, once each variable is given its meaning;
 *     without a case they mention no variable
 * @param meanings each variable that is left, as a sum of those before the exact steps
 * @param move a value for one of them that keeps what is known, and satisfies some case's equation
 * @param cases by their equations
 */
public record Splintering(
    List<Term> known,
    Map<Term, Term> meanings,
    Map<Term, Term> move,
    Map<Term, Splintering> cases) {}
