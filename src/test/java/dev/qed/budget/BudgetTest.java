package dev.qed.budget;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;

import java.time.Duration;
import java.util.Optional;
import org.junit.jupiter.api.Test;

class BudgetTest {
  private static void assertStops(StopReason reason, Runnable work) {
    assertThatExceptionOfType(Stopped.class)
        .isThrownBy(work::run)
        .matches(stopped -> stopped.reason() == reason);
  }

  private static int spend(Budget budget, int steps) {
    for (int i = 0; i < steps; i++) {
      budget.poll();
    }
    return steps;
  }

  @Test
  void aPassedDeadlineAndACancelStopTheNextPoll() {
    assertStops(StopReason.TIMEOUT, Budget.of(Duration.ofSeconds(-1))::poll);
    Budget budget = Budget.unlimited();
    budget.poll();
    budget.cancel(StopReason.CANCELLED);
    assertStops(StopReason.CANCELLED, budget::poll);
  }

  @Test
  void releasedMemoryCanBeChargedAgain() {
    Budget budget = new Budget(Long.MAX_VALUE, 100);
    budget.charge(80);
    assertStops(StopReason.MEMORY, () -> budget.charge(30));
    budget.release(20);
    budget.charge(30);
    assertThat(budget.charged()).isEqualTo(90);
  }

  @Test
  void theTighterOfNestedAllowancesEndsItsOwnWork() {
    Budget budget = Budget.unlimited();
    assertThat(budget.within(100, () -> budget.within(10, () -> spend(budget, 50))))
        .contains(Optional.empty());
    assertThat(budget.within(10, () -> budget.within(100, () -> spend(budget, 50)))).isEmpty();
    assertThat(budget.within(100, () -> spend(budget, 50))).contains(50);
  }

  /** An inner allowance that took it for its own end would go on to another answer. */
  @Test
  void theEndOfAGlancePassesEveryInnerAllowance() {
    Budget budget = Budget.unlimited();
    Optional<String> answer =
        budget.glance(
            1_000,
            -1,
            () ->
                budget
                    .within(
                        10,
                        () -> {
                          budget.poll();
                          return "first choice";
                        })
                    .orElse("second choice"));
    assertThat(answer).isEmpty();
    assertThat(Budget.unlimited().glance(1_000, -1, () -> "needs no step")).isPresent();
  }
}
