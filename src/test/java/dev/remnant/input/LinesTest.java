package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.BufferedInputStream;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LinesTest {
    private static final List<String> PIECES =
            List.of("\n", "\r", "\r\n", "1.5", "-12345678.25", ",", "\u00b5", "\u20ac", "\u000b", " ");

    /** Gives a few bytes at a time, so that line breaks and letters are cut in two. */
    private static BufferedInputStream trickle(byte[] bytes, Random random) {
        return new BufferedInputStream(new ByteArrayInputStream(bytes)) {
            @Override
            public synchronized int read(byte[] to, int from, int length) throws IOException {
                return super.read(to, from, Math.min(length, random.nextInt(1, 40)));
            }
        };
    }

    @ParameterizedTest
    @CsvSource({"UTF-8,0", "UTF-8,2", "UTF-16LE,1", "UTF-16BE,0", "UTF-32LE,1", "windows-1252,0"})
    void linesAreThoseOfTheDecodedText(String charset, int byteOrderMarks) throws IOException {
        Random random = new Random(1);
        for (int i = 0; i < 100; i++) {
            String text = random.ints(random.nextInt(200), 0, PIECES.size())
                    .mapToObj(PIECES::get)
                    .collect(Collectors.joining("", i == 0 ? "long".repeat(50_000) : "head", ""));
            byte[] bytes = ("\uFEFF".repeat(byteOrderMarks) + text).getBytes(Charset.forName(charset));
            List<String> read = new ArrayList<>();
            try (Lines lines = Text.lines(trickle(bytes, random), i == 0 ? Charset.forName(charset) : null)) {
                while (lines.advance()) {
                    read.add(lines.line());
                    assertThat(lines.bytes[lines.to]).isIn((byte) '\n', (byte) '\r');
                }
            }
            assertThat(read).isEqualTo(text.lines().toList());
        }
    }
}
