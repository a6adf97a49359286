package dev.qed.sat;

import dev.qed.budget.Budget;
import dev.qed.budget.MemoryAccount;
import dev.qed.logic.Term;
import dev.qed.proof.ClauseLog;
import dev.qed.proof.Justification;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * The CDCL(T) search loop. Assumption i is decided at level i + 1, and a call keeps the levels of
 * the assumptions that it shares with the call before. {@link Theory} says what a theory may do.
 */
public final class SatSolver implements AutoCloseable {

  private static final int FIRST_REDUCTION = 4000;
  private static final int REDUCTION_GROWTH = 300;

  /** With its share of the theories' tables. */
  private static final int BYTES_PER_VARIABLE = 200;

  private final Budget budget;
  private final MemoryAccount memory;
  private final @Nullable ClauseLog log;
  private final Trail trail;
  private final VariableOrder order = new VariableOrder();
  private final Restarts restarts = new Restarts();
  private final Clauses clauses;
  private final ConflictAnalysis analysis;
  private final LateClauses late;
  private final IntArrayList assumed = new IntArrayList();

  /** Literals that theories want decided before all others. */
  private final IntArrayList splits = new IntArrayList();

  private @Nullable Relevancy relevancy;
  private boolean searching;
  private Theory[] theories = {};
  private IntArrayList core = new IntArrayList();
  private int variables;
  private boolean refuted;
  private int conflicts;
  private int lastReduction;
  private int learnedLimit = FIRST_REDUCTION;
  private long charged;

  public SatSolver(Budget budget) {
    this(budget, null);
  }

  /**
   * The log hears the clauses of theories and learned ones; the caller tells it those that it adds.
   */
  public SatSolver(Budget budget, @Nullable ClauseLog log) {
    this.budget = budget;
    this.log = log;
    memory = new MemoryAccount(budget);
    trail = new Trail(log);
    clauses = new Clauses(trail, budget);
    analysis = new ConflictAnalysis(trail, clauses, order);
    late = new LateClauses(trail, clauses, this::backtrack);
    trail.assign(newLiteral(), Trail.DECIDED);
  }

  public Trail trail() {
    return trail;
  }

  /** What the theories keep is charged here, and given back when the solver closes. */
  public MemoryAccount memory() {
    return memory;
  }

  /** One more than the last literal. */
  public int literalCount() {
    return 2 * variables;
  }

  public int conflicts() {
    return conflicts;
  }

  /** From now on, literals of new clauses are decided only where this wants them. */
  public Relevancy relevancy() {
    if (relevancy == null) {
      backtrack(0);
      relevancy = new Relevancy(trail, order, memory);
    }
    return relevancy;
  }

  public void addTheory(Theory theory) {
    theories = Arrays.copyOf(theories, theories.length + 1);
    theories[theories.length - 1] = theory;
  }

  /** The positive literal of a new variable. */
  public int newLiteral() {
    if (variables == trail.levels.length) {
      trail.grow(2 * variables);
      order.grow(2 * variables);
      clauses.grow(2 * variables);
      analysis.grow(2 * variables);
      chargeMemory();
    }
    return Literals.of(variables++, true);
  }

  /**
   * Makes every satisfying assignment give the literal a value, as it does for those of clauses.
   */
  public void requireValue(int literal) {
    order.require(Literals.variable(literal));
  }

  /** Has a free literal decided before any other, unless a conflict comes first. */
  public void split(int literal) {
    splits.add(literal);
  }

  /** Adds a clause. The array is used up. */
  public void addClause(int... literals) {
    add(literals, Clauses.INPUT);
  }

  /** Adds a clause that holds in a theory. It propagates, but its variables need no values. */
  public void addLemma(int... literals) {
    if (log != null) {
      log.clause(literals.clone(), Justification.THEORY);
    }
    add(literals, Clauses.KEPT_GLUE);
  }

  /**
   * Whether every clause must be justified, and every variable of one be {@linkplain #name named}.
   */
  public boolean keepsProof() {
    return log != null;
  }

  /** Tells the log what the positive literal of a theory's own variable stands for. */
  public void name(int literal, Term meaning) {
    Objects.requireNonNull(log).variable(Literals.variable(literal), meaning);
  }

  /** Passes on each input clause of three or more literals. */
  public void forEachLongClause(Consumer<int[]> action) {
    clauses.forEachInput(action);
  }

