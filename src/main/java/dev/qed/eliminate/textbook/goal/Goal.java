package dev.qed.eliminate.textbook.goal;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.walk.Subterms;
import dev.qed.project.Block;
import dev.qed.project.Components;
import dev.qed.simplify.Implicant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * A formula from which the variables of a scope are to be eliminated, with the literals that each
 * occurs in. The formula is in negation normal form, and those variables stand in no {@code ite} or
 * floor.
 */
public final class Goal {
  private final EliminationScope scope;
  private final Term formula;
  private final List<Term> conjuncts;
  private final Map<Term, Boolean> mentions;
  private final Set<Term> compared;
  private final Map<Term, List<Term>> literals = new TreeMap<>();

  public Goal(EliminationScope scope, Term formula) {
    this.scope = scope;
    this.formula = formula;
    conjuncts = Subterms.conjuncts(scope.terms(), formula);
    mentions = new HashMap<>();
    compared = new HashSet<>();
    scan(formula);
  }

  private Goal(Goal whole, List<Term> implicant) {
    scope = whole.scope;
    formula = whole.formula;
    conjuncts = implicant;
    mentions = whole.mentions;
    compared = whole.compared;
    whole.variables().forEach(variable -> literals.put(variable, new ArrayList<>()));
    implicant.stream().filter(Term::isLiteral).forEach(this::index);
  }

  /**
   * The same formula, seen through one implicant that holds in the model: only its literals count,
   * and all of them as conjuncts. Test points chosen for those serve the whole formula, since it is
   * monotone in its literals.
   */
  public Goal along(Guide guide) {
    Implicant implicant = new Implicant(terms(), guide.evaluator(), this::mentionsVariable);
    implicant.require(formula);
    return new Goal(this, implicant.parts());
  }

  private boolean scan(Term part) {
    if (!scope.mayOccurIn(part)) {
      return false;
    }
    Boolean known = mentions.get(part);
    if (known != null) {
      return known;
    }
    terms().budget().poll(1L + part.arity());
    boolean found = false;
    if (part.isLiteral()) {
      found = index(part);
    } else {
      assert part.is(Kind.AND) || part.is(Kind.OR) : part;
      for (Term arg : part.args()) {
        found |= scan(arg);
      }
    }
    mentions.put(part, found);
    return found;
  }

  private boolean index(Term literal) {
    Term atom = literal.unsigned();
    Term left = atom.isArithmeticAtom() ? atom.arg(0) : atom;
    boolean found = false;
    for (Term leaf : left.leaves()) {
      assert leaf.is(Kind.VARIABLE) || scope.within(leaf).isEmpty() : literal;
      if (scope.binds(leaf)) {
        literals.computeIfAbsent(leaf, variable -> new ArrayList<>()).add(literal);
        if (atom.isComparison()) {
          compared.add(leaf);
        }
        found = true;
      }
    }
    return found;
  }

  public EliminationScope scope() {
    return scope;
  }

  public Terms terms() {
    return scope.terms();
  }

  public Term formula() {
    return formula;
  }

  /** The formula under its quantifier. */
  public Term quantified() {
    return terms().exists(List.copyOf(variables()), formula);
  }

  /** The variables of the scope that occur, the oldest first. */
  public Set<Term> variables() {
    return literals.keySet();
  }

  /** Whether a variable of the scope occurs in this part of the formula. */
  public boolean mentionsVariable(Term part) {
    return mentions.getOrDefault(part, false);
  }

  /** Whether x occurs in a comparison anywhere in the formula. */
  boolean isCompared(Term x) {
    return compared.contains(x);
  }

  public List<Term> conjuncts() {
    return conjuncts;
  }

  public List<Term> literals(Term x) {
    return literals.getOrDefault(x, List.of());
  }

  /** The conjuncts that are literals about x. */
  public List<Term> facts(Term x) {
    Set<Term> about = new HashSet<>(literals(x));
    terms().budget().poll(conjuncts.size());
    return conjuncts.stream().filter(about::contains).toList();
  }

  /** The conjuncts that are equations in some variable of the scope. */
  public List<Term> equations() {
    return conjuncts.stream()
        .filter(part -> part.is(Kind.EQUALS) && mentionsVariable(part))
        .toList();
  }

  /** Conjunctions with no variable of the scope in common, that together make the formula. */
  public List<Term> independentParts() {
    if (conjuncts.size() == 1) {
      return conjuncts;
    }
    Block block = new Block(List.copyOf(variables()), formula);
    return Components.of(terms(), block).stream().map(Block::body).toList();
  }
}
