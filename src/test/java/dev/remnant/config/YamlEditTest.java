package dev.remnant.config;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import org.junit.jupiter.api.Test;

class YamlEditTest {
    private static final List<String> PATH = List.of("a", "x");

    @Test
    void replacesAValueAndKeepsTheComments() {
        assertThat(YamlEdit.set("# \uD83D\uDD27\na:\n  x: 1 mm # was\n  y: 2\n", PATH, "3 mm"))
                .isEqualTo("# \uD83D\uDD27\na:\n  x: 3 mm # was\n  y: 2\n");
    }

    @Test
    void replacesABlock() {
        assertThat(YamlEdit.set("a:\n  x:\n    p: 1\n  # next\n  y: 2\n", PATH, "{q: 1}"))
                .isEqualTo("a:\n  x: {q: 1}\n  # next\n  y: 2\n");
    }

    @Test
    void addsAKeyAfterTheLast() {
        assertThat(YamlEdit.set("a:\n  y: 2 # two\nb: 1\n", PATH, "{p: 1,\nq: 2}"))
                .isEqualTo("a:\n  y: 2 # two\n  x: {p: 1,\n    q: 2}\nb: 1\n");
    }

    @Test
    void changesOnlyOneUseOfAnAnchor() {
        Setting edited =
                Setting.parse(YamlEdit.set("b: &both {x: 1, id: '007', word: 'null'}\na: *both\n", PATH, "2"), "");

        assertThat(edited.get("a").get("x").text()).isEqualTo("2");
        assertThat(edited.get("b").get("x").text()).isEqualTo("1");
        assertThat(edited.get("a").get("id").text()).isEqualTo("007");
        assertThat(edited.get("a").get("word").text()).isEqualTo("null");
    }
}
