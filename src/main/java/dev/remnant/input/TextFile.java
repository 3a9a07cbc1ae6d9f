package dev.remnant.input;

import dev.remnant.text.BadInput;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.InputStream;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;

/** A small text file, such as a fleet file, in any Unicode encoding. */
public final class TextFile {
    private TextFile() {}

    public static String read(Path file) {
        StringWriter whole = new StringWriter();
        try (InputStream bytes = Files.newInputStream(file);
                BufferedReader text = Text.open(bytes, StandardCharsets.UTF_8)) {
            text.transferTo(whole);
        } catch (IOException e) {
            throw FileErrors.of(file, e).at(file.toString());
        } catch (BadInput e) {
            throw new BadInput(file + ": is not text; give a YAML file in UTF-8");
        }
        String text = whole.toString();
        int broken = text.indexOf(Text.UNDECODED);
        if (broken >= 0) {
            throw new BadInput(file + ":"
                    + text.substring(0, broken + 1).lines().count() + ": is not UTF-8; save the file in that encoding");
        }
        return text;
    }
}
