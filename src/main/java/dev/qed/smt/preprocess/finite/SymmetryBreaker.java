package dev.qed.smt.preprocess.finite;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Breaks the {@link Symmetries} among the constants of domains by {@link Precedence}: the least
 * number heuristic of model finders, as clauses (after Déharbe, Fontaine, Merz and Woltzenlogel
 * Paleo 2011). A fact about some constants leaves the others to be permuted.
 */
public final class SymmetryBreaker {
  /** The clauses grow with the square of this. */
  private static final int MAX_CONSTANTS = 100;

  private final Terms terms;
  private final List<Term> conjuncts;
  private final Map<Term, List<Term>> domains;

  /** Clauses for a later set must not move a term that an earlier set has used. */
  private final List<Term> used = new ArrayList<>();

  private final List<Term> clauses = new ArrayList<>();

  private SymmetryBreaker(Terms terms, Term formula) {
    this.terms = terms;
    List<Term> written = Subterms.conjuncts(terms, formula);
    // Without functions, ValueSymmetry sees to numbers.
    Optional<List<Term>> named =
        formula.hasApplication() && (formula.hasIntSymbol() || formula.hasRealSymbol())
            ? NumbersAsNames.of(terms, written)
            : Optional.empty();
    conjuncts = named.orElse(written);
    Domains found = new Domains(terms, conjuncts);
    domains = new LinkedHashMap<>(found.listed());
    if (formula.hasStructure()) {
      for (Term subject : Subterms.matching(terms, conjuncts, SymmetryBreaker::isEntry)) {
        domains.computeIfAbsent(subject, key -> found.constructors(key.sort()));
      }
    }
    domains
        .values()
        .removeIf(
            domain -> domain.size() < 3 || (named.isEmpty() && domain.get(0).sort().isNumeric()));
  }

  /** Whether a term is a variable, or an entry of a function's table. */
  private static boolean isEntry(Term term) {
    return term.is(Kind.VARIABLE)
        || (term.is(Builtin.NONE) && term.args().stream().allMatch(arg -> arg.arity() == 0));
  }

  public static Term restrict(Terms terms, Term formula) {
    return terms.foldsStructures() && (formula.hasOtherSort() || formula.hasApplication())
        ? new SymmetryBreaker(terms, formula).restrict(formula)
        : formula;
  }

  private Term restrict(Term formula) {
    Set<Term> candidates = new HashSet<>();
    domains.values().forEach(candidates::addAll);
    if (domains.size() > 2) {
      Symmetries.among(terms, terms.and(conjuncts), candidates).forEach(this::restrict);
    }
    return clauses.isEmpty() ? formula : terms.and(formula, terms.and(clauses));
  }

  private void restrict(List<Term> symmetric) {
    Set<Term> free = new LinkedHashSet<>(symmetric);
    Subterms.matching(terms, used, free::contains).forEach(free::remove);
    List<Term> constants = free.stream().limit(MAX_CONSTANTS).toList();
    Map<Term, Integer> reach = new HashMap<>();
    for (int place = 0; place < constants.size(); place++) {
      reach.put(constants.get(place), place + 1);
    }
    Precedence precedence = new Precedence(terms, constants, terms::equal);
    int firstFree = 0;
    for (Term subject : inTurn(subjects(free), reach)) {
      firstFree = Math.max(firstFree, reach(subject, reach));
      if (precedence.isSpent(firstFree)) {
        break;
      }
      precedence.next(subject, firstFree, clauses);
      used.add(subject);
    }
  }

  /**
   * The entries of the functions' tables come in growing squares, and before every other square one
   * term that holds no constant. Either kind may be what the search is about, and the other must
   * not use up the constants.
   */
  private List<Term> inTurn(List<Term> subjects, Map<Term, Integer> reach) {
    Map<Term, Integer> turns = new HashMap<>();
    int plain = 0;
    for (Term subject : subjects) {
      int square = reach(subject, reach);
      turns.put(subject, square > 0 ? 2 * square : 4 * plain++ + 1);
    }
    return subjects.stream().sorted(Comparator.comparing(turns::get)).toList();
  }

  /**
   * The terms that can equal one of the constants: first many that must differ, then the most used.
   */
  private List<Term> subjects(Set<Term> constants) {
    Map<Term, Integer> weights = new LinkedHashMap<>();
    domains.forEach(
        (subject, domain) -> {
          if (domain.stream().anyMatch(constants::contains)) {
            weights.put(subject, 0);
          }
        });
    Subterms.walk(
        terms,
        conjuncts,
        term -> {
          term.args().forEach(arg -> weights.computeIfPresent(arg, (key, weight) -> weight + 1));
          return true;
        });
    Set<Term> subjects =
        new LinkedHashSet<>(new Rivals(terms, conjuncts, weights::containsKey).largestClique());
    weights.entrySet().stream()
        .sorted(Map.Entry.comparingByValue(Comparator.reverseOrder()))
        .forEachOrdered(entry -> subjects.add(entry.getKey()));
    return new ArrayList<>(subjects);
  }

  /** One more than the place of the last constant within a term. */
  private int reach(Term term, Map<Term, Integer> known) {
    Integer reach = known.get(term);
    if (reach == null) {
      terms.budget().poll();
      reach = 0;
      for (Term arg : term.args()) {
        reach = Math.max(reach, reach(arg, known));
      }
      known.put(term, reach);
    }
    return reach;
  }
}
