package dev.remnant.input;

import dev.remnant.text.BadInput;
import java.io.BufferedInputStream;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.regex.Pattern;
import org.apache.commons.io.input.ReaderInputStream;
import org.jspecify.annotations.Nullable;

/** Bytes as text, and text as numbers: the one place that knows encodings. */
final class Text {
    /** What a decoder puts for bytes that are not in its encoding. */
    static final char UNDECODED = '\uFFFD';

    private static final int HEAD_BYTES = 1 << 16;
    private static final byte[] UTF_8_MARK = "\uFEFF".getBytes(StandardCharsets.UTF_8);
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    /** @param unsure the text is in an unnamed code page, and has a character for each byte; see {@link CodePages} */
    record Opened(BufferedReader reader, boolean unsure) implements AutoCloseable {
        /** Up to so many characters, which stay to be read. */
        String head(int most) throws IOException {
            CharBuffer head = CharBuffer.allocate(most);
            reader.mark(most + 1);
            int read = 0;
            while (read >= 0 && head.hasRemaining()) {
                read = reader.read(head);
            }
            reader.reset();
            return head.flip().toString();
        }

        @Override
        public void close() throws IOException {
            reader.close();
        }
    }

    private Text() {}

    /** Decodes the Unicode that the first bytes show; {@code named} is for text that shows none. */
    static Opened open(BufferedInputStream in, @Nullable Charset named) throws IOException {
        return decode(in, charset(in, named));
    }

    /** The same text as {@link #open} gives, by lines. An unnamed code page is taken for the western one. */
    static Lines lines(BufferedInputStream in, @Nullable Charset named) throws IOException {
        Charset charset = charset(in, named);
        if (charset == null) {
            return new Lines(in, CodePages.WESTERN);
        } else if (!charset.equals(StandardCharsets.UTF_8)) {
            InputStream recoded = ReaderInputStream.builder()
                    .setReader(decode(in, charset).reader())
                    .setCharset(StandardCharsets.UTF_8)
                    .get();
            return new Lines(recoded, StandardCharsets.UTF_8);
        }
        do {
            in.mark(UTF_8_MARK.length);
        } while (Arrays.equals(in.readNBytes(UTF_8_MARK.length), UTF_8_MARK));
        in.reset();
        return new Lines(in, charset);
    }

    private static Opened decode(InputStream in, @Nullable Charset charset) throws IOException {
        BufferedReader text =
                new BufferedReader(new InputStreamReader(in, charset == null ? StandardCharsets.ISO_8859_1 : charset));
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return new Opened(text, charset == null);
    }

    private static @Nullable Charset charset(BufferedInputStream in, @Nullable Charset named) throws IOException {
        in.mark(HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals(Workbook.START) || start.equals("d0cf11e0")) {
            throw new BadInput(
                    BadInput.Reason.MALFORMED,
                    start.equals(Workbook.START)
                            ? "is a workbook or an archive; save it as CSV"
                            : "is an old or locked workbook; save it as xlsx without a password, or as CSV");
        } else if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        } else if (start.matches("feff.*|00..00..")) {
            return StandardCharsets.UTF_16BE;
        }
        CharBuffer chars = CharBuffer.allocate(head.length);
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), chars, head.length < HEAD_BYTES)
                .isError();
        if (utf8 && (named == null || chars.flip().chars().anyMatch(c -> c > 0x7F))) {
            return StandardCharsets.UTF_8;
        }
        return start.startsWith("efbbbf") ? StandardCharsets.UTF_8 : named;
    }

    /** Without the blanks at either end, among them those that spreadsheets and web pages leave unseen. */
    static String trim(String text) {
        int from = 0;
        int to = text.length();
        while (from < to && blank(text.charAt(from))) {
            from++;
        }
        while (to > from && blank(text.charAt(to - 1))) {
            to--;
        }
        return text.substring(from, to);
    }

    private static boolean blank(char c) {
        // 0x1A ends the files of some old programs.
        return Character.isWhitespace(c) || Character.isSpaceChar(c) || c == '\uFEFF' || c == '\u200B' || c == 0x1A;
    }

    /** Stricter than {@link Double#parseDouble}, which reads "3d" and "5f" as numbers. */
    static boolean isNumber(String text) {
        return text.length() <= EventJson.MAX_NUMBER_LENGTH
                && NUMBER.matcher(text).matches();
    }
}
