package dev.remnant.cli;

import dev.remnant.service.Store;
import dev.remnant.stream.EmbeddedBroker;
import dev.remnant.stream.Exporter;
import dev.remnant.text.BadInput;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code remnant export}. */
@Command(
        name = "export",
        description = "Write all state to a file. Stop the service first.",
        sortOptions = false,
        defaultValueProvider = Environment.class)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class Export implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "The file to write; gzipped if it ends in .gz.")
    Path file;

    @Mixin
    StoreOptions options = new StoreOptions();

    @Override
    public void run() {
        Store store = options.store(0);
        if (store.bootstrap() == null && !EmbeddedBroker.hasData(store.data())) {
            throw new BadInput(store.data() + " holds no state; give the --data or --kafka that the service ran with");
        }
        try (Store.Opened opened = store.open()) {
            opened.start();
            spec.commandLine().getErr().println("Exported " + Exporter.export(opened.site(), file) + ", to " + file);
        }
    }
}
