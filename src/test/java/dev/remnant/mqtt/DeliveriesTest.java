package dev.remnant.mqtt;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class DeliveriesTest {
    private static final byte[] PAYLOAD = {1, 2};

    @Test
    void onlyAMarkedRepeatIsOne() {
        Deliveries deliveries = new Deliveries();
        Deliveries.Name first = deliveries.name("a", PAYLOAD, 7, false);
        assertThat(deliveries.name("a", PAYLOAD, 7, true)).isNull();
        Deliveries.Name second = deliveries.name("a", PAYLOAD, 7, false);
        assertThat(second.lasting()).isNotEqualTo(first.lasting());
        assertThat(second.unique()).isNotEqualTo(first.unique());
        Deliveries.Name afterRestart = new Deliveries().name("a", PAYLOAD, 7, true);
        assertThat(afterRestart.lasting()).isEqualTo(first.lasting());
        assertThat(afterRestart.unique()).isNotEqualTo(first.unique());
    }
}
