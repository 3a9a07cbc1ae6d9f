package dev.remnant.service;

import dev.remnant.stream.EmbeddedBroker;
import java.nio.file.Path;

/** A broker as a process of its own: {@code FOLDER PORT}. */
public final class BrokerMain {
    public static final String READY = "The broker runs";

    private BrokerMain() {}

    public static void main(String[] args) throws InterruptedException {
        try (EmbeddedBroker broker = EmbeddedBroker.claim(Path.of(args[0]), Integer.parseInt(args[1]))) {
            broker.start();
            System.out.println(READY);
            Thread.currentThread().join();
        }
    }
}
