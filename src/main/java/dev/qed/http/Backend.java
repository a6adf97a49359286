package dev.qed.http;

import dev.qed.service.Service;

/** What stands behind the routes. The warm-up has one of its own, which nobody watches. */
record Backend(Service service, Traffic traffic, Telemetry telemetry) {}
