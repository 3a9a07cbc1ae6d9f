package dev.remnant.web;

import dev.remnant.text.Words;
import io.vertx.core.buffer.Buffer;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;

/** The built-in page and {@code /openapi.yaml}. They hold no data, so they need no token. */
final class PageRoutes {
    /** Only the page's own files run or load, and no text can be made into markup. */
    private static final String POLICY = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
            + " connect-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none';"
            + " require-trusted-types-for 'script'; trusted-types 'none'";

    private static final String UPLOT = "/META-INF/resources/webjars/uplot/1.6.30/dist/";
    private static final Map<String, String> LIBRARIES =
            Map.of("uplot.js", UPLOT + "uPlot.esm.js", "uplot.css", UPLOT + "uPlot.min.css");
    private static final Pattern NAME = Pattern.compile("[a-z]+\\.(js|css|svg)");
    private static final Map<String, String> TYPES = Map.of(
            "html", "text/html; charset=utf-8",
            "js", "text/javascript; charset=utf-8",
            "css", "text/css; charset=utf-8",
            "svg", "image/svg+xml",
            "yaml", "application/yaml");

    /** Holds only what was found, so it cannot outgrow the jar. */
    private final Map<String, Response> loaded = new ConcurrentHashMap<>();

    void addTo(Api api) {
        api.get("/", Role.ANYONE, request -> {
            request.response().putHeader("Content-Security-Policy", POLICY).putHeader("Referrer-Policy", "no-referrer");
            return resource("/page/index.html");
        });
        api.get("/page/:file", Role.ANYONE, request -> file(request.pathParam("file")));
        api.get("/openapi.yaml", Role.ANYONE, request -> resource("/openapi.yaml"));
    }

    private Response file(String name) {
        if (!NAME.matcher(name).matches()) {
            throw missing(name);
        }
        return resource(LIBRARIES.getOrDefault(name, "/page/" + name));
    }

    private Response resource(String path) {
        return loaded.computeIfAbsent(path, PageRoutes::load);
    }

    private static Response load(String path) {
        try (InputStream in = PageRoutes.class.getResourceAsStream(path)) {
            if (in == null) {
                throw missing(path);
            }
            return new Response(
                    200, TYPES.get(path.substring(path.lastIndexOf('.') + 1)), Buffer.buffer(in.readAllBytes()));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static Problem missing(String name) {
        return new Problem(404, "the page has no file " + Words.quote(name));
    }
}
