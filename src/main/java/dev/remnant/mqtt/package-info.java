/** Carries a plant's MQTT messages into the events topic. */
@NullMarked
package dev.remnant.mqtt;

import org.jspecify.annotations.NullMarked;
