package dev.remnant.cli;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import dev.remnant.demo.Simulator;
import dev.remnant.text.Words;
import java.io.IOException;
import java.io.PrintWriter;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashSet;
import java.util.Set;

/** Prints the demo's alerts as they fire, asking the service as any client would. */
record DemoAlerts(String url, PrintWriter out) implements Runnable {
    @Override
    public void run() {
        HttpClient client =
                HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();
        HttpRequest request =
                HttpRequest.newBuilder(URI.create(url + "/api/v1/alerts")).build();
        ObjectMapper mapper = new ObjectMapper();
        Set<String> shown = new HashSet<>();
        try {
            while (true) {
                JsonNode open = mapper.readTree(client.send(request, HttpResponse.BodyHandlers.ofString())
                                .body())
                        .path("items");
                for (JsonNode alert : open) {
                    if (shown.add(alert.path("id").asText())) {
                        out.printf(
                                "%-8s  %s%n",
                                alert.path("severity").asText(),
                                Words.oneLine(alert.path("summary").asText()));
                    }
                }
                if (open.isArray()) {
                    shown.retainAll(open.findValuesAsText("id"));
                }
                Thread.sleep(Simulator.TICK.toMillis());
            }
        } catch (IOException e) {
            // The service has stopped, or has a certificate that this client does not trust.
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }
}
