package dev.qed.theory;

import dev.qed.logic.Term;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Sort;
import dev.qed.sat.FinalCheck;
import dev.qed.sat.Theory;

/**
 * A theory over the terms of the {@link EGraph}, which keeps equality and congruence for it. It
 * states its own axioms, as they are needed, by {@link TheoryHost#add}.
 *
 * <p>It need only heed {@linkplain TheoryHost#isRelevant relevant} terms. It may add lemmas in any
 * of its checks, at any level, and keeps nothing that a backjump would have to undo.
 */
public interface TermTheory {
  /**
   * Told once of each term that has a node, arguments first, before the search goes on. It may add
   * lemmas.
   */
  default void register(Term term, int node) {}

  /**
   * Judges the classes, before arithmetic has had its last word, and as {@link Theory#finalCheck}
   * says.
   */
  default FinalCheck finalCheck() {
    return FinalCheck.DONE;
  }

  /**
   * The last check. Numbers have their values now, and where two applications of one function (but
   * for writes and constant arrays) have arguments of equal value or class, so do their results. A
   * theory is asked even if another cannot vouch for its part.
   */
  default FinalCheck checkModel(CandidateModel model) {
    return FinalCheck.DONE;
  }

  /** False for a theory that may find new lemmas for ever. Those check models last, and in turn. */
  default boolean alwaysEnds() {
    return true;
  }

  /**
   * Asked before the search ends as incomplete, for splits that seldom pay. False if it adds none.
   */
  default boolean tryHarder() {
    return false;
  }

  /** Whether this theory gives the terms of that sort their values. */
  default boolean owns(Sort sort) {
    return false;
  }

  /**
   * Its part of a model: the value of the class of a relevant term of a sort that it owns. It is
   * asked once for a class in each candidate, and only after its own final check had nothing to
   * add. Classes that an atom or a function tells apart must get different values.
   */
  default Value valueOf(Term term, CandidateModel model) {
    throw new IllegalArgumentException("no value for " + term.sort());
  }
}
