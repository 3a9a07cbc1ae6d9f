package dev.remnant.engine;

import dev.remnant.fleet.Component;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;

/**
 * A part as bytes. The first field is the format's version: a release reads every earlier one, and refuses a later one.
 */
public final class PartCodec {
    public static final int VERSION = 1;

    /** No part with up to 16 mechanisms, listed now or before, takes more. An ordinary one takes a thousandth of it. */
    public static final int MOST_BYTES = 24 << 20;

    private PartCodec() {}

    public static byte[] encode(Part part) {
        Out out = new Out().whole(VERSION);
        FleetEdit.Basis.of(part.component()).write(out);
        part.state.write(out);

        return out.bytes();
    }

    /**
     * Opens a stored part.
     *
     * @param component as the fleet file has it now
     * @throws StateRefused if the bytes are damaged or of a later format, or an edit cannot be carried over
     */
    public static Restored decode(byte[] bytes, Component component) {

        In in = new In(bytes);

        try {
            long version = in.whole();
            if (version > VERSION) {
                throw new StateRefused(subject(component) + "its state has format version " + version
                        + ", and this release reads up to " + VERSION
                        + "; run the release that wrote it, or a later one");
            }
            FleetEdit.Basis basis = FleetEdit.Basis.read(in);
            PartState state = new PartState(in, component);

            In.require(version >= 1 && in.atEnd());
            return new Restored(new Part(state), FleetEdit.carryOver(state, basis));
        } catch (IndexOutOfBoundsException | IllegalArgumentException | ArithmeticException | BadInput e) {
            throw new StateRefused(subject(component) + "its stored state is damaged; restore it from a backup");
        }
    }

    private static String subject(Component component) {
        return "component " + Words.quote(component.id()) + ": ";
    }
}
