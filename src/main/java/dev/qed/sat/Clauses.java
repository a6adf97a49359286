package dev.qed.sat;

import dev.qed.budget.Budget;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The clauses, and unit propagation over them. A clause of three or more literals lies in one
 * {@code int[]} arena as size, glue, last use and literals, of which the first two are watched. A
 * watch is a pair of a blocker (some literal of the clause) and the clause's place; a binary clause
 * is nothing but its two watches.
 */
final class Clauses {
  static final int HEADER = 3;

  /** The glue of an input clause, which is never deleted. */
  static final int INPUT = 0;

  /** Nor is a learned clause of at most this glue. */
  static final int KEPT_GLUE = 2;

  private static final int GLUE = 1;
  private static final int LAST_USE = 2;
  private static final int BINARY = -1;

  private static final int[] NO_WATCHES = {};

  private final Trail trail;
  private final Budget budget;
  int[] arena = new int[64];
  private int end;
  private int[][] watches = new int[0][];
  private int[] watchSizes = new int[0];
  private int propagated;
  private int learned;
  private long binaries;

  Clauses(Trail trail, Budget budget) {
    this.trail = trail;
    this.budget = budget;
    grow(trail.levels.length);
  }

  void grow(int capacity) {
    int old = watches.length;
    watches = Arrays.copyOf(watches, 2 * capacity);
    watchSizes = Arrays.copyOf(watchSizes, 2 * capacity);
    Arrays.fill(watches, old, watches.length, NO_WATCHES);
  }

  /**
   * Lets the watch lists be collected young, which a huge array that points to them would prevent.
   */
  void release() {
    Arrays.fill(watches, NO_WATCHES);
  }

  /** With the watches, which take about as much again. */
  long bytes() {
    return 2L * Integer.BYTES * (arena.length + 2 * binaries);
  }

  int learnedCount() {
    return learned;
  }

  /** Stores a clause of two or more literals, and returns the reason it gives for its first. */
  int add(int[] literals, int size, int glue, int now) {
    if (size == 2) {
      binaries++;
      watch(literals[0], literals[1], BINARY);
      watch(literals[1], literals[0], BINARY);
      return Trail.BINARY - literals[1];
    }
    arena = IntArrays.grow(arena, end + HEADER + size);
    int clause = end;
    arena[clause] = size;
    arena[clause + GLUE] = glue;
    arena[clause + LAST_USE] = now;
    System.arraycopy(literals, 0, arena, clause + HEADER, size);
    end += HEADER + size;
    learned += glue == INPUT ? 0 : 1;
    watch(literals[0], literals[1], clause);
    watch(literals[1], literals[0], clause);
    return clause;
  }

  /** Whether a reason that {@link #add} gave for the literal is one now. */
  boolean implies(int reason, int literal) {
    if (reason < 0) {
      return trail.isFalse(Trail.BINARY - reason);
    }
    for (int i = 1; i < arena[reason]; i++) {
      if (!trail.isFalse(arena[reason + HEADER + i])) {
        return false;
      }
    }
    return arena[reason + HEADER] == literal;
  }

  void forEachInput(Consumer<int[]> action) {
    budget.poll(end >> 2);
    for (int clause = 0; clause < end; clause += HEADER + arena[clause]) {
      if (arena[clause + GLUE] == INPUT) {
        action.accept(Arrays.copyOfRange(arena, clause + HEADER, clause + HEADER + arena[clause]));
      }
    }
  }

  void touch(int clause, int now) {
    arena[clause + LAST_USE] = now;
  }

  private void watch(int literal, int blocker, int clause) {
    int[] list = watches[literal];
    int size = watchSizes[literal];
    if (size == list.length) {
      list = Arrays.copyOf(list, 2 * size + 4);
      watches[literal] = list;
    }
    list[size] = blocker;
    list[size + 1] = clause;
    watchSizes[literal] = size + 2;
  }

  void backtrack() {
    propagated = Math.min(propagated, trail.size);
  }

