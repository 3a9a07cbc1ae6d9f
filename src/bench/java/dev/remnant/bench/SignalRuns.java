package dev.remnant.bench;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadFeature;
import dev.remnant.config.Setting;
import dev.remnant.engine.Part;
import dev.remnant.event.Event;
import dev.remnant.event.Header;
import dev.remnant.fleet.Fleet;
import dev.remnant.fleet.FleetFile;
import dev.remnant.input.Messages;
import dev.remnant.model.SnCurve;
import dev.remnant.signal.Cycles;
import dev.remnant.signal.Rainflow;
import dev.remnant.signal.Sieve;
import dev.remnant.testing.Textbook;
import java.io.IOException;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;

/** What {@link SignalBenchmark} has JMH time: a weld's simulated stress, as Gaussian noise, through each contender. */
@State(Scope.Thread)
@OperationsPerInvocation(SignalRuns.SAMPLES)
public class SignalRuns {
    /** Far more than a branch predictor can learn by heart. */
    static final int SAMPLES = 1_000_000;

    static final String FLEET = """
            version: 1
            types:
              weld: {clock: h, mechanisms: {toe: {model: sn-fatigue, curve: ec3-90}}}
            components:
              - {id: weld, type: weld}
            """;

    private static final int SAMPLES_PER_EVENT = 1000;

    /** Puts cycles on both slopes of the curve, and under its cut-off. */
    private static final double DEVIATION_MPA = 40;

    private static final SnCurve CURVE =
            SnCurve.read(Setting.parse("{curve: ec3-90}", "").get("curve"));
    private static final Instant START = Instant.parse("2020-01-01T00:00:00Z");
    private static final JsonFactory JACKSON = JsonFactory.builder()
            .enable(StreamReadFeature.USE_FAST_DOUBLE_PARSER)
            .build();

    /** Whether samples have three decimals, as a logger writes them, or all the digits of a double. */
    @Param("true")
    public boolean rounded;

    final double[] signal = new double[SAMPLES];
    final List<byte[]> messages = new ArrayList<>();
    private final List<Event> events = new ArrayList<>();
    private final Fleet fleet = FleetFile.parse(FLEET, "fleet.yaml");

    /** The sums of Miner's rule on the same curve. */
    static final class Miner implements Rainflow.Sink {
        private static final double KNEE_MPA = 90 * Math.pow(2e6 / 5e6, 1 / 3.0);
        private static final double CUTOFF_MPA = KNEE_MPA * Math.pow(5e6 / 1e8, 1 / 5.0);

        double cycles;
        double damage;

        @Override
        public void cycle(double range, double mean, double count) {
            cycles += count;
            if (range >= KNEE_MPA) {
                damage += count * Math.pow(range / 90, 3) / 2e6;
            } else if (range >= CUTOFF_MPA) {
                damage += count * Math.pow(range / KNEE_MPA, 5) / 5e6;
            }
        }
    }

    @Setup
    public void simulate() {
        Random random = new Random(1);
        for (int i = 0; i < SAMPLES; i++) {
            double sample = DEVIATION_MPA * random.nextGaussian();
            signal[i] = rounded ? (double) Math.round(1000 * sample) / 1000 : sample;
        }
        for (int hour = 1; hour * SAMPLES_PER_EVENT <= SAMPLES; hour++) {
            double[] values = Arrays.copyOfRange(signal, (hour - 1) * SAMPLES_PER_EVENT, hour * SAMPLES_PER_EVENT);
            Instant time = START.plusSeconds(3600L * hour);
            Header header = new Header("weld", time.toEpochMilli(), (double) hour, null, null, null);
            events.add(new Event.LoadSamples(header, Event.DEFAULT_CHANNEL, values, 100, null, null));
            messages.add(("{\"component\":\"weld\",\"event\":\"load_samples\",\"time\":\"" + time + "\",\"usage\":"
                            + hour + ",\"rate\":100,\"values\":"
                            + Arrays.toString(values).replace(" ", "") + "}")
                    .getBytes(UTF_8));
        }
    }

    /** The engine's counting and damage alone, which is the textbook's job: no spectrum, extremes or usage. */
    @Benchmark
    public Object counting() {
        Miner sums = new Miner();
        Rainflow.Sink oneByOne = (range, mean, count) -> {
            sums.cycles += count;
            sums.damage += count * CURVE.damage(range);
        };
        Rainflow rainflow = new Rainflow();
        for (Event event : events) {
            double[] values = ((Event.LoadSamples) event).values();
            Sieve sieve = Sieve.of(values, 1, Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
            Cycles closed = sieve.cycles(0, 1);
            sums.cycles += closed.size();
            sums.damage += CURVE.damage(closed.ranges(), closed.size(), 1);
            rainflow.add(sieve.rest(), oneByOne);
        }
        rainflow.openHalves(oneByOne);
        return sums;
    }

    @Benchmark
    public Part engine() {
        Part part = new Part(fleet.require("weld"));
        for (Event event : events) {
            part.apply(event, Header.NO_TIME);
        }
        return part;
    }

    @Benchmark
    public Object textbook() {
        Miner sums = new Miner();
        Textbook.count(signal, sums);
        return sums;
    }

    @Benchmark
    public Part parserAndEngine() {
        Part part = new Part(fleet.require("weld"));
        for (byte[] message : messages) {
            for (Event event : Messages.read(message, Header.NO_TIME, fleet)) {
                part.apply(event, Header.NO_TIME);
            }
        }
        return part;
    }

    /** Returns the sum of the samples. */
    @Benchmark
    public double jackson() throws IOException {
        double sum = 0;
        for (byte[] message : messages) {
            try (JsonParser parser = JACKSON.createParser(message)) {
                for (JsonToken token = parser.nextToken(); token != null; token = parser.nextToken()) {
                    while (token == JsonToken.START_ARRAY && parser.nextToken() != JsonToken.END_ARRAY) {
                        sum += parser.getDoubleValue();
                    }
                }
            }
        }
        return sum;
    }
}
