package com.acme.billing;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.time.Instant;
import org.junit.jupiter.api.Test;

class InvoicesTest {
    /** This holds on every machine because the convention runs tests in UTC. */
    @Test
    void theYearEndsAtMidnight() {
        assertEquals("2025-00042", Invoices.number(Instant.parse("2025-12-31T23:59:59Z"), 42));
        assertEquals("2026-00001", Invoices.number(Instant.parse("2026-01-01T00:00:00Z"), 1));
    }
}
