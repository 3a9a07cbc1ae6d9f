package dev.remnant.cli;

import dev.remnant.service.Store;
import dev.remnant.stream.Importer;
import java.nio.file.Path;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code remnant import}. */
@Command(
        name = "import",
        description = "Load an export into a new data folder or cluster.",
        sortOptions = false,
        defaultValueProvider = Environment.class)
@SuppressWarnings("NullAway.Init") // Picocli sets the fields.
final class Import implements Runnable {
    @Spec
    CommandSpec spec;

    @Parameters(paramLabel = "FILE", description = "A file that export wrote.")
    Path file;

    @Mixin
    StoreOptions options = new StoreOptions();

    @Override
    public void run() {
        Store store = options.store(0);
        Importer.check(file);
        try (Store.Opened opened = store.open()) {
            opened.start();
            spec.commandLine().getErr().println("Imported " + Importer.load(opened.site(), file) + ", into " + store);
        }
    }
}
