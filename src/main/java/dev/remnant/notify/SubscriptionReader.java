package dev.remnant.notify;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.remnant.config.Setting;
import dev.remnant.fleet.Glob;
import dev.remnant.status.AlertChange;
import dev.remnant.status.Condition;
import dev.remnant.status.Severity;
import dev.remnant.text.BadInput;
import dev.remnant.text.Words;
import java.io.ByteArrayInputStream;
import java.security.cert.CertificateException;
import java.security.cert.CertificateFactory;
import java.util.Arrays;
import java.util.Collection;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Reads one subscription, from a request or a file. No refusal quotes a value that may be a secret. */
final class SubscriptionReader {
    private static final Pattern ID = Pattern.compile("[A-Za-z0-9][A-Za-z0-9_-]{0,63}");
    private static final Pattern MAILBOX = Pattern.compile("[A-Za-z0-9.!#$%&'*+/=?^_`{|}~-]+@[A-Za-z0-9.-]+");
    private static final Pattern HOST = Pattern.compile("[A-Za-z0-9._-]+|[0-9A-Fa-f.]*:[0-9A-Fa-f.]*:[0-9A-Fa-f:.]*");
    private static final List<String> KINDS = List.of(Webhook.KIND, Slack.KIND, Email.KIND, Alertmanager.KIND);
    private static final List<String> NAMES = Stream.concat(
                    Stream.of(AlertChange.REMAINING_LIFE),
                    Arrays.stream(Condition.values()).map(Condition::key))
            .toList();
    private static final int MOST_VALUES = 100;
    private static final int LONGEST_VALUE = 256;
    private static final int LONGEST_SECRET = 2048;
    private static final int LONGEST_CA = 16 << 10;

    private final Set<String> types;
    private final UnaryOperator<String> expand;
    private final Consumer<String> hostCheck;

    /**
     * @param types those of the fleet file
     * @param expand fills variables into a secret
     * @param hostCheck refuses a host that may not be sent to
     */
    SubscriptionReader(Set<String> types, UnaryOperator<String> expand, Consumer<String> hostCheck) {
        this.types = types;
        this.expand = expand;
        this.hostCheck = hostCheck;
    }

    static String id(String text) {
        if (!ID.matcher(text).matches()) {
            throw new BadInput(
                    Words.quote(text)
                            + " cannot name a subscription; use up to 64 letters, digits, hyphens and underscores, starting with a letter or digit");
        }
        return text;
    }

    /** @param idOtherwise gives an id from the kind, if the fields have none */
    Subscription read(Setting fields, boolean fromFile, UnaryOperator<String> idOtherwise) {
        String kind = fields.get("kind").oneOf(KINDS);
        Target target = target(fields, kind);
        if (kind.equals(Alertmanager.KIND)) {
            fields.get("match").forbid("has no meaning here, as Alertmanager follows each alert's state", "event");
        }
        String id = fields.has("id") ? fields.get("id").as(SubscriptionReader::id) : idOtherwise.apply(kind);
        Subscription subscription = new Subscription(id, fromFile, match(fields.get("match")), target);
        try {
            hostCheck.accept(target.host());
        } catch (BadInput e) {
            throw e.at((target instanceof Email ? fields.get("smtp").get("host") : fields.get("url")).place());
        }
        return subscription;
    }

    private Target target(Setting fields, String kind) {
        if (kind.equals(Email.KIND)) {
            fields.only("id", "kind", "match", "to", "from", "smtp");
            return new Email(
                    each(fields.get("to").required("one or more mail addresses"), SubscriptionReader::mailbox),
                    mailbox(fields.get("from").required("the sender's mail address")),
                    smtp(fields.get("smtp").required("the mail server, as in {host: mail.example.com}")));
        }
        if (kind.equals(Webhook.KIND)) {
            fields.only("id", "kind", "match", "url", "ca", "secret", "format");
            return new Webhook(
                    endpoint(fields),
                    fields.has("secret") ? secret(fields.get("secret"), Webhook::key) : null,
                    fields.has("format")
                            && fields.get("format")
                                    .oneOf(List.of("plain", "cloudevents"))
                                    .equals("cloudevents"));
        }
        fields.only("id", "kind", "match", "url", "ca");
        return kind.equals(Slack.KIND) ? new Slack(endpoint(fields)) : new Alertmanager(endpoint(fields));
    }

    private Endpoint endpoint(Setting fields) {
        return new Endpoint(
                secret(fields.get("url").required("the receiver's address"), Endpoint::parse), ca(fields.get("ca")));
    }

