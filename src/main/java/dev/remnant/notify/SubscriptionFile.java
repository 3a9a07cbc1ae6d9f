package dev.remnant.notify;

import dev.remnant.config.Setting;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The file of {@code --subscriptions}. Its secrets may be variables, so that it can be kept with the fleet file. */
final class SubscriptionFile {
    private static final Pattern VARIABLE = Pattern.compile("\\$\\{([A-Za-z_][A-Za-z0-9_]*)}");

    private SubscriptionFile() {}

    /** A refusal has a line for each subscription that is wrong. */
    static List<Subscription> parse(
            String yaml, String source, Set<String> types, Map<String, String> variables, Consumer<String> hostCheck) {
        SubscriptionReader reader = new SubscriptionReader(types, text -> expand(text, variables), hostCheck);
        Map<String, Subscription> read = new LinkedHashMap<>();
        List<String> problems = new ArrayList<>();
        for (Setting entry : entries(yaml, source)) {
            try {
                Subscription subscription = reader.read(entry, true, kind -> {
                    throw entry.get("id").error("is missing; give a name, under which its backlog outlasts an edit");
                });
                if (read.put(subscription.id(), subscription) != null) {
                    throw entry.get("id").error(Words.quote(subscription.id()) + " is given twice; rename one");
                }
            } catch (BadInput e) {
                problems.add(Fields.withoutSecrets(e.getMessage()));
            }
        }
        if (!problems.isEmpty()) {
            throw new BadInput(String.join("\n", problems));
        }
        return List.copyOf(read.values());
    }

    private static List<Setting> entries(String yaml, String source) {
        Setting root;
        try {
            root = Setting.parse(yaml, source);
        } catch (BadInput e) {
            // The parser quotes what it stumbled on, which is most often a password that needed quotes.
            throw new BadInput(
                    e.reason(),
                    e.getMessage()
                            .replaceFirst(
                                    "not valid YAML: .*",
                                    "not valid YAML; check that it is indented with spaces, that no key is there twice, and that"
                                            + " secrets and variables are in quotes"));
        }
        root.only("version", "subscriptions");
        if (root.has("version") && !root.get("version").text().equals("1")) {
            throw root.get("version").error("this release reads version 1; run the release that the file is for");
        }
        List<Setting> entries = root.get("subscriptions").items();
        if (entries.size() > Subscription.MOST) {
            throw root.get("subscriptions").error("has too many; give at most " + Subscription.MOST);
        }
        return entries;
    }

    private static String expand(String text, Map<String, String> variables) {
        return VARIABLE.matcher(text).replaceAll(variable -> {
            String value = variables.get(variable.group(1));
            if (value == null || value.isBlank()) {
                throw new BadInput("the variable " + variable.group(1) + " is not set; set it for the service");
            }
            return Matcher.quoteReplacement(value.strip());
        });
    }
}
