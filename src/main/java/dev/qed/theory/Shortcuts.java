package dev.qed.theory;

import dev.qed.number.Longs;
import dev.qed.sat.Literals;
import dev.qed.sat.SatSolver;
import dev.qed.sat.Trail;
import it.unimi.dsi.fastutil.HashCommon;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;

/**
 * Transitivity lemmas, made as the search needs them. An explanation is often a chain of literals,
 * each a <em>link</em> between two nodes, as in {@code a = b, b = c}. Clauses over those atoms
 * cannot say what two routes from a to c share, so n forks in a row take 2^n conflicts. Two
 * neighbouring links that keep coming back therefore get a literal of their own, which stands for
 * them in later explanations.
 *
 * <p>A node is bypassed only between two that more atoms mention. That is one fixed order of
 * elimination (Bryant and Velev 2002), so different chains ask for the same few shortcuts.
 */
public final class Shortcuts {
  /** Gives the link that two in a row imply. */
  @FunctionalInterface
  public interface Joiner {
    int join(int from, int first, int second, int to);
  }

  private static final int USES_BEFORE_LEMMA = 4;
  private static final int MAX_COUNTED_PAIRS = 1 << 17;
  private static final int LEMMAS_PER_ATOM = 2;

  private static final int BYTES_PER_LEMMA = 60;
  private static final int NONE = -1;

  /** Around a node in more atoms there are too many shortcuts, and they slow the search. */
  private static final int MAX_DEGREE = 8;

  private final SatSolver sat;
  private final Trail trail;
  private final Joiner joiner;
  private final Long2IntOpenHashMap uses = new Long2IntOpenHashMap();
  private final Long2IntOpenHashMap shortcuts = new Long2IntOpenHashMap();

  /** In fours, the arguments of a {@link Joiner}. */
  private final IntArrayList wanted = new IntArrayList();

  // The chain so far: link i leads from node i to node i + 1.
  private final IntArrayList nodes = new IntArrayList();
  private final IntArrayList links = new IntArrayList();
  private int[] degrees = {};
  private int allowance;
  private int before;

  public Shortcuts(SatSolver sat, Joiner joiner) {
    this.sat = sat;
    this.joiner = joiner;
    trail = sat.trail();
    shortcuts.defaultReturnValue(NONE);
  }

  /** A true literal as a link. One that says two things, as an equation of numbers does, is two. */
  public static int link(int literal, boolean second) {
    return 2 * literal + (second ? 1 : 0);
  }

  public static int literalOf(int link) {
    return link >> 1;
  }

  /** Told of each atom that links two nodes, but not of the shortcuts. */
  public void noteAtom(int a, int b) {
    degrees = IntArrays.grow(degrees, Math.max(a, b) + 1);
    degrees[a]++;
    degrees[b]++;
    allowance += LEMMAS_PER_ATOM;
  }

  /** Whether the first node is bypassed before the second. */
  public boolean precedes(int a, int b) {
    int order = Integer.compare(degree(a), degree(b));
    // Ties are scattered, which keeps the shortcuts over a long chain a balanced tree.
    return order != 0 ? order < 0 : HashCommon.mix(a) < HashCommon.mix(b);
  }

  public boolean canBypass(int node) {
    return degree(node) <= MAX_DEGREE;
  }

  private int degree(int node) {
    return node < degrees.length ? degrees[node] : 0;
  }

  /** Begins a chain, which may use the shortcuts that the trail has before this position. */
  public void begin(int node, int position) {
    before = position;
    nodes.clear();
    links.clear();
    nodes.add(node);
  }

  public void extend(int link, int node) {
    bypass(false);
    links.add(link);
    nodes.add(node);
  }

  /** Adds the literals of the chain, as shortened. */
  public void end(IntArrayList reasons) {
    bypass(true);
    for (int i = 0; i < links.size(); i++) {
      reasons.add(literalOf(links.getInt(i)));
    }
  }

  private void bypass(boolean atEnd) {
    while (links.size() > 1) {
      int from = nodes.peekInt(2);
      int middle = nodes.peekInt(1);
      int to = nodes.topInt();
      if (from == to
          || !canBypass(middle)
          || !(atEnd || precedes(middle, to))
          || !(links.size() == 2 || precedes(middle, from))) {
        return;
      }
      int shortcut = shortcut(from, links.peekInt(1), links.topInt(), to);
      if (shortcut == NONE) {
        return;
      }
      links.popInt();
      nodes.popInt();
      links.set(links.size() - 1, shortcut);
      nodes.set(nodes.size() - 1, to);
    }
  }

  private int shortcut(int from, int first, int second, int to) {
    sat.memory().budget().poll();
    long pair = Longs.unorderedPair(first, second);
    int known = shortcuts.get(pair);
    if (known != NONE) {
      int literal = literalOf(known);
      return trail.isTrue(literal) && trail.position(literal) < before ? known : NONE;
    }
    if (allowance > 0 && uses.addTo(pair, 1) == USES_BEFORE_LEMMA) {
      allowance--;
      wanted.addElements(wanted.size(), new int[] {from, first, second, to});
    }
    return NONE;
  }

  /** Adds the lemmas that explanations have asked for. Called where a theory may add clauses. */
  public void addLemmas() {
    for (int i = 0; i < wanted.size(); i += 4) {
      int first = wanted.getInt(i + 1);
      int second = wanted.getInt(i + 2);
      int joined = joiner.join(wanted.getInt(i), first, second, wanted.getInt(i + 3));
      sat.memory().charge(BYTES_PER_LEMMA);
      shortcuts.put(Longs.unorderedPair(first, second), joined);

      sat.addLemma(
          Literals.not(literalOf(first)), Literals.not(literalOf(second)), literalOf(joined));
    }
    wanted.clear();
    if (uses.size() > MAX_COUNTED_PAIRS) {
      uses.clear();
    }
  }
}
