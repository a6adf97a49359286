package dev.qed.script.state;

import dev.qed.budget.Stopped;
import dev.qed.logic.InputException;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.reason.IncrementalSatisfiability;
import dev.qed.syntax.smtlib.Assertion;
import dev.qed.syntax.smtlib.scope.Scope;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** What a script has asserted and wants optimised, under {@code push} and {@code pop}. */
public final class AssertionStack {
  /**
   * An assertion with its text, which is empty unless the script wants it back; an axiom has none.
   */
  public record Entry(Assertion assertion, @Nullable String text) {}

  /** So many levels, all begun in this state. */
  private record Levels(
      int count, int entries, int wishes, int names, boolean hasGap, Excerpt written) {
    Levels fewer(long dropped) {
      return new Levels((int) (count - dropped), entries, wishes, names, hasGap, written);
    }
  }

  private static final int ENTRY_BYTES = 64;

  private final Terms terms;
  private final Scope scope;
  private final List<Entry> entries = new ArrayList<>();
  private final List<Wish> wishes = new ArrayList<>();
  private final List<Levels> levels = new ArrayList<>();
  private Excerpt written = Excerpt.EMPTY;
  private long depth;
  private boolean hasGap;

  /** It is told of changes only at a check, and has a scope for each of the first few levels. */
  private @Nullable IncrementalSatisfiability solver;

  private int solverLevels;
  private int solverEntries;

  AssertionStack(Terms terms, Scope scope) {
    this.terms = terms;
    this.scope = scope;
  }

  public long depth() {
    return depth;
  }

  /** How many names have been introduced. */
  public int names() {
    return scope.size();
  }

  public List<Entry> entries() {
    return Collections.unmodifiableList(entries);
  }

  public List<Term> formulas() {
    terms.budget().poll(entries.size());
    return entries.stream().map(entry -> entry.assertion.formula()).toList();
  }

  public List<Wish> wishes() {
    return Collections.unmodifiableList(wishes);
  }

  public void add(Entry entry) {
    terms.budget().charge(bytes(entry));
    entries.add(entry);
  }

  private static long bytes(Entry entry) {
    return (long) ENTRY_BYTES * (1 + entry.assertion.marks().size())
        + (entry.text == null ? 0 : entry.text.length());
  }

  public void add(Wish wish) {
    wishes.add(wish);
  }

  /** Asserts the axioms of the recursive definitions from a mark of the scope on. */
  public void addAxiomsAfter(int names) {
    for (Term axiom : scope.axiomsAfter(names)) {
      add(new Entry(new Assertion(null, axiom), null));
    }
  }

  /** Keeps a command as text, for one who follows a script without reading its terms. */
  public void write(String command, int offset, boolean isAssertion) {
    written = written.with(command, offset, isAssertion);
  }

  /** The commands that were kept as text and are in force. */
  public Excerpt written() {
    return written;
  }

  /** Notes that a well-formed part of the problem could not be taken in. */
  public void noteGap() {
    hasGap = true;
  }

  /** Whether a model of the assertions may be none of the problem that was meant. */
  public boolean hasGap() {
    return hasGap;
  }

  public void push(int count) {
    if (count > 0) {
      levels.add(new Levels(count, entries.size(), wishes.size(), scope.size(), hasGap, written));
      depth += count;
    }
  }

  /** Takes no more levels than there are. A gap may be a declaration, so it lasts as names do. */
  public void pop(long count, boolean keepsNames) {
    depth -= count;
    for (long left = count; left > 0; ) {
      Levels top = levels.remove(levels.size() - 1);
      popSolver(top);
      truncate(top.entries, top.wishes);
      if (top.count > left) {
        levels.add(top.fewer(left));
      }
      left -= top.count;
      if (keepsNames && left <= 0) {
        written = written.withoutAssertionsSince(top.written);
        addAxiomsAfter(top.names);
      } else if (!keepsNames) {
        scope.forgetAfter(top.names);
        hasGap = top.hasGap;
        written = top.written;
      }
    }
  }

  private void popSolver(Levels dropped) {
    IncrementalSatisfiability open = solver;
    if (open != null && solverLevels > levels.size()) {
      solverLevels--;
      solverEntries = dropped.entries;
      try {
        open.pop();
      } catch (Stopped stopped) {
        closeSolver();
      }
    }
  }

  private void truncate(int entryCount, int wishCount) {
    while (entries.size() > entryCount) {
      terms.budget().release(bytes(entries.remove(entries.size() - 1)));
    }
    wishes.subList(wishCount, wishes.size()).clear();
  }

  public void clear(boolean keepsNames) {
    closeSolver();
    pop(depth, keepsNames);
    truncate(0, 0);
    written = keepsNames ? written.withoutAssertionsSince(Excerpt.EMPTY) : written.withReset();
    if (!keepsNames) {
      scope.retire();

      hasGap = false;
    }
    addAxiomsAfter(0);
  }

  /** A solver that holds just what the stack does, and what it has learned on the way. */
  public IncrementalSatisfiability solver() {
    IncrementalSatisfiability open = solver != null ? solver : new IncrementalSatisfiability(terms);
    solver = open;
    try {
      for (; solverLevels < levels.size(); solverLevels++) {
        tell(open, levels.get(solverLevels).entries);
        open.push();
      }
      tell(open, entries.size());
    } catch (Stopped | InputException unfinished) {
      closeSolver();
      throw unfinished;
    }
    return open;
  }

  private void tell(IncrementalSatisfiability open, int upTo) {
    for (; solverEntries < upTo; solverEntries++) {
      open.add(entries.get(solverEntries).assertion.formula());
    }
  }

  void closeSolver() {
    if (solver != null) {
      solver.close();
    }
    solver = null;
    solverLevels = 0;
    solverEntries = 0;
  }

  /** Every term that the stack holds. */
  List<Term> terms() {
    List<Term> held = new ArrayList<>(formulas());
    entries.forEach(entry -> entry.assertion.marks().forEach(mark -> held.add(mark.formula())));
    for (Wish wish : wishes) {
      held.add(wish instanceof Wish.Soft soft ? soft.formula() : ((Wish.Extreme) wish).term());
    }
    return held;
  }
}
