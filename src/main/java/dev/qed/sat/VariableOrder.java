package dev.qed.sat;

import java.util.Arrays;

/** VSIDS: a heap of the variables to decide, those of recent conflicts first, with saved phases. */
final class VariableOrder {
  private static final double DECAY = 0.95;
  private static final double RESCALE_ABOVE = 1e100;
  private static final int ABSENT = -1;

  private double[] activity = new double[16];
  private int[] positions = new int[16];
  private int[] heap = new int[16];
  private boolean[] decidable = new boolean[16];
  private boolean[] required = new boolean[16];
  private boolean[] phases = new boolean[16];
  private int size;
  private double increment = 1;

  VariableOrder() {
    Arrays.fill(positions, ABSENT);
  }

  void grow(int capacity) {
    int old = positions.length;
    activity = Arrays.copyOf(activity, capacity);
    positions = Arrays.copyOf(positions, capacity);
    heap = Arrays.copyOf(heap, capacity);
    decidable = Arrays.copyOf(decidable, capacity);
    required = Arrays.copyOf(required, capacity);
    phases = Arrays.copyOf(phases, capacity);
    Arrays.fill(positions, old, capacity, ABSENT);
  }

  /** A variable that is in no input clause needs no value, so it is never decided. */
  void require(int variable) {
    required[variable] = true;
    offer(variable);
  }

  boolean isRequired(int variable) {
    return required[variable];
  }

  /** Has {@link #next} give the variable, which may then be passed over unless it is required. */
  void offer(int variable) {
    decidable[variable] = true;
    insert(variable);
  }

  void setPhase(int literal) {
    phases[literal >> 1] = Literals.isPositive(literal);
  }

  void unassigned(int literal) {
    setPhase(literal);
    insert(literal >> 1);
  }

  private void insert(int variable) {
    if (positions[variable] == ABSENT && decidable[variable]) {
      siftUp(variable, size++);
    }
  }

  void bump(int variable) {
    activity[variable] += increment;
    if (activity[variable] > RESCALE_ABOVE) {
      for (int i = 0; i < activity.length; i++) {
        activity[i] /= RESCALE_ABOVE;
      }
      increment /= RESCALE_ABOVE;
    }
    if (positions[variable] != ABSENT) {
      siftUp(variable, positions[variable]);
    }
  }

  void decay() {
    increment /= DECAY;
  }

  /** The most active unassigned variable in its saved phase, or {@link Literals#NONE}. */
  int next(Trail trail) {
    while (size > 0) {
      int top = removeTop();
      if (!trail.isAssigned(2 * top)) {
        return Literals.of(top, phases[top]);
      }
    }
    return Literals.NONE;
  }

  /** Whether the variable is more active than any that is unassigned. */
  boolean leads(int variable, Trail trail) {
    while (size > 0 && trail.isAssigned(2 * heap[0])) {
      removeTop();
    }
    return size == 0 || activity[variable] > activity[heap[0]];
  }

  private int removeTop() {
    int top = heap[0];
    positions[top] = ABSENT;
    if (--size > 0) {
      siftDown(heap[size]);
    }
    return top;
  }

  private void siftUp(int variable, int from) {
    int position = from;
    double key = activity[variable];
    while (position > 0 && activity[heap[(position - 1) >> 1]] < key) {
      place(heap[(position - 1) >> 1], position);
      position = (position - 1) >> 1;
    }
    place(variable, position);
  }

  private void siftDown(int variable) {
    int position = 0;
    double key = activity[variable];
    for (int child = 1; child < size; child = 2 * position + 1) {
      if (child + 1 < size && activity[heap[child + 1]] > activity[heap[child]]) {
        child++;
      }
      if (activity[heap[child]] <= key) {
        break;
      }
      place(heap[child], position);
      position = child;
    }
    place(variable, position);
  }

  private void place(int variable, int position) {
    heap[position] = variable;
    positions[variable] = position;
  }
}
