package dev.remnant.notify;

import com.fasterxml.jackson.databind.JsonNode;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Severity;
import dev.remnant.text.Hash;
import dev.remnant.text.Words;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What people read, as plain text with no control characters: of one notice, or a digest of several.
 *
 * @param id the same whenever the same notices are sent
 * @param items the most urgent first
 * @param more how many alerts there was no room for
 */
record Message(String id, String title, List<Item> items, int more, String fleetLink) {
    private static final Set<Step> USUAL = Set.of(Step.FIRING, Step.RESOLVED, Step.RETURNED, Step.REMINDER);
    private static final DateTimeFormatter MINUTE =
            DateTimeFormatter.ofPattern("uuuu-MM-dd HH:mm 'UTC'", Locale.ROOT).withZone(ZoneOffset.UTC);

    record Item(String heading, String text, String link) {}

    /** Whether people who asked for this match are told. */
    static boolean wanted(Notice notice, Match match) {
        boolean onTheShelf = notice.step() == Step.FIRING && !notice.alert().sounding();
        return !onTheShelf && match.takes(notice, USUAL);
    }

    static Message of(List<Notice> notices, int mostItems, Links links) {
        Map<String, Notice> latest = new LinkedHashMap<>();
        notices.forEach(notice -> latest.put(notice.change().alert(), notice));
        List<Item> items = latest.values().stream()
                .sorted(Comparator.comparingInt(Message::urgency).reversed())
                .limit(mostItems)
                .map(notice -> new Item(
                        Words.oneLine(heading(notice)),
                        Words.oneLine(text(notice)),
                        links.to(notice.change().component())))
                .toList();
        String id = notices.size() == 1
                ? notices.get(0).id()
                : "digest-" + Hash.hex(notices.stream().map(Notice::id).collect(Collectors.joining(" ")));
        String title =
                latest.size() == 1 ? items.get(0).heading() : latest.size() + " alerts: " + tally(latest.values());
        return new Message(id, title, items, latest.size() - items.size(), links.fleet());
    }

    private static int urgency(Notice notice) {
        return notice.change().firing() ? notice.change().level() : 0;
    }

    private static String tally(Collection<Notice> notices) {
        Map<String, Long> counts = notices.stream()
                .collect(Collectors.groupingBy(
                        notice -> notice.change().firing()
                                ? notice.change().severity().key()
                                : "resolved",
                        Collectors.counting()));
        return Stream.of("critical", "warning", "resolved")
                .filter(counts::containsKey)
                .map(word -> counts.get(word) + " " + word)
                .collect(Collectors.joining(", "));
    }

    private static String heading(Notice notice) {
        Change change = notice.change();
        String severity = change.severity() == Severity.CRITICAL ? "CRITICAL" : "Warning";
        String news = switch (notice.step()) {
            case FIRING -> severity;
            case RESOLVED -> "Resolved";
            case ACKNOWLEDGED -> "Acknowledged";
            case SHELVED -> "Shelved";
            case RETURNED -> severity + ", back from the shelf";
            case REMINDER -> severity + ", not yet acknowledged";
        };
        String machine = change.labels().get("machine");
        JsonNode mechanism = change.json().path("mechanism");
        return news + ": " + change.component() + (machine == null ? "" : " on " + machine) + ", "
                + change.name().replace('_', ' ') + (mechanism.isTextual() ? " (" + mechanism.asText() + ")" : "");
    }

    private static String text(Notice notice) {
        JsonNode change = notice.change().json();
        StringBuilder text = new StringBuilder(change.path("summary").asText());
        JsonNode left = change.at("/remaining/p50");
        // The summary of a condition leaves the life out.
        if (notice.change().firing() && !notice.change().name().equals(AlertChange.REMAINING_LIFE) && left.isNumber()) {
            text.append(" Forecast: about " + Words.number(left.asDouble()) + " "
                    + change.path("usage_unit").asText() + " left");
            text.append(
                    change.hasNonNull("due")
                            ? ", due " + change.get("due").asText().replaceFirst("T.*", "") + "."
                            : ".");
        }
        // A reminder or a late message must not pass old figures off as today's.
        text.append(" As of " + change.path("time").asText().replaceFirst("T(..:..).*", " $1 UTC."));
        mention(text, "Acknowledged", notice.alert().acknowledged());
        mention(text, "Shelved", notice.alert().shelved());
        return text.toString();
    }

    private static void mention(StringBuilder text, String done, @Nullable Mark mark) {
        if (mark != null) {
            text.append(" " + done + " by " + mark.by());
            text.append(mark.untilMs() == null ? "" : " until " + MINUTE.format(Instant.ofEpochMilli(mark.untilMs())));
            text.append(mark.reason() == null ? "." : " (" + mark.reason().replaceAll("\\s+", " ") + ").");
        }
    }

    boolean digest() {
        return items.size() > 1;
    }

    /** The last line of a digest, before the link to the fleet. */
    String closing() {
        return more == 0 ? "All parts" : "And " + more + " more";
    }

    /** All but the title. */
    String plain() {
        if (!digest()) {
            return items.get(0).text() + "\n" + items.get(0).link() + "\n";
        }
        return items.stream()
                        .map(item -> item.heading() + "\n" + item.text() + "\n" + item.link() + "\n\n")
                        .collect(Collectors.joining())
                + closing() + ": " + fleetLink + "\n";
    }

    /** The text's start, never ending in half a character. */
    static String cut(String text, int longest) {
        if (text.length() <= longest) {
            return text;
        }
        int end = longest - 3;
        return text.substring(0, Character.isHighSurrogate(text.charAt(end - 1)) ? end - 1 : end) + "...";
    }
}
