package dev.qed.horn.guess;

import dev.qed.horn.graph.ClauseGraph;
import dev.qed.horn.graph.Implication;
import dev.qed.horn.graph.Lemmas;
import dev.qed.horn.graph.Relation;
import dev.qed.horn.graph.RelationUse;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.sort.Builtin;
import dev.qed.logic.walk.Substitution;
import dev.qed.logic.walk.Subterms;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;

/** Reads each relation's {@link RelationAtoms} off the clauses. Nothing here need be true. */
final class Miner {
  private static final int MAX_INHERITED = 24;
  private static final int INHERITANCE_ROUNDS = 2;
  private static final int SOLVING_ROUNDS = 3;

  /** Larger atoms are accidents of one clause. */
  private static final int MAX_DEPTH = 7;

  private final Terms terms;
  private final ClauseGraph graph;
  private final Map<Relation, RelationAtoms> mined = new LinkedHashMap<>();

  private Miner(Terms terms, ClauseGraph graph) {
    this.terms = terms;
    this.graph = graph;
    graph.relations().forEach(relation -> mined.put(relation, new RelationAtoms(terms, relation)));
  }

  static Map<Relation, RelationAtoms> mine(Terms terms, ClauseGraph graph, Lemmas hints) {
    Miner miner = new Miner(terms, graph);
    List<List<View>> views = graph.implications().stream().map(miner::read).toList();
    miner.mined.forEach((relation, own) -> miner.takeHints(relation, own, hints.of(relation)));
    for (int round = 0; round < INHERITANCE_ROUNDS; round++) {
      views.forEach(miner::inherit);
    }
    return miner.mined;
  }

  private List<View> read(Implication implication) {
    List<Term> all = Subterms.matching(terms, implication.parts(), term -> true);
    List<Term> atoms = all.stream().filter(Term::isAtom).toList();
    List<Term> equations =
        atoms.stream().filter(atom -> atom.is(Kind.EQUALS) || atom.is(Kind.SAME)).toList();
    List<Term> reads = new ArrayList<>(all.stream().filter(Miner::isRead).toList());
    List<Term> written = new ArrayList<>();
    for (Term store : all.stream().filter(term -> term.is(Builtin.STORE)).toList()) {
      Term array = store;
      while (array.is(Builtin.STORE)) {
        terms.budget().poll();
        array = array.arg(0);
      }
      reads.add(terms.select(array, store.arg(1)));
      written.add(terms.equal(terms.select(array, store.arg(1)), store.arg(2)));
    }
    List<View> views = implication.uses().stream().map(use -> new View(use, equations)).toList();
    for (int i = 0; i < views.size(); i++) {
      View view = views.get(i);
      boolean isHead = i == views.size() - 1;
      if (!isHead || !implication.isRecursive()) {
        view.collect(
            atoms,
            Term::isAtom,
            isHead || graph.isQuery(implication) ? view.own.borders : view.own.guards);
        view.collect(reads, Miner::isRead, view.own.reads);
        view.collect(written, Term::isAtom, view.own.written);
      }
      if (isHead && !implication.isRecursive()) {
        view.collect(view.links, Term::isAtom, view.own.starts);
      }
    }
    guessWholeFormulas(implication, views.get(0));
    return views;
  }

  /**
   * What a fact or a step demands may always be true, and what a query rules out may be ruled out
   * by induction.
   */
  private void guessWholeFormulas(Implication implication, View first) {
    List<Term> parts =
        Subterms.conjuncts(terms, implication.constraint()).stream()
            .flatMap(part -> first.exactly(part).stream())
            .toList();
    if (!graph.isQuery(implication)) {
      parts.stream().filter(part -> !part.isLiteral()).forEach(first.own.hints::add);
    } else if (implication.premises().size() == 1) {
      first.own.hints.addAll(Subterms.conjuncts(terms, terms.not(terms.and(parts))));
    }
  }

  private static boolean isRead(Term term) {
    return term.is(Kind.FLOOR) || (term.is(Kind.APPLY) && term.sort().isNumeric());
  }

  private void takeHints(Relation relation, RelationAtoms own, List<Term> hints) {
    for (Term hint : hints) {
      if (!hint.hasQuantifier()
          && relation.parameters().containsAll(Subterms.freeVariables(terms, hint))) {
        if (hint.sort().isBool()) {
          own.hints.add(hint);
        }
        own.borders.addAll(Subterms.matching(terms, List.of(hint), Term::isAtom));
        own.reads.addAll(Subterms.matching(terms, List.of(hint), Miner::isRead));
      }
    }
  }