  /** Assigns all that the clauses imply; false after reporting a conflict. */
  boolean propagate() {
    while (propagated < trail.size) {
      if (!visitWatches(Literals.not(trail.literals[propagated++]))) {
        return false;
      }
    }
    return true;
  }

  private boolean visitWatches(int falsified) {
    byte[] values = trail.values;
    int[] memory = arena;
    int[] list = watches[falsified];
    int size = watchSizes[falsified];
    budget.poll(1 + (size >> 3));
    int kept = 0;
    int next = 0;
    boolean consistent = true;
    while (next < size && consistent) {
      int blocker = list[next++];
      int clause = list[next++];
      list[kept++] = blocker;
      list[kept++] = clause;
      if (values[blocker] > 0) {
        continue;
      }
      if (clause == BINARY) {
        consistent = values[blocker] == 0;
        if (consistent) {
          trail.assign(blocker, Trail.BINARY - falsified);
        } else {
          trail.newConflict().add(blocker);
          trail.conflict.add(falsified);
        }
        continue;
      }
      int first = clause + HEADER;
      int other = memory[first] ^ memory[first + 1] ^ falsified;
      list[kept - 2] = other;
      if (values[other] > 0) {
        continue;
      }
      int stop = first + memory[clause];
      int candidate = first + 2;
      while (candidate < stop && values[memory[candidate]] < 0) {
        candidate++;
      }
      memory[first] = other;
      if (candidate < stop) {
        memory[first + 1] = memory[candidate];
        memory[candidate] = falsified;
        watch(memory[first + 1], other, clause);
        kept -= 2;
        continue;
      }
      memory[first + 1] = falsified;
      consistent = values[other] == 0;
      if (consistent) {
        trail.assign(other, clause);
      } else {
        trail.newConflict().addElements(0, memory, first, memory[clause]);
      }
    }
    if (next < size) {
      System.arraycopy(list, next, list, kept, size - next);
    }
    watchSizes[falsified] = kept + size - next;
    return consistent;
  }

  /** At level 0, after propagation: deletes satisfied clauses and the less useful learned half. */
  void reduce(int recently) {
    assert trail.level() == 0 && propagated == trail.size;
    budget.poll(end >> 2);
    IntArrayList candidates = new IntArrayList();
    for (int clause = 0; clause < end; clause += HEADER + arena[clause]) {
      if (arena[clause + GLUE] > KEPT_GLUE) {
        candidates.add(clause);
      }
    }
    candidates.sort((int a, int b) -> Long.compare(badness(b, recently), badness(a, recently)));
    for (int i = 0; i < candidates.size() / 2; i++) {
      arena[candidates.getInt(i) + HEADER] = Literals.TRUE;
    }
    keepOnlyBinaryWatches();
    compact();
  }

  private long badness(int clause, int recently) {
    long idle = arena[clause + LAST_USE] < recently ? 1 : 0;
    return (idle << 62) + ((long) arena[clause + GLUE] << 31) + arena[clause];
  }

  private void keepOnlyBinaryWatches() {
    for (int literal = 0; literal < watches.length; literal++) {
      int[] list = watches[literal];
      int size = watchSizes[literal];
      watchSizes[literal] = 0;
      for (int i = 0; i < size; i += 2) {
        if (list[i + 1] == BINARY && !trail.isTrue(list[i])) {
          watch(literal, list[i], BINARY);
        }
      }
    }
  }

  /** Moves clauses, which is safe as the reasons of level 0 are never read. */
  private void compact() {
    int stop = end;
    end = 0;
    learned = 0;
    IntArrayList open = new IntArrayList();
    for (int clause = 0; clause < stop; ) {
      int next = clause + HEADER + arena[clause];
      boolean satisfied = false;
      open.clear();
      for (int i = clause + HEADER; i < next && !satisfied; i++) {
        satisfied = trail.isTrue(arena[i]);
        if (!trail.isAssigned(arena[i])) {
          open.add(arena[i]);
        }
      }
      if (!satisfied) {
        add(open.elements(), open.size(), arena[clause + GLUE], arena[clause + LAST_USE]);
      }
      clause = next;
    }
  }
}
