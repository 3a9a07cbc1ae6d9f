package dev.remnant.web;

import static org.assertj.core.api.Assertions.assertThatNoException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class AccessTest {
    private static final InetAddress EVERYWHERE = new InetSocketAddress(0).getAddress();
    private static final String TOKEN = "0123456789abcdef";

    @Test
    void beyondLoopbackNeedsTokensOrTheWaiver() {
        assertThatThrownBy(() -> new Access(EVERYWHERE, Map.of(), false, List.of()))
                .hasMessageContainingAll("--admin-token", "--no-auth");
        assertThatNoException()
                .isThrownBy(() -> new Access(EVERYWHERE, Map.of(), true, List.of()).checkToken(null, Role.ADMIN));
        assertThatThrownBy(() -> new Access(EVERYWHERE, Map.of(Role.READ, TOKEN), true, List.of()))
                .hasMessageContaining("contradicts");
    }

    @Test
    void aRoleWithNoTokenIsClosedToAll() {
        Access access = new Access(EVERYWHERE, Map.of(Role.READ, TOKEN), false, List.of());
        assertThatNoException().isThrownBy(() -> access.checkToken("bearer " + TOKEN, Role.READ));
        assertThatThrownBy(() -> access.checkToken("Bearer " + TOKEN, Role.ADMIN))
                .hasMessageContaining("does not allow");
        assertThatThrownBy(() -> access.checkToken("Bearer ", Role.ADMIN)).isInstanceOf(Problem.class);
        assertThatThrownBy(() -> access.checkToken("Bearer " + TOKEN + "0", Role.READ))
                .hasMessageContaining("not one of");
    }

    @Test
    void aShortTokenIsRefusedWithoutBeingShown() {
        assertThatThrownBy(() -> new Access(EVERYWHERE, Map.of(Role.INGEST, "hunter2"), false, List.of()))
                .hasMessageStartingWith("--ingest-token")
                .hasMessageNotContaining("hunter2");
    }
}
