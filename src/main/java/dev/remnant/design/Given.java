package dev.remnant.design;

import dev.remnant.text.BadInput;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A calculator's inputs, checked and in their units. */
public final class Given {
    private final Map<Input, Double> values = new HashMap<>();

    /** Reads what the user wrote for each input, null if nothing, and refuses with all that is wrong. */
    public Given(List<Input> inputs, Function<Input, @Nullable String> written) {
        List<String> problems = new ArrayList<>();
        for (Input input : inputs) {
            String own = written.apply(input);
            String text = own != null ? own : input.usual();
            try {
                if (text == null) {
                    throw new BadInput("is missing; give it as in " + input.option() + " \"" + input.example() + "\"");
                }
                values.put(input, input.read(text));
            } catch (BadInput e) {
                problems.add(e.at(input.option()).getMessage());
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInput(String.join("\n", problems));
        }
    }

    double of(Input input) {
        return Objects.requireNonNull(values.get(input), input.name());
    }
}
