package dev.qed.quantifier.instantiate;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Mentions;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * Chooses the triggers of an axiom: those given, if any can be used, or else the smallest
 * applications of its body that hold all its variables. Where none does, several are joined. Terms
 * with sums, products, or variables of an inner universal quantifier are taken only where plainer
 * ones are not enough.
 */
final class TriggerChoice {
  /** Patterns that must all match, and what an instance of them costs beyond its generation. */
  record Choice(List<Term> patterns, int weight) {}

  private static final int LOOPING_WEIGHT = 3;
  private static final int FURTHER_JOIN_WEIGHT = 2;
  private static final int MAX_JOINS = 3;
  private static final int MAX_CANDIDATES = 200;

  /** How freely a candidate may be built. Each allows what those before it do. */
  private enum Licence {
    APPLICATIONS(0),
    INNER_VARIABLES(0),
    SUMS(1),
    PRODUCTS(2);

    final int weight;

    Licence(int weight) {
      this.weight = weight;
    }
  }

  private final Terms terms;
  private final Axiom axiom;
  private final Set<Term> innerUniversals = new LinkedHashSet<>();
  private final Mentions isOpen;
  private final Map<Term, BitSet> variablesOf = new HashMap<>();
  private final Map<Term, Optional<Licence>> licences = new HashMap<>();
  private final BitSet needed;

  TriggerChoice(Terms terms, Axiom axiom) {
    this.terms = terms;
    this.axiom = axiom;
    List<Term> bound = new ArrayList<>(axiom.variables);
    bound.addAll(Subterms.boundVariables(terms, axiom.body));
    isOpen = new Mentions(terms, bound);
    addInnerUniversals(axiom.body);
    needed = variablesOf(axiom.body);
  }

  private void addInnerUniversals(Term formula) {
    if (formula.isNegation() && formula.arg(0).is(Kind.EXISTS)) {
      innerUniversals.addAll(formula.arg(0).bound());
      addInnerUniversals(terms.not(formula.arg(0).arg(0)));
    } else if (formula.hasQuantifier()) {
      List<Term> parts = Subterms.disjuncts(terms, formula);
      if (parts.size() > 1) {
        parts.forEach(this::addInnerUniversals);
      }
    }
  }

  /** Whether a term holds a variable of the axiom, or one that is bound within it. */
  Predicate<Term> isOpen() {
    return isOpen;
  }

  List<Choice> choose() {
    List<Choice> given = new ArrayList<>();
    for (Term pattern : axiom.formula.unsigned().patterns()) {
      List<Term> parts = pattern.args().stream().filter(isOpen).toList();
      if (!parts.isEmpty()
          && parts.stream().allMatch(part -> isCandidate(part, Licence.PRODUCTS))
          && covers(parts)) {
        given.add(new Choice(parts, 0));
      }
    }
    if (!given.isEmpty()) {
      return given;
    }
    List<Term> applications = new ArrayList<>();
    Subterms.walk(
        terms,
        List.of(axiom.body),
        term -> {
          if (term.is(Kind.APPLY)
              && !variablesOf(term).isEmpty()
              && applications.size() < MAX_CANDIDATES) {
            applications.add(term);
          }
          return !variablesOf(term).isEmpty();
        });
    for (Licence licence : Licence.values()) {
      List<Term> candidates =
          applications.stream().filter(term -> isCandidate(term, licence)).toList();
      if (!candidates.isEmpty() && covers(candidates)) {
        return infer(candidates, licence.weight);
      }
    }
    return List.of();
  }

  private List<Choice> infer(List<Term> candidates, int weight) {
    List<Term> whole = new ArrayList<>(candidates);
    whole.removeIf(term -> !covers(List.of(term)));
    if (whole.isEmpty()) {
      return joins(candidates, weight);
    }
    List<Term> calm = new ArrayList<>(whole);
    calm.removeIf(
        term ->
            whole.stream()
                .anyMatch(
                    other ->
                        !other.equals(term)
                            && other.depth() > term.depth()
                            && matches(term, other, new HashMap<>())));
    List<Choice> choices = new ArrayList<>();
    for (Term term : whole) {
      if (calm.contains(term) ? !holdsAnother(term, calm) : !holdsAnother(term, whole)) {
        // One that matches a larger term of the body feeds itself.
        choices.add(new Choice(List.of(term), weight + (calm.contains(term) ? 0 : LOOPING_WEIGHT)));
      }
    }
    return choices;
  }

  private boolean holdsAnother(Term term, List<Term> others) {
    return !Subterms.matching(terms, term.args(), others::contains).isEmpty();
  }