  private void add(int[] literals, int glue) {
    budget.poll(2L + literals.length);
    if (!searching) {
      backtrack(0);
    }
    Arrays.sort(literals);
    int size = 0;
    for (int literal : literals) {
      boolean fixed = trail.isFixed(literal);
      if ((fixed && trail.isTrue(literal))
          || (size > 0 && literals[size - 1] == Literals.not(literal))) {
        return;
      }
      if (!fixed && (size == 0 || literals[size - 1] != literal)) {
        literals[size++] = literal;
      }
    }
    for (int i = 0; i < size && size > 1 && glue == Clauses.INPUT && relevancy == null; i++) {
      requireValue(literals[i]);
    }
    if (searching || size == 0) {
      late.add(Arrays.copyOf(literals, size), glue);
    } else if (size == 1) {
      trail.assignFact(literals[0]);
    } else {
      clauses.add(literals, size, glue, 0);
      chargeMemory();
    }
  }

  /** Whether the clauses, the theories and the assumptions can hold; if so, the trail says how. */
  public SearchResult solve(IntArrayList assumptions) {
    return solveFor(assumptions, Long.MAX_VALUE).orElseThrow();
  }

  /**
   * The same, but empty at the first conflict after so many steps. All that was learned is kept.
   */
  public Optional<SearchResult> solveFor(IntArrayList assumptions, long steps) {
    int shared = 0;
    while (shared < Math.min(assumed.size(), assumptions.size())
        && assumed.getInt(shared) == assumptions.getInt(shared)) {
      shared++;
    }
    backtrack(shared);
    assumed.clear();
    assumed.addAll(assumptions);
    core = new IntArrayList();
    splits.clear();
    searching = true;
    try {
      return Optional.ofNullable(search(budget.steps(), steps));
    } finally {
      searching = false;
    }
  }

  private @Nullable SearchResult search(long start, long steps) {
    restarts.beginSearch();
    while (!refuted) {
      if (!propagate()) {
        learn();
        if (budget.steps() - start > steps && !refuted) {
          return null;
        }
      } else if (clauses.learnedCount() > learnedLimit) {
        reduce();
      } else if (restarts.isDue()) {
        restart();
      } else if (trail.level() < assumed.size()) {
        if (!assume(assumed.getInt(trail.level()))) {
          return SearchResult.UNSAT;
        }
      } else if (!decideNext()) {
        FinalCheck result = finalCheck();
        if (result != FinalCheck.CONTINUE) {
          return result == FinalCheck.DONE ? SearchResult.SAT : SearchResult.INCOMPLETE;
        }
      }
    }
    return SearchResult.UNSAT;
  }

  /** Keeps the decisions that would be made again (van der Tak, Ramos and Heule 2011). */
  private void restart() {
    restarts.restarted();
    chargeMemory();
    int kept = assumed.size();
    while (relevancy == null
        && kept < trail.level()
        && order.leads(trail.literals[trail.levelStarts.getInt(kept)] >> 1, trail)) {
      kept++;
    }
    backtrack(kept);
  }

  private boolean assume(int assumption) {
    if (trail.isFalse(assumption)) {
      core = analysis.core(assumption);
      if (log != null) {
        log.clause(core.intStream().map(Literals::not).toArray(), Justification.LEARNED);
      }
      return false;
    }
    decide(assumption);
    if (relevancy != null) {
      relevancy.need(assumption);
    }
    return true;
  }

  /** After a refutation: assumptions that are enough for it. */
  public IntArrayList core() {
    return core;
  }

  private boolean propagate() {
    int before;
    do {
      if (!late.flush(conflicts) || !clauses.propagate()) {
        return false;
      }
      before = trail.size;
      for (Theory theory : theories) {
        if (!theory.propagate()) {
          return theoryConflict();
        }
      }
      // One check after the last assumption does the work of one after each.
      boolean due = trail.level() >= assumed.size();
      for (int i = 0; due && i < theories.length && trail.size == before; i++) {
        if (!theories[i].check()) {
          return theoryConflict();
        }
      }
    } while (trail.size > before || !late.isIdle());
    return true;
  }

  private boolean theoryConflict() {
    if (log != null) {
      trail.logTheoryClause(Literals.FALSE, trail.conflict.toIntArray());
    }
    return false;
  }

