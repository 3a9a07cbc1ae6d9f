package dev.remnant.input;

import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.text.BadInput;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LongOrderTest {
    @TempDir
    private Path folder;

    /** For each component its lines in order, or else the problems. */
    private static Object read(Path file, int weight) {
        Problems problems = new Problems();
        Map<String, List<Long>> lines = new TreeMap<>();
        new EventFiles(ReadOptions.NONE, null, problems, note -> {}, share -> {})
                .holding(weight)
                .read(
                        List.of(file),
                        true,
                        row -> lines.computeIfAbsent(row.event().component(), id -> new ArrayList<>())
                                .add(row.line()));
        try {
            problems.throwIfAny();
            return lines;
        } catch (BadInput e) {
            return e.getMessage().lines().sorted().toList();
        }
    }

    @Test
    void rowsSortedOnDiskComeInTheOrderOfThoseSortedInMemory() throws IOException {
        int sound = 0;
        for (int seed = 0; seed < 60; seed++) {
            Random random = new Random(seed);
            StringBuilder text = new StringBuilder("component,time,id,event,usage,reset,target\n");
            for (int row = 0; row < 30; row++) {
                int at = seed % 4 == 0 ? row : row + random.nextInt(8);
                String event = switch (seed % 8 == 0 ? 9 : random.nextInt(14)) {
                    case 0 -> "meter," + at + ",true";
                    case 1 -> "retract,,,r" + random.nextInt(30);
                    case 2 -> "cleared";
                    case 3 -> seed % 3 == 0 ? "replaced" : "replaced," + at;
                    default -> "meter," + at;
                };
                text.append(random.nextBoolean() ? "timed," + (1_790_000_000 + at) : "metered,")
                        .append(",r" + row + "," + event + "\n");
            }
            Path file = Files.writeString(folder.resolve("rows.csv"), text);
            Object inMemory = read(file, 1000);
            assertThat(read(file, 7)).as(text.toString()).isEqualTo(inMemory);
            sound += inMemory instanceof Map ? 1 : 0;
        }
        assertThat(sound).isBetween(40, 59);
    }
}
