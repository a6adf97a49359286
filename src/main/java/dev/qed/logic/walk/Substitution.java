package dev.qed.logic.walk;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Replaces terms, most often variables, all at once. It is free of capture: a quantifier shields
 * the variables that it binds, and is renamed if a replacement mentions one.
 */
public final class Substitution extends Rewriter {
  private final Map<Term, Term> replacements;
  private final long mask;
  private @Nullable Set<Term> involved;

  /** Each key must hold a variable. */
  public Substitution(Terms terms, Map<Term, Term> replacements) {
    super(terms);
    this.replacements = replacements;
    mask = Subterms.mask(replacements.keySet());
  }

  /** Puts each value for the key in the same place. */
  public static Substitution of(Terms terms, List<Term> keys, List<Term> values) {
    Map<Term, Term> replacements = new LinkedHashMap<>();
    for (int i = 0; i < keys.size(); i++) {
      replacements.put(keys.get(i), values.get(i));
    }
    return new Substitution(terms, replacements);
  }

  public static Term replace(Terms terms, Term within, Term from, Term to) {
    return new Substitution(terms, Map.of(from, to)).apply(within);
  }

  @Override
  protected boolean skips(Term term) {
    return (term.variableMask() & mask) == 0;
  }

  @Override
  protected Term rewrite(Term term) {
    Term replacement = replacements.get(term);
    if (replacement != null) {
      return replacement;
    }
    if (!term.is(Kind.EXISTS) || Collections.disjoint(involved(), term.bound())) {
      return descend(term);
    }
    Map<Term, Term> renaming = new LinkedHashMap<>();
    for (Term variable : term.bound()) {
      renaming.put(variable, terms.variable(variable.name(), variable.sort()));
    }
    Rewriter renamer = new Substitution(terms, renaming);
    List<Term> args = term.args().stream().map(renamer).map(this).toList();
    return terms.exists(List.copyOf(renaming.values()), args.get(0), args.subList(1, args.size()));
  }

  /** The variables on either side of a replacement. */
  private Set<Term> involved() {
    if (involved == null) {
      List<Term> sides = new ArrayList<>(replacements.keySet());
      sides.addAll(replacements.values());
      involved = new HashSet<>(Subterms.matching(terms, sides, term -> term.is(Kind.VARIABLE)));
    }
    return involved;
  }
}