  /** False if there is nothing to decide. */
  private boolean decideNext() {
    while (!splits.isEmpty()) {
      int split = splits.popInt();
      if (!trail.isAssigned(split)) {
        decide(split);
        return true;
      }
    }
    int literal = nextWanted();
    if (literal == Literals.NONE) {
      return false;
    }
    for (Theory theory : theories) {
      literal = theory.phase(literal);
    }
    decide(literal);
    return true;
  }

  private int nextWanted() {
    if (relevancy == null) {
      return order.next(trail);
    }
    relevancy.update();
    int literal = order.next(trail);
    while (literal != Literals.NONE
        && !order.isRequired(literal >> 1)
        && !relevancy.wants(literal)
        && !relevancy.wants(Literals.not(literal))) {
      literal = order.next(trail);
    }
    return literal;
  }

  private FinalCheck finalCheck() {
    budget.poll(4);
    FinalCheck result = FinalCheck.DONE;
    for (Theory theory : theories) {
      result = result.then(theory::finalCheck);
    }
    return result;
  }

  private void decide(int literal) {
    if (relevancy != null) {
      relevancy.push();
    }
    budget.poll(4);
    trail.levelStarts.add(trail.size);
    if (!trail.isTrue(literal)) {
      trail.assign(literal, Trail.DECIDED);
    }
  }

  private void learn() {
    conflicts++;
    splits.clear();
    if (!trail.conflict.isEmpty() && !trail.isAssigned(trail.conflict.getInt(0))) {
      assumeCondition();
      return;
    }
    int level = 0;
    for (int i = 0; i < trail.conflict.size(); i++) {
      level = Math.max(level, trail.levels[trail.conflict.getInt(i) >> 1]);
    }
    if (level == 0) {
      refuted = true;
      if (log != null) {
        log.clause(new int[0], Justification.LEARNED);
      }
      return;
    }
    backtrack(level);
    IntArrayList clause = analysis.analyze(conflicts);
    budget.poll(20 + 4L * clause.size());
    restarts.learned(analysis.glue());
    if (log != null) {
      log.clause(clause.toIntArray(), Justification.LEARNED);
    }
    if (clause.size() == 1) {
      backtrack(0);
      trail.assign(clause.getInt(0), Trail.DECIDED);
    } else {
      backtrack(trail.levels[clause.getInt(1) >> 1]);
      trail.assign(
          clause.getInt(0),
          clauses.add(clause.elements(), clause.size(), analysis.glue(), conflicts));
    }
    order.decay();
  }

  /** Keeps a conflict that holds under a condition as a clause, and assumes the condition next. */
  private void assumeCondition() {
    IntArrayList conflict = trail.conflict;
    int[] clause = new int[conflict.size()];
    for (int i = 0; i < clause.length; i++) {
      int literal = Literals.not(conflict.getInt(i));
      clause[i] = literal;
      order.bump(literal >> 1);
      if (i > 1 && trail.levels[literal >> 1] > trail.levels[clause[1] >> 1]) {
        clause[i] = clause[1];
        clause[1] = literal;
      }
    }
    backtrack(assumed.size());
    clauses.add(clause, clause.length, Clauses.INPUT, conflicts);
    assumed.add(conflict.getInt(0));
    order.decay();
  }

  private void reduce() {
    if (trail.level() > 0) {
      backtrack(0);
      return;
    }
    chargeMemory();
    clauses.reduce(lastReduction);
    lastReduction = conflicts;
    learnedLimit =
        Math.max(learnedLimit + REDUCTION_GROWTH, clauses.learnedCount() + FIRST_REDUCTION / 2);
  }

  /** Undoes every level above this one. */
  public void backtrack(int level) {
    if (level >= trail.level()) {
      return;
    }
    int size = trail.levelStarts.getInt(level);
    for (int position = trail.size - 1; position >= size; position--) {
      int literal = trail.literals[position];
      trail.values[literal] = 0;
      trail.values[literal ^ 1] = 0;
      order.unassigned(literal);
    }
    trail.size = size;
    trail.levelStarts.size(level);
    clauses.backtrack();
    late.backtrack(level);
    if (relevancy != null) {
      relevancy.backtrack(level);
    }
    for (Theory theory : theories) {
      theory.backtrack(size);
    }
  }

  private void chargeMemory() {
    long growth = (long) BYTES_PER_VARIABLE * variables + clauses.bytes() - charged;
    memory.charge(growth);
    charged += growth;
  }

  @Override
  public void close() {
    clauses.release();
    memory.close();
    charged = 0;
  }
}
