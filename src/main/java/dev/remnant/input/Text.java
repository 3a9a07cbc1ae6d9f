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
import java.util.HexFormat;
import java.util.regex.Pattern;

/** Bytes as text, and text as numbers: the one place that knows encodings. */
final class Text {
    /** What a decoder puts for bytes that are not in its encoding. */
    static final char UNDECODED = '\uFFFD';

    private static final int HEAD_BYTES = 1 << 16;
    private static final Pattern NUMBER = Pattern.compile("[+-]?(?:\\d++\\.?\\d*+|\\.\\d++)(?:[eE][+-]?\\d++)?");

    private Text() {}

    /** Decodes UTF-8, or the UTF-16 or UTF-32 that the first bytes show; {@code legacy} is for what is none of them. */
    static BufferedReader open(InputStream bytes, Charset legacy) throws IOException {
        BufferedInputStream in = new BufferedInputStream(bytes, HEAD_BYTES);
        in.mark(HEAD_BYTES);
        byte[] head = in.readNBytes(HEAD_BYTES);
        in.reset();
        BufferedReader text = new BufferedReader(new InputStreamReader(in, charset(head, legacy)));
        do {
            text.mark(1);
        } while (text.read() == '\uFEFF');
        text.reset();
        return text;
    }

    private static Charset charset(byte[] head, Charset legacy) {
        String start = HexFormat.of().formatHex(head, 0, Math.min(4, head.length));
        if (start.equals("504b0304") || start.equals("d0cf11e0")) {
            throw new BadInput(BadInput.Reason.MALFORMED, "is a workbook or an archive; save it as CSV in UTF-8");
        } else if (start.startsWith("1f8b")) {
            throw new BadInput(BadInput.Reason.MALFORMED, "is compressed; unpack it with gunzip");
        } else if (start.matches("fffe0000|..000000")) {
            return Charset.forName("UTF-32LE");
        } else if (start.matches("0000feff|000000..")) {
            return Charset.forName("UTF-32BE");
        } else if (start.matches("fffe.*|..00..00")) {
            return StandardCharsets.UTF_16LE;
        } else if (start.matches("feff.*|00..00..")) {
            return StandardCharsets.UTF_16BE;
        }
        boolean utf8 = !StandardCharsets.UTF_8
                .newDecoder()
                .decode(ByteBuffer.wrap(head), CharBuffer.allocate(head.length), false)
                .isError();
        return utf8 ? StandardCharsets.UTF_8 : legacy;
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
