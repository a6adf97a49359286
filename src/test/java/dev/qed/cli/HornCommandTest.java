package dev.qed.cli;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.qed.service.Requests;
import org.junit.jupiter.api.Test;

/** The command, and through it the request and the answer of {@code /v1/horn}. */
class HornCommandTest {
  private static final String COUNTER = "inv(0); inv(i) and i < 9 -> inv(i + 1); ";

  private static Run horn(String clauses) {
    return Run.inProcess("horn", "--relation", "inv(Int)", "--relation", "done", clauses);
  }

  @Test
  void aSolutionHasTheCallersNames() {
    assertThat(horn(COUNTER + "inv(i) and i > 9 -> done; // never; really\nnot done;"))
        .isEqualTo(new Run(0, "sat\n  inv(i) := i <= 9\n  done := false\n", ""));
  }

  @Test
  void aDerivationNamesItsClausesAndPremises() {
    String steps =
        """
        unsat
          0. inv(0)  by clause 0
          1. inv(1)  by clause 1 from 0
          2. done  by clause 2 from 1
          3. false  by clause 3 from 2
        """;
    assertThat(horn(COUNTER + "inv(1) -> done; not done")).isEqualTo(new Run(1, steps, ""));
  }

  @Test
  void theLastStepOfAScriptHasTheValuesThatFail() {
    String script =
        "(declare-fun p (Int) Bool)(assert (p 3))(assert (forall ((x Int) (y Int)) (=> (p x) (distinct y (* 2 x)))))";
    JsonNode last =
        Requests.parse(Run.inProcess("horn", "--json", script).out()).at("/derivation/1");
    assertThat(last.at("/fact/smtlib").asText()).isEqualTo("false");
    assertThat(last.path("values")).hasToString("{\"x\":\"3\",\"y\":\"6\"}");
  }

  @Test
  void theRelationsGiveTheDomainUnlessTheyTakeBoth() {
    assertThat(
            Run.inProcess("horn", "--relation=p(Real)", "0 < x < 1 -> p(x); not p(x)").exitCode())
        .isEqualTo(1);
    assertThat(Run.inProcess("horn", "--relation=p(Int)", "0 < x < 1 -> p(x); not p(x)").exitCode())
        .isEqualTo(0);
    assertThat(Run.inProcess("horn", "--relation=p(Int, Real)", "0 < x < 1 -> p(0, x)").err())
        .contains("whether Int or Real");
  }

  @Test
  void whatWasProbablyMeantOtherwiseGetsAWarning() {
    assertThat(horn(COUNTER).out()).contains("warning: /clauses: No clause can fail");
    assertThat(horn(COUNTER + "inv(10) -> failed").out())
        .contains("warning: /clauses/2: 'failed' is a variable of this clause");
  }

  @Test
  void aFaultIsNamedWithItsPlace() {
    assertThat(horn("inv(0); inv(i) or inv(i + 1)").err())
        .contains("/clauses/1", "two conclusions");
    assertThat(horn("inv(0); inv(i) -> inw(i)").err())
        .contains("/clauses/1", "'inw' is not one of the relations");
    assertThat(Run.inProcess("horn", "inv(0)").err()).contains("--relation");
    assertThat(
            Run.inProcess("horn", "(declare-fun p (Int) Bool)(declare-const n Int)(assert (p n))")
                .err())
        .contains("Assertion 0", "The constant 'n'");
    assertThat(Run.inProcess("horn", "--method=cooper", "--relation=p", "p").err())
        .contains("the one method auto");
  }
}
