package dev.qed.horn.graph;

import dev.qed.logic.Kind;
import dev.qed.logic.Term;
import dev.qed.logic.Terms;
import dev.qed.logic.model.Evaluator;
import dev.qed.logic.model.Value;
import dev.qed.logic.walk.Substitution;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** A relation applied to terms, as a premise or a head. */
public record RelationUse(Relation relation, List<Term> arguments) {
  /** Takes formulas over the relation's parameters to these arguments. */
  public Substitution instantiation(Terms terms) {
    return Substitution.of(terms, relation.parameters(), arguments);
  }

  /**
   * Maps each argument that is a variable's first use to its parameter, and returns an equation for
   * each of the others.
   */
  public List<Term> bind(Terms terms, Map<Term, Term> renaming) {
    List<Term> equations = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      Term argument = arguments.get(i);
      Term parameter = relation.parameters().get(i);
      if (!argument.is(Kind.VARIABLE)
          || !argument.sort().equals(parameter.sort())
          || renaming.putIfAbsent(argument, parameter) != null) {
        equations.add(terms.equal(parameter, argument));
      }
    }
    return equations;
  }

  public RelationUse map(UnaryOperator<Term> mapping) {
    return new RelationUse(relation, arguments.stream().map(mapping).toList());
  }

  /** That each argument equals its counterpart. */
  public Term equalTo(Terms terms, List<Term> others) {
    List<Term> equations = new ArrayList<>();
    for (int i = 0; i < arguments.size(); i++) {
      equations.add(terms.equal(others.get(i), arguments.get(i)));
    }
    return terms.and(equations);
  }

  public Term hasValues(Terms terms, List<Value> values) {
    return equalTo(terms, values.stream().map(terms::constant).toList());
  }

  public List<Value> values(Evaluator model) {
    return arguments.stream().map(model::value).toList();
  }
}
