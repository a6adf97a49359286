package dev.qed.theory.array;

import dev.qed.budget.Budget;
import dev.qed.logic.Term;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What the reads say about each class of arrays: a read holds for every class that is weakly
 * equivalent modulo its index. No term is made for that. Only where two reads, or a read and a
 * constant array, disagree are the writes between them turned into lemmas.
 */
final class KnownElements {
  /**
   * The read must be carried over the writes, and then meets another read or the constant array.
   */
  record Mismatch(Term read, List<Term> stores, @Nullable Term constant) {}

  private static final long BYTES_PER_ENTRY = 56;

  private final WriteGraph graph;
  private final Function<Term, Object> key;
  private final Map<Term, Object> keys = new HashMap<>();
  private final Map<WriteGraph.Vertex, Map<Object, Term>> own = new HashMap<>();
  private final Map<WriteGraph.Vertex, Map<Object, Term>> known = new HashMap<>();
  private final List<Mismatch> mismatches = new ArrayList<>();

  private long entries;

  /** Two indices or elements count as equal if they have equal keys. */
  KnownElements(WriteGraph graph, Function<Term, Object> key, Budget budget) {
    this.graph = graph;
    this.key = key;
    List<WriteGraph.Vertex> vertices = graph.vertices();
    for (WriteGraph.Vertex vertex : vertices) {
      Map<Object, Term> reads = new LinkedHashMap<>();
      vertex.reads.forEach(read -> reads.putIfAbsent(keyOf(read.arg(1)), read));
      own.put(vertex, reads);
    }
    for (WriteGraph.Vertex vertex : vertices) {
      for (Term read : vertex.reads) {
        if (!of(vertex).containsKey(keyOf(read.arg(1)))) {
          spread(vertex, read);
          budget.requireRoom(BYTES_PER_ENTRY * entries);
        }
      }
    }
  }

  private Object keyOf(Term term) {
    return keys.computeIfAbsent(term, key);
  }

  private void spread(WriteGraph.Vertex start, Term read) {
    Object index = keyOf(read.arg(1));
    for (WriteGraph.Vertex vertex :
        graph.reach(start, edge -> !keyOf(edge.store().arg(1)).equals(index))) {
      of(vertex).put(index, read);
      entries++;
      Term other = own.getOrDefault(vertex, Map.of()).get(index);
      if (other != null && !keyOf(other).equals(keyOf(read))) {
        mismatches.add(new Mismatch(read, WriteGraph.pathTo(vertex), null));
      }
      for (Term constant : vertex.constants) {
        if (!keyOf(constant.arg(0)).equals(keyOf(read))) {
          mismatches.add(new Mismatch(read, WriteGraph.pathTo(vertex), constant));
        }
      }
    }
  }

  /** By the key of an index, a read that gives the element there. */
  Map<Object, Term> of(WriteGraph.Vertex vertex) {
    return known.computeIfAbsent(vertex, absent -> new LinkedHashMap<>());
  }

  List<Mismatch> mismatches() {
    return mismatches;
  }
}
