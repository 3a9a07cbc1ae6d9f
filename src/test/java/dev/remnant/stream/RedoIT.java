package dev.remnant.stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.remnant.cli.Served;
import dev.remnant.service.Samples;
import dev.remnant.testing.Kafka;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a node leaves that is killed under load: committed events that are in no component's record yet. */
class RedoIT {
    private final Kafka kafka = Kafka.shared();

    @Test
    void theyCountOnceAfterARestartAndAfterAnExport(@TempDir Path folder) {
        String prefix = Kafka.newPrefix();
        List<String> events = leaveUnwritten(prefix);
        String file = folder.resolve("backup.jsonl").toString();
        String moved = Kafka.newPrefix();
        for (String[] command : new String[][] {{"export", prefix, "1"}, {"import", moved, "3"}}) {
            Samples.Ran ran = Samples.run(
                    command[0],
                    file,
                    "--kafka",
                    kafka.bootstrap(),
                    "--topic-prefix",
                    command[1],
                    "--partitions",
                    command[2]);
            assertThat(ran.code()).as(ran.err()).isZero();
            assertThat(ran.out() + ran.err()).doesNotContain(" 0 events");
        }

        // The second start in the same place must find nothing left to apply.
        for (String each : List.of(moved, prefix, prefix)) {
            try (Served served = Served.on(each, Samples.FLEET)) {
                Samples.awaitAssessed(served.http, Samples.FLEET, events);
            }
        }
    }

    private List<String> leaveUnwritten(String prefix) {
        Served.on(prefix, Samples.FLEET, "--partitions=1").close();
        ShardRig rig = new ShardRig(Samples.FLEET, new Topics(prefix, List.of()), System.currentTimeMillis());
        List<String> events = new ArrayList<>();
        for (int usage = 1; usage <= 30; usage += 3) {
            for (int part = 0; part < 5; part++) {
                List<String> signal = Samples.signal("beam-" + part, usage, usage + 2);
                rig.take(signal);
                events.addAll(signal);
            }
            rig.commit(1);
        }
        assertThat(rig.fail(false)).isGreaterThan(10);
        rig.committed.stream()
                .filter(record -> record.topic().equals(rig.topics.state()))
                .filter(record -> !new String(record.key(), UTF_8).equals(StateKeys.CHECKPOINT))
                .map(kafka::send)
                .toList()
                .forEach(Kafka::done);
        return events;
    }
}
