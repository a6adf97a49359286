package dev.qed.horn.unroll;

import dev.qed.horn.graph.ClauseGraph;
import dev.qed.horn.graph.DerivedFact;
import dev.qed.horn.graph.Engine;
import dev.qed.horn.graph.Implication;
import dev.qed.horn.graph.Relation;
import dev.qed.logic.Terms;
import dev.qed.logic.model.ArrayValue;
import dev.qed.logic.model.DataValue;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Model;
import dev.qed.logic.model.Value;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Applies the linear implications to ground facts, breadth first, with one model for each step.
 * Where the facts decide all that follows, this runs a program by evaluation alone, and so reaches
 * failures far deeper than unrolling does, whatever the loops compute.
 */
public final class ConcreteRuns implements Engine {
  /** Enough for about a hundred thousand small facts, and little of what a request may take. */
  private static final long MAX_BYTES = 64L << 20;

  private static final int MAX_NESTING = 2;
  private static final long BYTES_PER_MOVE = 32;
  private static final long BYTES_PER_FACT = 200;
  private static final int BYTES_PER_VALUE = 60;
  private static final int BYTES_PER_STEP = 16;

  /** Numbers that double in each round would soon take all the time. */
  private static final int MAX_BITS = 256;

  /** A fact, by the implication and the model that derive it from an earlier one. */
  private static final class Visit {
    final Implication implication;
    final Model model;
    final List<Value> fact;
    final @Nullable Visit previous;

    Visit(Implication implication, Model model, List<Value> fact, @Nullable Visit previous) {
      this.implication = implication;
      this.model = model;
      this.fact = fact;
      this.previous = previous;
    }
  }

  private record Move(Implication implication, @Nullable Visit from) {}

  private final Terms terms;
  private final ClauseGraph graph;
  private final Deque<Move> moves = new ArrayDeque<>();
  private final Set<List<Object>> seen = new HashSet<>();
  private long charged;

  public ConcreteRuns(Terms terms, ClauseGraph graph) {
    this.terms = terms;
    this.graph = graph;
    graph.implications().stream()
        .filter(implication -> implication.premises().isEmpty())
        .forEach(fact -> moves.add(new Move(fact, null)));
  }

  @Override
  public StepResult step() {
    Move move = moves.poll();
    if (move == null || charged > MAX_BYTES) {
      return Open.EXHAUSTED;
    }
    Implication implication = move.implication;
    Model model =
        implication
            .modelAt(
                terms,
                implication.premises(),
                move.from == null ? List.of() : List.of(move.from.fact))
            .orElse(null);
    if (model == null) {
      return Open.SEARCHING;
    }
    Relation relation = implication.head().relation();
    Visit visit =
        new Visit(
            implication, model, implication.head().values(new Evaluator(terms, model)), move.from);
    if (graph.isQuery(implication)) {
      return new Unsafe(derive(visit));
    }
    long bytes =
        BYTES_PER_FACT
            + BYTES_PER_MOVE * graph.from(relation).size()
            + BYTES_PER_VALUE
                * (implication.variables().size()
                    + visit.fact.stream().mapToLong(ConcreteRuns::size).sum());
    terms.budget().poll(bytes / BYTES_PER_STEP);
    if (visit.fact.stream().noneMatch(ConcreteRuns::isHuge)
        && seen.add(List.of(relation, visit.fact))) {
      terms.budget().charge(bytes);
      charged += bytes;
      graph.from(relation).stream()
          .filter(next -> next.premises().size() == 1)
          .forEach(next -> moves.add(new Move(next, visit)));
    }
    return Open.SEARCHING;
  }

  private static long size(Value value) {
    return value instanceof ArrayValue array ? 1L + array.cases().size() : 1;
  }

  private static boolean isHuge(Value value) {
    return isHuge(value, MAX_NESTING);
  }

  /** Each step builds only the top of a value, so the rest has been looked at. */
  private static boolean isHuge(Value value, int depth) {
    Stream<Value> parts =
        depth == 0
            ? Stream.empty()
            : value instanceof ArrayValue array
                ? Stream.concat(array.cases().values().stream(), Stream.of(array.otherwise()))
                : value instanceof DataValue data ? data.fields().stream() : Stream.empty();
    return (value instanceof Value.Numeric && value.number().bitLength() > MAX_BITS)
        || parts.anyMatch(part -> isHuge(part, depth - 1));
  }

  private static DerivedFact derive(Visit last) {
    Deque<Visit> run = new ArrayDeque<>();
    for (Visit visit = last; visit != null; visit = visit.previous) {
      run.push(visit);
    }
    List<DerivedFact> facts = List.of();
    for (Visit visit : run) {
      facts = List.of(visit.implication.derive(visit.model, facts));
    }
    return facts.get(0);
  }

  /** The move that took too long is given up. */
  @Override
  public void recover() {}

  @Override
  public void close() {
    terms.budget().release(charged);
    charged = 0;
  }
}
