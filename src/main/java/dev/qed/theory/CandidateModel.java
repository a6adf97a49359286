package dev.qed.theory;

import dev.qed.logic.Term;
import dev.qed.logic.model.Model;
import dev.qed.logic.model.Value;
import dev.qed.logic.sort.Sort;
import dev.qed.number.Rational;
import dev.qed.theory.egraph.EGraph;

/**
 * The values that the theories give the relevant terms, at one final check. Lemmas may be added
 * meanwhile, but the terms that they bring have no values.
 */
public interface CandidateModel {
  /** Of an Int or Real term that has a node, or of a sum of such. */
  Rational number(Term term);

  /** Of a term of any sort that has a node. */
  Value value(Term term);

  /**
   * Equal for two terms with nodes just if they count as equal: numbers by value, and others by
   * class.
   */
  default Object key(Term term, EGraph egraph) {
    return term.sort().isNumeric() ? number(term) : Integer.valueOf(egraph.classOf(term));
  }

  /** A value of an Int, Real or uninterpreted sort that no term has, and none will be given. */
  Value fresh(Sort sort);

  /** All variables and functions. It is made once, and a theory may add to it. */
  Model model();
}