  /** Passes atoms between the head, which is the last view, and the premises. */
  private void inherit(List<View> views) {
    View head = views.get(views.size() - 1);
    Set<RelationAtoms> seen = new HashSet<>(List.of(head.own));
    for (View premise : views) {
      if (seen.add(premise.own)) {
        pass(premise, head);
        pass(head, premise);
      }
    }
  }

  private void pass(View from, View to) {
    Substitution at = from.use.instantiation(terms);
    if (to.own.inherited.size() < MAX_INHERITED) {
      to.collect(
          from.own.atoms().stream().limit(MAX_INHERITED).map(at).toList(),
          Term::isAtom,
          to.own.inherited);
      to.collect(
          from.own.reads.stream().limit(MAX_INHERITED).map(at).toList(),
          Miner::isRead,
          to.own.reads);
    }
  }

  /** A clause's variables in terms of one use's parameters, as if all its equations were true. */
  private final class View {
    final RelationUse use;
    final RelationAtoms own;
    private final Map<Term, Term> solved = new HashMap<>();
    private final Set<Term> expressible = new HashSet<>();
    private final Substitution translation;

    /** The variables that the arguments alone determine. */
    private final Set<Term> passed;

    /**
     * That the parameters equal the arguments, where those are more than a variable's first use.
     */
    final List<Term> links = new ArrayList<>();

    View(RelationUse use, List<Term> equations) {
      this.use = use;
      own = Objects.requireNonNull(mined.get(use.relation()));
      expressible.addAll(use.relation().parameters());

      links.addAll(use.bind(terms, solved));
      solveAll(links);
      passed = Set.copyOf(solved.keySet());
      solveAll(equations);
      translation = new Substitution(terms, solved);
    }

    private void solveAll(List<Term> equations) {
      for (int round = 0; round < SOLVING_ROUNDS; round++) {
        for (Term equation : equations) {
          terms.budget().poll(2);
          if (equation.is(Kind.EQUALS) || equation.is(Kind.SAME)) {
            solve(equation);
          }
        }
      }
    }

    private void solve(Term equation) {
      boolean isNumeric = equation.is(Kind.EQUALS);
      List<Term> sides = isNumeric ? equation.arg(0).leaves() : equation.args();
      List<Term> unknown = sides.stream().filter(side -> !isExpressible(side, MAX_DEPTH)).toList();
      // An equation with a constant is a condition or one branch's value, and defines nothing.
      if (sides.size() < 2 || unknown.size() != 1 || !unknown.get(0).is(Kind.VARIABLE)) {
        return;
      }
      Term variable = unknown.get(0);
      Term value =
          isNumeric
              ? terms.sum(equation.linear().root(variable))
              : sides.get(1 - sides.indexOf(variable));
      if (value.sort().equals(variable.sort())) {
        solved.put(variable, translate(value));
      }
    }

    private Term translate(Term term) {
      return term.is(Kind.VARIABLE)
          ? solved.getOrDefault(term, term)
          : terms.mapArgs(term, this::translate);
    }

    private boolean isExpressible(Term term, int depth) {
      terms.budget().poll();
      if (term.depth() > depth || term.hasTermIte()) {
        return false;
      }
      if (term.is(Kind.VARIABLE)) {
        return solved.containsKey(term) || expressible.contains(term);
      }
      if (expressible.contains(term)
          || term.args().stream().allMatch(arg -> isExpressible(arg, depth))) {
        expressible.add(term);
        return true;
      }
      return false;
    }

    /** The formula over the parameters, if the arguments determine all its variables. */
    Optional<Term> exactly(Term formula) {
      return passed.containsAll(Subterms.freeVariables(terms, formula))
          ? Optional.of(translation.apply(formula))
          : Optional.empty();
    }

    void collect(List<Term> candidates, Predicate<Term> wanted, Set<Term> into) {
      for (Term candidate : candidates) {
        if (isExpressible(candidate, MAX_DEPTH)) {
          Term translated = translation.apply(candidate).unsigned();
          if (wanted.test(translated)
              && translated.depth() <= MAX_DEPTH
              && !translated.hasTermIte()) {
            into.add(translated);
          }
        }
      }
    }
  }
}
