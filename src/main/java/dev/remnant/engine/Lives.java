package dev.remnant.engine;

import dev.remnant.event.Header;
import dev.remnant.model.Position;
import dev.remnant.status.PartHistory;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** How worn each earlier part was when it was replaced. Its readings and loads are soon forgotten; this is not. */
final class Lives {
    /** Holds only while these two replacements, by their order, follow each other. The first part began with 0. */
    private record Ending(long beganBy, long endedBy, String mechanism, double lifeUsed) {}

    private final List<Ending> endings;

    /** Whether the journal has dropped a replacement, so that its oldest life has no known start. */
    private boolean shortened;

    Lives() {
        endings = new ArrayList<>(0);
    }

    Lives(In in) {
        endings = in.list(() -> new Ending(in.whole(), in.whole(), in.text(), in.number()));
        shortened = in.flag();
    }

    void write(Out out) {
        out.list(
                endings,
                ending -> out.whole(ending.beganBy)
                        .whole(ending.endedBy)
                        .text(ending.mechanism)
                        .number(ending.lifeUsed));
        out.flag(shortened);
    }

    /** Enters a replacement in the journal, after noting how the part that it ends stood there. */
    void replace(PartState state, Journal.Replacement replacement) {
        Position installed = state.installed();
        Position at = state.position(replacement.stamp());
        if (at.after(installed)) {
            endings.add(ending(state, installed, at));
        }
        int before = state.journal.replacements().size();
        state.journal.add(replacement);
        List<Journal.Replacement> kept = state.journal.replacements();
        shortened |= kept.size() == before;
        endings.removeIf(ending -> kept.stream().noneMatch(each -> each.stamp().order() == ending.endedBy));
    }

    private static Ending ending(PartState state, Position installed, Position at) {
        Histories histories = new Histories(state, Header.NO_TIME);
        Position end = new Position(at.usage() - installed.usage(), at.order());
        return state.component.type().mechanisms().values().stream()
                .map(named -> new Ending(
                        installed.order(),
                        at.order(),
                        named.name(),
                        named.mechanism().assess(histories.of(named).until(end)).lifeUsed()))
                .max(Comparator.comparingDouble(Ending::lifeUsed))
                .orElseThrow();
    }

    /** The earlier parts, the latest first. */
    List<PartHistory.Life> list(PartState state) {
        List<PartHistory.Life> lives = new ArrayList<>();
        Position from = shortened ? null : state.firstInstalled();
        Long fromMs = shortened ? null : state.component.installedMs();
        for (Journal.Replacement replacement : state.journal.replacements()) {
            Position to = state.position(replacement.stamp());
            Long toMs = Chronicler.time(replacement.stamp());
            Ending ending = find(from, to);
            lives.add(
                    0,
                    new PartHistory.Life(
                            replacement.id(),
                            fromMs,
                            toMs,
                            from == null ? null : Math.max(0, to.usage() - from.usage()),
                            ending == null ? null : ending.mechanism,
                            ending == null ? null : ending.lifeUsed,
                            !replacement.settled()));
            from = to;
            fromMs = toMs;
        }
        return lives;
    }

    private @Nullable Ending find(@Nullable Position from, Position to) {
        return endings.stream()
                .filter(ending -> ending.endedBy == to.order() && (from == null || ending.beganBy == from.order()))
                .findFirst()
                .orElse(null);
    }
}
