package dev.qed.smt.preprocess;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.number.Rational;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedSet;
import java.util.TreeSet;

/**
 * The {@code ite} trees whose leaves are all numerals. The set of values under each node prunes the
 * branches that cannot matter to a comparison.
 */
final class NumeralTrees {
  private static final int MAX_VALUES = 2000;
  private static final Rational[] NOT_A_TREE = {};

  /** One of several cases of which exactly one holds. */
  record Case(Term guard, Term tree) {}

  private final Terms terms;
  private final Map<Term, Rational[]> values = new HashMap<>();

  /**
   * By tree and question: twice the index of a value for whether it equals that, and one more for
   * whether it is at most that.
   */
  private final Long2ObjectOpenHashMap<Term> answers = new Long2ObjectOpenHashMap<>();

  /** Trees that were made of cases. A comparison leaves out the cases that fail it. */
  private final Map<Term, List<Case>> switches = new HashMap<>();

  NumeralTrees(Terms terms) {
    this.terms = terms;
  }

  /** The tree that chooses among one or more cases. */
  Term choose(List<Case> cases) {
    Term tree = cases.get(cases.size() - 1).tree;
    for (int i = cases.size() - 2; i >= 0; i--) {
      tree = terms.ite(cases.get(i).guard, cases.get(i).tree, tree);
    }
    // A tree that is known already may be one of the cases, and must not be defined by itself.
    if (tree.is(Kind.ITE) && !values.containsKey(tree)) {
      SortedSet<Rational> leaves = new TreeSet<>();
      for (Case each : cases) {
        terms.budget().poll(values(each.tree).length);
        Collections.addAll(leaves, values(each.tree));
      }
      values.put(tree, leaves.size() > MAX_VALUES ? NOT_A_TREE : leaves.toArray(NOT_A_TREE));
      switches.put(tree, cases);
    }
    return tree;
  }

  boolean isTree(Term term) {
    return values(term).length > 0;
  }

  /** The leaves of a tree in ascending order; none for any other term. */
  Rational[] values(Term term) {
    if (!term.is(Kind.ITE)) {
      return term.isNumeral() ? new Rational[] {term.constant()} : NOT_A_TREE;
    }
    Rational[] known = values.get(term);
    if (known == null) {
      known =
          isTree(term.arg(1)) && isTree(term.arg(2))
              ? union(values(term.arg(1)), values(term.arg(2)))
              : NOT_A_TREE;
      values.put(term, known);
    }
    return known;
  }

  private Rational[] union(Rational[] a, Rational[] b) {
    terms.budget().poll((a.length + b.length) / 4 + 1);
    Rational[] merged = new Rational[a.length + b.length];
    int count = 0;
    for (int i = 0, j = 0; i < a.length || j < b.length; ) {
      int order = i == a.length ? 1 : j == b.length ? -1 : a[i].compareTo(b[j]);
      merged[count++] = order <= 0 ? a[i] : b[j];
      i += order <= 0 ? 1 : 0;
      j += order >= 0 ? 1 : 0;
    }
    return count > MAX_VALUES
        ? NOT_A_TREE
        : count == a.length ? a : count == b.length ? b : Arrays.copyOf(merged, count);
  }

  /** The formula, without arithmetic, for {@code tree relation bound}. */
  Term compare(Term tree, Kind relation, Rational bound) {
    Rational[] leaves = values(tree);
    int found = Arrays.binarySearch(leaves, bound);
    int smaller = found >= 0 ? found : -found - 1;
    int equal = found >= 0 ? 1 : 0;
    int passing =
        relation == Kind.EQUALS ? equal : relation == Kind.BELOW ? smaller : smaller + equal;
    if (passing == 0 || passing == leaves.length) {
      return terms.truth(passing > 0);
    }
    int question = relation == Kind.EQUALS ? 2 * found : 2 * passing - 1;
    long key = (long) tree.id() << Integer.SIZE | question;
    Term answer = answers.get(key);
    if (answer == null) {
      answer = compareBranches(tree, relation, bound);
      answers.put(key, answer);
    }
    return answer;
  }

  private Term compareBranches(Term tree, Kind relation, Rational bound) {
    List<Case> cases = switches.get(tree);
    if (cases == null) {
      return terms.ite(
          tree.arg(0),
          compare(tree.arg(1), relation, bound),
          compare(tree.arg(2), relation, bound));
    }
    terms.budget().poll(cases.size());
    List<Term> passing = new ArrayList<>();
    for (Case each : cases) {
      Term passes = compare(each.tree, relation, bound);
      if (!passes.isFalse()) {
        passing.add(terms.and(each.guard, passes));
      }
    }
    return terms.or(passing);
  }
}
