package dev.remnant.design;

import java.util.List;

/** One calculator: what it asks for, how it is described, and its arithmetic. */
public interface Calculator {
    static List<Calculator> all() {
        return List.of(
                new Shaft(),
                new ContactArea(),
                new Material(),
                new Friction(),
                new Balance(),
                new Joint(),
                new Blade());
    }

    String name();

    String summary();

    /** The formula and its assumptions, in lines for a terminal. */
    String formula();

    List<Input> inputs();

    /** Throws {@code BadInput} where no size will do. */
    Result calculate(Given given);
}