    private Email.Smtp smtp(Setting smtp) {
        smtp.only("host", "port", "tls", "username", "password", "ca");
        String host = Fields.text(smtp.get("host").required("the mail server's name"), LONGEST_VALUE);
        if (!HOST.matcher(host).matches()) {
            throw smtp.get("host").error("must be a name or an address alone; the port has a key of its own");
        }
        Integer port = smtp.has("port") ? smtp.get("port").whole(1, 65_535) : null;
        Email.Tls usual = Objects.equals(port, 465) ? Email.Tls.IMPLICIT : Email.Tls.STARTTLS;
        Email.Tls tls = smtp.has("tls") ? constant(smtp.get("tls"), Email.Tls.class) : usual;
        int usualPort = switch (tls) {
            case STARTTLS -> 587;
            case IMPLICIT -> 465;
            case NONE -> 25;
        };
        boolean login = smtp.has("username") || smtp.has("password");
        return new Email.Smtp(
                host,
                port == null ? usualPort : port,
                tls,
                login ? secret(smtp.get("username").required("it with the password"), any -> any) : null,
                login ? secret(smtp.get("password").required("it with the username"), any -> any) : null,
                ca(smtp.get("ca")));
    }

    private Secret secret(Setting setting, Function<String, ?> check) {
        Fields.text(setting, LONGEST_SECRET);
        return setting.as(text -> {
            String whole = expand.apply(text);
            var unused = check.apply(whole);
            return new Secret(whole);
        });
    }

    private static @Nullable String ca(Setting ca) {
        if (!ca.present()) {
            return null;
        }
        String pem = Fields.text(ca, LONGEST_CA);
        try {
            if (!CertificateFactory.getInstance("X.509")
                    .generateCertificates(new ByteArrayInputStream(pem.getBytes(UTF_8)))
                    .isEmpty()) {
                return pem;
            }
        } catch (CertificateException e) {
            // Refused below.
        }
        throw ca.error("is no certificate; give the text of a PEM file, from its BEGIN CERTIFICATE line on");
    }

    private static String mailbox(Setting setting) {
        String address = Fields.text(setting, LONGEST_VALUE);
        if (!MAILBOX.matcher(address).matches()) {
            throw setting.error(Words.quote(address)
                    + " is not one mail address; give one such as workshop@example.com, or a list");
        }
        return address;
    }

    private Match match(Setting match) {
        match.only("event", "severity", "name", "type", "component", "labels");
        Setting labels = match.get("labels");
        if (labels.keys().size() > MOST_VALUES) {
            throw labels.error("has too many; give at most " + MOST_VALUES);
        }
        Map<String, List<String>> byLabel = new TreeMap<>();
        for (String name : labels.keys()) {
            byLabel.put(name, each(labels.get(name).required("a value"), SubscriptionReader::pattern));
        }
        return new Match(
                each(match.get("event"), event -> constant(event, Step.class)),
                each(match.get("severity"), severity -> constant(severity, Severity.class)),
                each(match.get("name"), name -> known(name, NAMES)),
                each(match.get("type"), type -> known(type, types)),
                each(match.get("component"), SubscriptionReader::pattern),
                byLabel);
    }

    private static String pattern(Setting setting) {
        return Fields.text(setting, LONGEST_VALUE);
    }

    /** A misspelt name would otherwise give a subscription that looks well and is never sent anything. */
    private static String known(Setting setting, Collection<String> names) {
        String pattern = pattern(setting);
        if (names.stream().noneMatch(name -> Glob.matches(pattern, name))) {
            throw setting.error(Words.quote(pattern) + " is unknown; " + Words.suggest(pattern, names));
        }
        return pattern;
    }

    private static <E extends Enum<E>> E constant(Setting setting, Class<E> kind) {
        List<String> keys = EnumSet.allOf(kind).stream()
                .map(constant -> constant.name().toLowerCase(Locale.ROOT))
                .toList();
        return Enum.valueOf(kind, setting.oneOf(keys).toUpperCase(Locale.ROOT));
    }

    /** Of a list, or of a value that stands for a list of one. */
    private static <T> List<T> each(Setting setting, Function<Setting, T> reader) {
        if (!setting.present()) {
            return List.of();
        }
        List<Setting> items;
        try {
            items = setting.items();
        } catch (BadInput single) {
            items = List.of(setting);
        }
        if (items.isEmpty() || items.size() > MOST_VALUES) {
            throw setting.error("must have 1 to " + MOST_VALUES + " values");
        }
        return items.stream().map(reader).distinct().toList();
    }
}
