package dev.remnant.service;

import dev.remnant.mqtt.MqttConfig;
import dev.remnant.notify.NotifyConfig;
import dev.remnant.stream.Policy;
import dev.remnant.web.WebConfig;
import org.jspecify.annotations.Nullable;

/** All that a service needs besides its fleet. */
public record ServiceConfig(
        Store store,
        Policy policy,
        WebConfig web,
        NotifyConfig alerts,
        @Nullable MqttConfig mqtt) {}
