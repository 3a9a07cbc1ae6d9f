package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.net.URLEncoder;

/** Addresses in the dashboard. */
record Links(String publicUrl) {
    String fleet() {
        return publicUrl + "/";
    }

    String to(String component) {
        return publicUrl + "/#/components/"
                + URLEncoder.encode(component, UTF_8).replace("+", "%20").replace("*", "%2A");
    }
}
