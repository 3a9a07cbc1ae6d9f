package dev.remnant.web;

import java.util.Locale;

/** What a route asks of its caller when the service has tokens. The admin token opens every route. */
public enum Role {
    /** No token. */
    ANYONE,
    READ,
    INGEST,
    ADMIN;

    String key() {
        return name().toLowerCase(Locale.ROOT);
    }
}
