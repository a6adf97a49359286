package dev.qed.http.warmup;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.qed.service.Reply;
import dev.qed.service.Service;
import dev.qed.service.Settings;
import java.util.List;
import org.junit.jupiter.api.Test;

class ExercisesTest {
  @Test
  void theWarmUpSendsOnlyRequestsThatReachTheSolver() {
    Exercises exercises = new Exercises();
    try (Service service = new Service(Settings.defaults())) {
      for (int i = 0; i < exercises.kinds(); i++) {
        for (Exercise exercise : List.of(exercises.any(200), exercises.small())) {
          Reply reply = exercise.submitTo(service).join();
          assertThat(new String(reply.body(), UTF_8))
              .as(exercise.body())
              .doesNotContain("\"code\"", "(error \"line", "unsupported");
        }
      }
    }
  }
}