  /** Whether some substitution for the axiom's variables turns the pattern into the term. */
  private boolean matches(Term pattern, Term term, Map<Term, Term> substitution) {
    terms.budget().poll();
    if (!isOpen.test(pattern) || pattern.is(Kind.VARIABLE)) {
      return isOpen.test(pattern)
          ? substitution.computeIfAbsent(pattern, x -> term).equals(term)
          : pattern.equals(term);
    }
    if (!pattern.is(Kind.APPLY)
        || !term.is(Kind.APPLY)
        || !pattern.function().equals(term.function())) {
      return false;
    }
    // Under one substitution a pattern matches only one term, so a shared part is followed once.
    Term earlier = substitution.putIfAbsent(pattern, term);
    return earlier != null
        ? earlier.equals(term)
        : IntStream.range(0, term.arity())
            .allMatch(i -> matches(pattern.arg(i), term.arg(i), substitution));
  }

  /** Greedy covers, each from another candidate. */
  private List<Choice> joins(List<Term> all, int weight) {
    List<Term> candidates = new ArrayList<>(all);
    candidates.removeIf(
        term ->
            holdsAnother(
                term,
                all.stream()
                    .filter(other -> variablesOf(other).equals(variablesOf(term)))
                    .toList()));
    candidates.sort(Comparator.comparingInt(term -> -variablesOf(term).cardinality()));
    Set<Set<Term>> seen = new HashSet<>();
    List<Choice> choices = new ArrayList<>();
    for (int i = 0; i < candidates.size() && choices.size() < MAX_JOINS; i++) {
      List<Term> parts = new ArrayList<>(List.of(candidates.get(i)));
      BitSet covered = (BitSet) variablesOf(candidates.get(i)).clone();
      while (!covers(parts)) {
        Term best =
            Collections.max(candidates, Comparator.comparingInt(term -> merit(term, covered)));
        parts.add(best);
        covered.or(variablesOf(best));
      }
      if (seen.add(Set.copyOf(parts))) {
        choices.add(new Choice(parts, weight + (choices.isEmpty() ? 0 : FURTHER_JOIN_WEIGHT)));
      }
    }
    return choices;
  }

  /** More new variables first, and then more shared ones, which keep a join small. */
  private int merit(Term candidate, BitSet covered) {
    BitSet added = (BitSet) variablesOf(candidate).clone();
    added.andNot(covered);
    return added.cardinality() * (axiom.variables.size() + 1)
        + variablesOf(candidate).cardinality()
        - added.cardinality();
  }

  private boolean covers(List<Term> parts) {
    BitSet missing = (BitSet) needed.clone();
    parts.forEach(part -> missing.andNot(variablesOf(part)));
    return missing.isEmpty();
  }

  private BitSet variablesOf(Term term) {
    BitSet found = variablesOf.get(term);
    if (found == null) {
      terms.budget().poll();
      found = new BitSet();
      if (isOpen.test(term)) {
        if (term.is(Kind.VARIABLE) && axiom.variables.contains(term)) {
          found.set(axiom.variables.indexOf(term));
        }
        for (int i = 0; i < (term.is(Kind.EXISTS) ? 1 : term.arity()); i++) {
          found.or(variablesOf(term.arg(i)));
        }
      }
      variablesOf.put(term, found);
    }
    return found;
  }

  private boolean isCandidate(Term term, Licence licence) {
    return term.is(Kind.APPLY)
        && licenceFor(term).filter(least -> least.compareTo(licence) <= 0).isPresent();
  }

  /** Empty for a term that cannot be matched. */
  private Optional<Licence> licenceFor(Term term) {
    Optional<Licence> licence = licences.get(term);
    if (licence == null) {
      licence = ownLicence(term);
      for (int i = 0; i < term.arity() && licence.isPresent() && isOpen.test(term); i++) {
        Licence known = licence.get();
        licence = licenceFor(term.arg(i)).map(other -> other.compareTo(known) > 0 ? other : known);
      }
      licences.put(term, licence);
    }
    return licence;
  }

  private Optional<Licence> ownLicence(Term term) {
    if (!isOpen.test(term)) {
      return Optional.of(Licence.APPLICATIONS);
    }
    if (term.is(Kind.VARIABLE)) {
      return axiom.variables.contains(term)
          ? Optional.of(Licence.APPLICATIONS)
          : innerUniversals.contains(term)
              ? Optional.of(Licence.INNER_VARIABLES)
              : Optional.empty();
    }
    if (term.is(Kind.SUM)) {
      boolean solvable =
          term.args().stream()
              .allMatch(
                  leaf ->
                      !isOpen.test(leaf)
                          || !leaf.is(Kind.VARIABLE)
                          || axiom.variables.contains(leaf));
      return solvable ? Optional.of(Licence.SUMS) : Optional.empty();
    }
    if (!term.is(Kind.APPLY)) {
      return Optional.empty();
    }
    return switch (term.function().builtin()) {
      case DISTINCT, PATTERN -> Optional.empty();
      case PRODUCT, QUOTIENT, DIV, MOD -> Optional.of(Licence.PRODUCTS);
      default -> Optional.of(Licence.APPLICATIONS);
    };
  }
}
