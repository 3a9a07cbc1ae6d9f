package dev.remnant.cli;

import dev.remnant.demo.Simulator;
import dev.remnant.stream.EventProducer;
import dev.remnant.stream.Unavailable;
import java.util.concurrent.ExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Writes a simulator's events to Kafka, a tick at a time. */
record DemoFeed(Supplier<Simulator> simulators) {
    /** Runs until its thread is interrupted. {@code troubles} hears once of each spell without Kafka. */
    void run(Supplier<EventProducer> producer, Consumer<String> troubles) {
        Simulator simulator = simulators.get();
        int failures = 0;
        try {
            while (true) {
                try {
                    producer.get()
                            .write(simulator.tick(System.currentTimeMillis()))
                            .get();
                    failures = 0;
                } catch (ExecutionException | Unavailable e) {
                    if (failures++ == 0) {
                        troubles.accept(String.valueOf(
                                (e instanceof ExecutionException && e.getCause() != null ? e.getCause() : e)
                                        .getMessage()));
                    }
                    // A replacement may be among what was lost, and the service would go on with the worn part.
                    simulator = simulators.get();
                }
                Thread.sleep(Simulator.TICK.toMillis());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
