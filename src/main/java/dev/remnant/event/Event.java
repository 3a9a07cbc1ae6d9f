package dev.remnant.event;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import org.jspecify.annotations.Nullable;

/** One event. The constructors refuse impossible values, so every reader of events applies the same rules. */
public sealed interface Event {
    String DEFAULT_CHANNEL = "main";

    Header header();

    EventKind kind();

    default String component() {
        return header().component();
    }

    /** The same event under another header. */
    default Event with(Header other) {
        if (this instanceof LoadCycles load) {
            return new LoadCycles(other, load.channel, load.range, load.mean, load.count, load.contact, load.span);
        } else if (this instanceof LoadSamples load) {
            return new LoadSamples(other, load.channel, load.values, load.rateHz, load.contact, load.span);
        } else if (this instanceof Meter meter) {
            return new Meter(other, meter.reset);
        } else if (this instanceof Reading reading) {
            return new Reading(other, reading.measure, reading.value);
        } else if (this instanceof Retract retract) {
            return new Retract(other, retract.target);
        }
        return this instanceof Replaced ? new Replaced(other) : new Cleared(other);
    }

    /** Loads measured on a channel. */
    sealed interface Load extends Event {
        String channel();

        /** The contact stress in MPa, whatever the event's unit. */
        @Nullable
        Double contact();

        /** The usage that these loads cover. */
        @Nullable
        Double span();
    }

    /** Cycles counted at the source. Without a mean they rise from zero. */
    record LoadCycles(
            Header header,
            String channel,
            double range,
            @Nullable Double mean,
            double count,
            @Nullable Double contact,
            @Nullable Double span)
            implements Load {
        public LoadCycles {
            Checks.name("channel", channel);
            Checks.size("range", range);
            Checks.number("mean", mean);
            Checks.size("count", count);
            Checks.size("contact", contact);
            Checks.size("span", span);
        }

        @Override
        public EventKind kind() {
            return EventKind.LOAD_CYCLES;
        }
    }

    /** A piece of a signal. In {@code values}, which is not copied, NaN stands for a missing sample. */
    @SuppressWarnings("ArrayRecordComponent") // Samples are the bulk of all input; boxing them costs too much.
    record LoadSamples(
            Header header,
            String channel,
            double[] values,
            double rateHz,
            @Nullable Double contact,
            @Nullable Double span)
            implements Load {
        public LoadSamples {
            Checks.name("channel", channel);
            Checks.number("rate", rateHz);
            if (rateHz < 1 / Checks.LARGEST) {
                throw new BadInput("rate: is " + Words.number(rateHz) + "; give the samples per second, over zero");
            }
            if (values.length == 0) {
                throw new BadInput("values: is empty; give at least one sample");
            }
            for (int i = 0; i < values.length; i++) {
                if (Math.abs(values[i]) > Checks.LARGEST) {
                    Checks.number("values[" + i + "]", values[i]);
                }
            }
            Checks.size("contact", contact);
            Checks.size("span", span);
        }

        @Override
        public EventKind kind() {
            return EventKind.LOAD_SAMPLES;
        }
    }

    /** A meter value. With {@code reset} the meter was changed, and counts on from this value. */
    record Meter(Header header, boolean reset) implements Event {
        public Meter {
            if (header.usage() == null) {
                throw new BadInput("usage: is missing; a meter event gives the meter's value");
            }
        }

        @Override
        public EventKind kind() {
            return EventKind.METER;
        }
    }

    /** A wear, crack or seal reading, or a seal's tightening, in the header's unit. */
    record Reading(Header header, Measure measure, double value) implements Event {
        public Reading {
            Checks.size(measure.field(), value);
        }

        @Override
        public EventKind kind() {
            return measure.kind();
        }
    }

    /** A new part from here on. */
    record Replaced(Header header) implements Event {
        @Override
        public EventKind kind() {
            return EventKind.REPLACED;
        }
    }

    /** Inspected after an overload, and found sound. */
    record Cleared(Header header) implements Event {
        @Override
        public EventKind kind() {
            return EventKind.CLEARED;
        }
    }

    /** Undoes the event whose id is {@code target}. */
    record Retract(Header header, String target) implements Event {
        public Retract {
            Checks.name("target", target);
        }

        @Override
        public EventKind kind() {
            return EventKind.RETRACT;
        }
    }
}
