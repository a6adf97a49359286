package dev.qed.cli.check;

import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.qed.cli.backend.Response;
import dev.qed.cli.finding.Finding;
import dev.qed.service.Operation;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** One request that a file gives rise to. */
interface Question {
  Operation operation();

  /** Built only when it is about to be sent, as the requests of a script can be many and large. */
  ObjectNode request();

  List<Finding> findings(Response response);

  /** The question to ask in its place, if the response does not settle it. That has no sequel. */
  default @Nullable Question sequel(Response response) {
    return null;
  }
}
