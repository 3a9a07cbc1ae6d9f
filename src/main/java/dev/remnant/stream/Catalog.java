package dev.remnant.stream;

import dev.remnant.fleet.Component;
import dev.remnant.fleet.Fleet;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** Says what each component is: by the definition that it was registered with, or else by the fleet file. */
final class Catalog {
    private final Fleet fleet;
    private final String fingerprint;
    private final int maxMatched;

    Catalog(Fleet fleet, int maxMatched) {
        this.fleet = fleet;
        this.fingerprint = fleet.fingerprint();
        this.maxMatched = maxMatched;
    }

    Fleet fleet() {
        return fleet;
    }

    String fingerprint() {
        return fingerprint;
    }

    /** The component, or a refusal that says why there is none. */
    Component require(String id, @Nullable String definition) {
        return definition == null ? fleet.require(id) : fleet.define(id, definition);
    }

    /** Null if the fleet file no longer describes it. */
    @Nullable
    Component find(StoredPart stored) {
        if (stored.definition() == null) {
            return fleet.find(stored.id());
        }
        try {
            return fleet.define(stored.id(), stored.definition());
        } catch (BadInput noLongerFits) {
            return null;
        }
    }

    /** The component that an event is for, or the refusal of that event. */
    Component forEvent(String id, @Nullable StoredPart stored, IntSupplier matchedSoFar) {
        if (stored == null) {
            Component component = fleet.require(id);
            if (!fleet.lists(id) && matchedSoFar.getAsInt() >= maxMatched) {
                throw new BadInput(
                        BadInput.Reason.OVER_LIMIT,
                        "component: " + Words.quote(id) + " cannot register itself, as the limit of " + maxMatched
                                + " is reached; list it in the fleet file, or raise --max-components");
            }
            return component;
        }
        if (stored.standing() == StoredPart.Standing.RETIRED) {
            throw new BadInput(
                    BadInput.Reason.UNKNOWN_COMPONENT,
                    "component: " + Words.quote(id)
                            + " is retired; register it again with PUT /api/v1/components/{id}");
        }
        try {
            return require(id, stored.definition());
        } catch (BadInput e) {
            throw stored.definition() == null
                    ? e
                    : new BadInput(
                            BadInput.Reason.UNKNOWN_COMPONENT,
                            "component: the registration of " + Words.quote(id) + " no longer fits the fleet file: "
                                    + Words.oneLine(e.getMessage()));
        }
    }

    boolean matched(String id, @Nullable String definition) {
        return definition == null && !fleet.lists(id);
    }

    /** Whether a record was written under another fleet file, or was set aside by one, and needs looking at. */
    boolean outdated(StoredPart stored) {
        return switch (stored.standing()) {
            case ACTIVE -> !stored.fleet().equals(fingerprint);
            case UNNAMED -> true;
            case RETIRED -> false;
        };
    }
}
