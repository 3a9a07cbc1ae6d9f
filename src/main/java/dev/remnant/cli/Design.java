package dev.remnant.cli;

import dev.remnant.design.Calculator;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

@Command(
        name = "design",
        description = "Calculators that size a part. Each one's --help gives its formula and an example.",
        synopsisSubcommandLabel = "NAME")
final class Design {
    @Spec
    void addCalculators(CommandSpec spec) {
        Calculator.all()
                .forEach(calculator -> spec.addSubcommand(calculator.name(), new DesignCalculator(calculator).spec()));
    }
}
