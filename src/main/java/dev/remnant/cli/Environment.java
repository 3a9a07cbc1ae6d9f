package dev.remnant.cli;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.IDefaultValueProvider;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.OptionSpec;

/** Gives an option that is not on the command line the value of its variable: {@code REMNANT_KAFKA_PORT} for {@code --kafka-port}. */
final class Environment implements IDefaultValueProvider {
    @Override
    public @Nullable String defaultValue(ArgSpec argument) {
        if (!(argument instanceof OptionSpec option) || option.usageHelp() || option.versionHelp()) {
            return null;
        }
        String name = option.longestName().replaceFirst("^-+", "").replace('-', '_');
        String value = System.getenv("REMNANT_" + name.toUpperCase(Locale.ROOT));
        // Kubernetes sets REMNANT_PORT to tcp://… in every pod beside a service named remnant.
        if (value == null || value.isBlank() || value.startsWith("tcp://")) {
            return null;
        }
        if (option.typeInfo().isBoolean()) {
            return switch (value.strip().toLowerCase(Locale.ROOT)) {
                case "1", "yes", "on" -> "true";
                case "0", "no", "off" -> "false";
                default -> value.strip();
            };
        }
        // Picocli would take ${…} in a token or a path for a variable.
        return value.strip().replace("${", "$${");
    }
}
