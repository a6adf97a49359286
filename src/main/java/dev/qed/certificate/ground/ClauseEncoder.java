package dev.qed.certificate.ground;

import dev.qed.budget.MemoryAccount;
import dev.qed.checker.Form;
import dev.qed.checker.Node;
import dev.qed.checker.Nodes;
import dev.qed.checker.Rule;
import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.proof.Proof;
import dev.qed.proof.Proofs;
import dev.qed.proof.lemma.LemmaProver;
import dev.qed.proof.lemma.Promise;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectMap;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntLinkedOpenHashSet;
import it.unimi.dsi.fastutil.ints.IntSet;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Turns proved clauses into the solver's, and proves each of those if the refutation needs it. A
 * subformula with one use is flattened into its clause; any other is a variable that implies its
 * own clauses, in the directions in which it is used (Plaisted and Greenbaum).
 */
final class ClauseEncoder {
  /** In place of the literal that a clause defines. */
  static final int ALWAYS = -1;

  /** Takes a clause, which matters only where the guard is needed. */
  @FunctionalInterface
  interface Recipient {
    void accept(Term clause, Term guard);
  }

  private record Pending(int guard, Promise clause) {}

  private final LemmaProver lemmas;
  private final Proofs proofs;
  private final Nodes nodes;
  private final Glossary glossary;
  private final Transcriber transcriber;
  private final Terms terms;
  private final MemoryAccount memory;
  private final Recipient solver;
  private final LeafEncoder leaves;
  final FloorBounds floors;
  final Reliance reliance = new Reliance();

  private final Deque<Pending> pending = new ArrayDeque<>();
  private final Int2IntOpenHashMap uses = new Int2IntOpenHashMap();
  private final BitSet flattened = new BitSet();

  /** The conjunctions of a literal and the bounds that it needs. */
  private final BitSet bounded = new BitSet();

  private final BitSet required = new BitSet();
  private final Map<Term, Promise> inputs = new HashMap<>();
  private final Int2ObjectMap<List<Proof>> links = new Int2ObjectOpenHashMap<>();

  ClauseEncoder(
      LemmaProver lemmas,
      Glossary glossary,
      Transcriber transcriber,
      MemoryAccount memory,
      Recipient solver) {
    this.memory = memory;
    this.lemmas = lemmas;
    this.glossary = glossary;
    this.transcriber = transcriber;
    this.solver = solver;
    proofs = lemmas.proofs();
    nodes = proofs.nodes();
    terms = glossary.terms();
    floors = new FloorBounds(terms, this::formula);
    leaves = new LeafEncoder(lemmas, glossary, transcriber, this);
  }

  void addLater(Promise clause) {
    for (int i = 0; i < clause.size(); i++) {
      countUse(nodes.atom(clause.literal(i)));
    }
    pending.add(new Pending(ALWAYS, clause));
  }

  /** Adds a clause of the solver's whose transcription is a lemma. */
  void addValid(Term clause) {
    floors.within(clause).forEach(this::addLater);
    solver.accept(clause, terms.truth(true));
  }

  void flush() {
    while (!pending.isEmpty()) {
      Pending next = pending.remove();
      add(next.guard, next.clause);
    }
  }

  private void countUse(Node formula) {
    terms.budget().poll();
    if (formula.is(Form.NOT) || formula.is(Form.ANNOTATED)) {
      countUse(formula.arg(0));
    } else if (uses.addTo(formula.id(), 1) == 0 && formula.binds() == 0) {
      boolean isJunction = formula.is(Form.AND) || formula.is(Form.OR) || formula.is(Form.IMPLIES);
      for (Node arg : formula.args()) {
        for (int i = isJunction ? 1 : 2; i > 0 && arg.sort().isBool(); i--) {
          countUse(arg);
        }
      }
    }
  }

  /** The clauses to put in the literal's place, or null if it stays. None is copied twice. */
  private @Nullable List<Promise> flatten(int literal, boolean standsAlone) {
    Node atom = nodes.atom(literal);
    List<Promise> parts = atom.binds() > 0 ? null : lemmas.connectives().of(literal);
    if (parts == null || parts.isEmpty() || (parts.size() == 1 && parts.get(0).size() < 2)) {
      return parts;
    }
    if (uses.get(atom.id()) == 0) {
      countUse(atom);
    }
    if ((parts.size() > 1 && !standsAlone) || uses.get(atom.id()) > 1 || flattened.get(literal)) {
      return null;
    }
    flattened.set(literal);
    return parts;
  }

  private void add(int guard, Promise clause) {
    terms.budget().poll(4);
    List<Promise> parts = clause.size() == 1 ? flatten(clause.literal(0), true) : null;
    if (parts != null) {
      for (Promise part : parts) {
        int[] literals = part.literals();
        Supplier<Proof> proof =
            () -> proofs.derive(guarded(guard, literals), List.of(part.proof(), clause.proof()));
        add(guard, new Promise(proof, literals));
      }
      return;
    }
    IntLinkedOpenHashSet literals = new IntLinkedOpenHashSet(clause.size());
    List<Promise> steps = new ArrayList<>();
    if (collect(clause, literals, steps)) {
      if (guard == ALWAYS || !bounded.get(guard)) {
        literals = withBounds(literals, steps);
      }
      int[] goal = guarded(guard, literals.toIntArray());
      if (!Proofs.isTautology(goal)) {
        Supplier<Proof> proof = () -> proofs.derive(goal, proofsOf(steps));
        emit(guard, literals.toIntArray(), new Promise(proof, goal));
      }
    }
  }

