package dev.qed.quantifier.instantiate;

import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Constructor;
import dev.qed.logic.sort.Datatype;
import dev.qed.logic.sort.FunctionSymbol;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.quantifier.Skolemizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;

/**
 * Induction over datatypes, as lemmas: what holds for some value holds for a least one, and so for
 * none of that value's fields of the same sort (Reynolds and Kuncak 2015). Each lemma names its
 * least value with a new constant, so it removes no model of the other symbols.
 */
final class StructuralInduction {
  private static final int MAX_SUBJECTS = 3;

  private final Terms terms;

  /** The constants that the lemmas have brought. */
  private final List<Term> invented = new ArrayList<>();

  private Predicate<Term> hasInvented = formula -> false;

  StructuralInduction(Terms terms) {
    this.terms = terms;
  }

  /** A lemma for each of the last few constants that have smaller values, as goals come last. */
  List<Term> lemmas(Term formula) {
    if (!formula.hasStructure()) {
      return List.of();
    }
    Skolemizer skolemizer = new Skolemizer(terms);
    Term open = skolemizer.apply(formula);
    List<Term> conjuncts = Subterms.conjuncts(terms, open);
    Set<Term> witnesses = Set.copyOf(skolemizer.constants());
    List<Term> lemmas =
        Subterms.freeVariables(terms, open).stream()
            .filter(constant -> !recursiveSelectors(constant).isEmpty())
            .sorted(Comparator.reverseOrder())
            .limit(MAX_SUBJECTS)
            .map(subject -> leastCase(subject, about(subject, conjuncts, witnesses), conjuncts))
            .map(least -> terms.implies(formula, least))
            .toList();
    hasInvented = new Mentions(terms, invented);
    return lemmas;
  }

  /** Whether an axiom stems from a lemma, so that no model of the problem need satisfy it. */
  boolean brought(Axiom axiom) {
    return hasInvented.test(axiom.formula);
  }

  /**
   * The conjuncts about the subject, for a least value of it. Constants that only they mention may
   * differ for the smaller values, which makes the hypothesis stronger.
   */
  private Term leastCase(Term subject, Set<Term> about, List<Term> conjuncts) {
    Set<Term> others = constants(about);
    others.removeAll(constants(conjuncts.stream().filter(part -> !about.contains(part)).toList()));
    others.remove(subject);
    Term claim = terms.and(about);

    Map<Term, Term> copies = new LinkedHashMap<>();
    Term least = terms.variable(subject.name(), subject.sort());
    copies.put(subject, least);
    others.forEach(other -> copies.put(other, terms.variable(other.name(), other.sort())));
    invented.addAll(copies.values());
    List<Term> facts = new ArrayList<>(List.of(new Substitution(terms, copies).apply(claim)));
    copies.values().forEach(copy -> facts.add(cases(copy)));

    Block general = new Block(List.copyOf(others), claim).renamed(terms);
    for (FunctionSymbol selector : recursiveSelectors(subject)) {
      Term smaller =
          Substitution.replace(terms, general.body(), subject, terms.apply(selector, least));
      facts.add(
          terms.implies(
              terms.apply(selector.constructor().tester(), least),
              terms.not(terms.exists(general.variables(), smaller))));
    }
    return terms.and(facts);
  }

  /**
   * The conjuncts that mention the subject, and those that share a quantifier's witness with them.
   */
  private Set<Term> about(Term subject, List<Term> conjuncts, Set<Term> witnesses) {
    Set<Term> about = new LinkedHashSet<>();
    List<Term> links = List.of(subject);
    while (about.addAll(conjuncts.stream().filter(new Mentions(terms, links)).toList())) {
      links = constants(about).stream().filter(witnesses::contains).toList();
    }
    return about;
  }

  /** That a value of a datatype is one of the constructions, for triggers to match. */
  private Term cases(Term value) {
    if (!(value.sort() instanceof Datatype datatype)) {
      return terms.truth(true);
    }
    List<Term> cases = new ArrayList<>();
    for (Constructor constructor : datatype.constructors()) {
      List<Term> fields =
          constructor.selectors().stream().map(selector -> terms.apply(selector, value)).toList();
      cases.add(terms.equal(value, terms.apply(constructor.symbol(), fields)));
    }
    return terms.or(cases);
  }

  private static List<FunctionSymbol> recursiveSelectors(Term value) {
    return value.sort() instanceof Datatype datatype
        ? datatype.constructors().stream()
            .flatMap(constructor -> constructor.selectors().stream())
            .filter(selector -> selector.result().equals(datatype))
            .toList()
        : List.of();
  }

  private Set<Term> constants(Collection<Term> formulas) {
    return new LinkedHashSet<>(Subterms.freeVariables(terms, terms.and(formulas)));
  }
}
