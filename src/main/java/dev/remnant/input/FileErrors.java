package dev.remnant.input;

import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.EOFException;
import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;

/** Why a file could not be read, in a user's words. */
public final class FileErrors {
    private FileErrors() {}

    public static BadInput of(Path file, IOException e) {
        if (e instanceof NoSuchFileException) {
            return new BadInput("there is no such file; check the name and the folder");
        } else if (e instanceof AccessDeniedException) {
            return new BadInput("may not be read by this user; change its permissions");
        } else if (e instanceof EOFException) {
            return new BadInput("is cut short; copy or pack it again");
        } else if (Files.isDirectory(file)) {
            return new BadInput("is a folder; name the files in it");
        }
        return new BadInput("cannot be read: " + Words.oneLine(String.valueOf(e.getMessage())));
    }
}