  /** Puts the bounds that each literal needs beside it, and the steps to that before the others. */
  private IntLinkedOpenHashSet withBounds(IntSet literals, List<Promise> steps) {
    IntLinkedOpenHashSet result = new IntLinkedOpenHashSet(literals.size());
    for (int literal : literals) {
      Set<Promise> bounds = floors.neededBy(formula(literal));
      if (bounds.isEmpty()) {
        result.add(literal);
        continue;
      }
      List<Proof> toOwn = new ArrayList<>();
      Node own = proofs.stating(literal, toOwn);
      Node all =
          nodes.apply(
              Form.AND,
              null,
              Stream.concat(
                      Stream.of(own), bounds.stream().map(bound -> nodes.atom(bound.literal(0))))
                  .toList(),
              null);
      bounded.set(all.holds());
      result.add(all.holds());
      steps.add(0, new Promise(() -> proofs.axiom(Rule.AND_INTRO, all)));
      steps.addAll(0, bounds);
      toOwn.forEach(step -> steps.add(0, Promise.kept(step)));
    }
    return result;
  }

  private static List<Proof> proofsOf(List<Promise> clauses) {
    List<Proof> all = new ArrayList<>(clauses.size());
    clauses.forEach(clause -> all.add(clause.proof()));
    return all;
  }

  private static int[] guarded(int guard, int[] literals) {
    int[] all = Arrays.copyOf(literals, literals.length + (guard == ALWAYS ? 0 : 1));
    Arrays.fill(all, literals.length, all.length, guard ^ 1);
    return all;
  }

  /** Gathers the disjuncts, and the steps from them up to the clause. False if it is true. */
  private boolean collect(Promise clause, IntSet literals, List<Promise> steps) {
    for (int i = 0; i < clause.size(); i++) {
      List<Promise> parts = flatten(clause.literal(i), false);
      if (parts == null) {
        literals.add(clause.literal(i));
      } else if (parts.isEmpty() || !collect(parts.get(0), literals, steps)) {
        return false;
      }
    }
    steps.add(clause);
    return true;
  }

  private void emit(int guard, int[] literals, Promise clause) {
    memory.charge(200 + 16L * literals.length);
    List<Term> disjuncts = new ArrayList<>(clause.size());
    for (int literal : literals) {
      disjuncts.add(formula(literal));
      require(literal);
    }
    if (guard != ALWAYS) {
      disjuncts.add(formula(guard ^ 1));
    }
    Term formula = terms.or(disjuncts);
    reliance.addClause(guard, literals);
    if (!formula.isTrue() && inputs.putIfAbsent(formula, clause) == null) {
      solver.accept(formula, guard == ALWAYS ? terms.truth(true) : formula(guard));
    }
  }

  private boolean isCompound(Node formula) {
    return formula.binds() > 0 || lemmas.connectives().of(formula.holds()) != null;
  }

  /** What the solver has for a literal. */
  Term formula(int literal) {
    Node atom = nodes.atom(literal);
    return terms.signed(
        isCompound(atom) ? glossary.variable(atom) : leaves.leaf(atom), literal == atom.holds());
  }

  private void require(int literal) {
    if (required.get(literal)) {
      return;
    }
    required.set(literal);
    Node atom = nodes.atom(literal);
    List<Promise> parts = lemmas.connectives().of(literal);
    if (atom.is(Form.FORALL) || atom.is(Form.EXISTS)) {
      reliance.addQuantifier(literal, parts == null);
    }
    if (parts != null) {
      parts.forEach(part -> pending.add(new Pending(literal, part)));
    }
  }

  /** The variable that implies a compound formula. */
  Term switchFor(Node formula) {
    countUse(formula);
    require(formula.holds());
    reliance.addClause(ALWAYS, new int[] {formula.holds()});
    return formula(formula.holds());
  }

  /** A term that has the formula's value, and whose transcription is the formula itself. */
  Term exactly(Node formula) {
    if (formula.is(Form.TRUE) || formula.is(Form.FALSE)) {
      return terms.truth(formula.is(Form.TRUE));
    }
    require(formula.holds());
    require(formula.fails());
    reliance.addClause(ALWAYS, new int[] {formula.holds(), formula.fails()});
    Term meaning = formula(formula.holds());
    floors.within(meaning).forEach(this::addLater);
    if (meaning.is(Kind.VARIABLE) || meaning.is(Kind.APPLY)) {
      return meaning;
    }
    Term variable = glossary.variable(formula);
    addValid(terms.implies(variable, meaning));
    addValid(terms.implies(meaning, variable));
    return variable;
  }

  /** Premises from which the transcription of a clause that the solver was given follows. */
  List<Proof> premises(Term asserted) {
    Promise input = inputs.get(asserted);
    List<Proof> premises = new ArrayList<>();
    if (input != null) {
      for (int literal : input.proof().literals()) {
        premises.addAll(link(literal));
      }
      premises.add(input.proof());
    }
    return premises;
  }

  /** That a literal implies the transcription of what the solver has for it, if that is another. */
  private List<Proof> link(int literal) {
    List<Proof> link = links.get(literal);
    if (link == null) {
      Term formula = formula(literal);
      int[] goal =
          formula.isFalse()
              ? new int[] {literal ^ 1}
              : new int[] {literal ^ 1, transcriber.literal(formula)};
      link = Proofs.isTautology(goal) ? List.of() : List.of(lemmas.prove(goal, List.of()));
      links.put(literal, link);
    }
    return link;
  }
}
