package dev.qed.cli.check;

import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Finding;
import org.junit.jupiter.api.Test;

class TriggerQuestionTest {
  @Test
  void aProblemIsReportedAndNotAskedAgainWithoutTheOption() {
    CheckOptions options = new CheckOptions(Expectation.UNSAT, false, null, false);
    Question question =
        ScriptQuestion.allOf("(set-option :smt.mbqi false)\n(check-sat)", options).get(0);
    Response problem = Response.problem("too-large", "The output is too long.");
    assertThat(question.sequel(problem)).isNull();
    assertThat(question.findings(problem))
        .containsExactly(Finding.error(2, 0, "The output is too long."));
  }
}
