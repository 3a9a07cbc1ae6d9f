package dev.remnant.input;

import dev.remnant.text.BadInput;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

/** A small text file, such as a fleet file: in Unicode, or in a code page where that leaves no doubt. */
public final class TextFile {
    private TextFile() {}

    public static String read(Path file) {
        StringWriter whole = new StringWriter();
        boolean unsure;
        try (BufferedInputStream bytes = new BufferedInputStream(Files.newInputStream(file));
                Text.Opened text = Text.open(bytes, null)) {
            text.reader().transferTo(whole);
            unsure = text.unsure();
        } catch (IOException e) {
            throw FileErrors.of(file, e).at(file.toString());
        } catch (BadInput e) {
            throw new BadInput(file + ": is not text; give a YAML file in UTF-8");
        }
        String text = whole.toString().replaceFirst("\\x1A\\s*$", "");
        List<String> lines = text.lines().toList();
        for (int i = 0; i < lines.size(); i++) {
            String line = lines.get(i);
            if (unsure
                    ? CodePages.evident(line.replaceFirst("(?s)(^|\\s)#[^\"']*$|^\\s*#.*", "")) == null
                    : line.indexOf(Text.UNDECODED) >= 0) {
                throw new BadInput(file + ":" + (i + 1) + ": is not UTF-8; save the file in that encoding");
            }
        }
        return unsure ? CodePages.in(CodePages.WESTERN, text) : text;
    }
}
