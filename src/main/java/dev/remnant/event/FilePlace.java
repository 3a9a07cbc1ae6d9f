package dev.remnant.event;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.util.Arrays;
import java.util.regex.Pattern;

/**
 * Where an event stood in the file that it was sent from. With it a part can tell that it has had a row of a long file,
 * without keeping the id of every row.
 *
 * @param source names a run of one component's rows of one kind; it stays the same when the file grows
 * @param key with {@code index}, rises from each row of the run to the next
 * @param link as the {@link Form} says
 */
public record FilePlace(Form form, long source, long key, long index, long link) {
    private static final int RADIX = 36;
    private static final Pattern TEXT = Pattern.compile("[rts](\\.[0-9a-z]{1,13}){4}");

    public enum Form {
        /** A row of a table; the link is not used. */
        ROW('r'),
        /** A row of loads whose key is its time; the link names the channel, and is the same in every file. */
        TIMED('t'),
        /** A block of a logger's samples; the link names what came before it. The last block may grow. */
        SIGNAL('s');

        private final char letter;

        Form(char letter) {
            this.letter = letter;
        }
    }

    public static FilePlace parse(String text) {
        try {
            if (TEXT.matcher(text).matches()) {
                long[] numbers = Arrays.stream(text.substring(2).split("\\.", -1))
                        .mapToLong(number -> Long.parseUnsignedLong(number, RADIX))
                        .toArray();
                for (Form form : Form.values()) {
                    if (form.letter == text.charAt(0)) {
                        return new FilePlace(form, numbers[0], numbers[1], numbers[2], numbers[3]);
                    }
                }
            }
        } catch (NumberFormatException e) {
            throw unreadable(text);
        }
        throw unreadable(text);
    }

    private static BadInput unreadable(String text) {
        return new BadInput("file_place: " + Words.quote(text) + " is not as `remnant send` writes it; leave it out");
    }

    public String text() {
        StringBuilder text = new StringBuilder().append(form.letter);
        for (long number : new long[] {source, key, index, link}) {
            text.append('.').append(Long.toUnsignedString(number, RADIX));
        }
        return text.toString();
    }
}
