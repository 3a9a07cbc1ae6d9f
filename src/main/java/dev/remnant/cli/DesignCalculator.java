package dev.remnant.cli;

import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import dev.remnant.design.Calculator;
import dev.remnant.design.Given;
import dev.remnant.design.Input;
import dev.remnant.design.Result;
import dev.remnant.text.Words;
import java.io.PrintWriter;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;

/** A calculator as a command, with its options and help made from what it declares. */
final class DesignCalculator implements Runnable {
    private static final int FIGURES = 4;
    private static final int EXAMPLE_WIDTH = 76;

    private final Calculator calculator;
    private final CommandSpec spec = CommandSpec.wrapWithoutInspection(this);

    DesignCalculator(Calculator calculator) {
        this.calculator = calculator;
        spec.usageMessage()
                .abbreviateSynopsis(true)
                .sortOptions(false)
                .longOptionsMaxWidth(30)
                .description(calculator.summary(), "", calculator.formula().replace("\n", "%n"), "")
                .footer("", "A value with a unit goes in quotes, and any unit of its kind will do:", example());
        for (Input input : calculator.inputs()) {
            spec.addOption(OptionSpec.builder(input.option())
                    .type(String.class)
                    .paramLabel(input.unit().isEmpty() ? "NUMBER" : input.unit())
                    .description(
                            input.description() + (input.usual() == null ? "" : " Default: " + input.usual() + "."))
                    .build());
        }
        spec.addOption(OptionSpec.builder("--json")
                .description("Prints the result as JSON.")
                .build());
    }

    CommandSpec spec() {
        return spec;
    }

    private String example() {
        List<String> lines = new ArrayList<>();
        String line = "  remnant design " + calculator.name();
        for (Input input : calculator.inputs()) {
            if (input.example() != null) {
                String option = " " + input.option() + " "
                        + (input.unit().isEmpty() ? input.example() : '"' + input.example() + '"');
                if (line.length() + option.length() > EXAMPLE_WIDTH) {
                    lines.add(line);
                    line = "   ";
                }
                line += option;
            }
        }
        lines.add(line);
        return String.join(" \\%n", lines);
    }

    @Override
    public void run() {
        Result result = calculator.calculate(new Given(
                calculator.inputs(), input -> spec.findOption(input.option()).getValue()));
        PrintWriter out = spec.commandLine().getOut();
        if (spec.commandLine().getParseResult().matchedOptionValue("--json", false)) {
            ObjectMapper mapper = new ObjectMapper();
            ObjectNode json = mapper.createObjectNode();
            result.figures().forEach(figure -> json.set(figure.key(), mapper.valueToTree(figure.value())));
            json.set("remarks", mapper.valueToTree(result.remarks()));
            out.println(json.toPrettyString());
            return;
        }
        int width = result.figures().stream()
                .mapToInt(figure -> figure.label().length())
                .max()
                .orElse(0);
        for (Result.Figure figure : result.figures()) {
            if (figure.value() != null) {
                out.println((figure.label() + " ".repeat(width - figure.label().length() + 2) + shown(figure.value())
                                + " " + figure.unit())
                        .stripTrailing());
            }
        }
        result.remarks().forEach(remark -> out.println(System.lineSeparator() + remark));
    }

    private static String shown(Object value) {
        if (value instanceof List<?> list) {
            return list.stream().map(DesignCalculator::shown).collect(Collectors.joining(", "));
        }
        double number = (Double) value;
        return Math.abs(number) < 1e-4 || number >= 1000
                ? Words.number(number)
                : new BigDecimal(number, new MathContext(FIGURES))
                        .stripTrailingZeros()
                        .toPlainString();
    }
}
