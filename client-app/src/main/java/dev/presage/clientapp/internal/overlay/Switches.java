package dev.presage.clientapp.internal.overlay;

import dev.presage.clientapp.internal.graphics.GlCanvas;
import dev.presage.clientapp.internal.input.Keyboard;
import dev.presage.clientapp.internal.scene.Drawing;
import dev.presage.clientapp.internal.scene.Palette;
import dev.presage.clientapp.internal.session.Client;
import dev.presage.clientapp.view.Keys;
import dev.presage.transport.Link;
import java.util.List;
import java.util.stream.Stream;
import org.lwjgl.glfw.GLFW;

/** The keys that switch prediction, smoothing, interpolation and contact prediction, and cycle the link. */
public final class Switches {
    private static final float NOTICE_SECONDS = 2;
    private static final float LEFT = 14 + Graph.WIDTH + 10;

    /** The demo games keep their scores in the top right corner. */
    private static final float RIGHT_MARGIN = 216;

    private final Client client;
    private final List<Link> links;
    private final Keys.Button prediction;
    private final Keys.Button smoothing;
    private final Keys.Button interpolation;
    private final Keys.Button nextLink;
    private final Keys.Button contact;
    private final String contactKey;
    private int link;
    private String linkName;
    private float noticeSecondsLeft;
    private float nextLeft;
    private float nextTop;

    public Switches(Client client, Keyboard keyboard, Link first) {
        this.client = client;
        links = Stream.concat(Stream.of(Link.NONE, Link.CLEAN, Link.TYPICAL, Link.BAD), Stream.of(first))
                .distinct()
                .toList();
        link = links.indexOf(first);
        linkName = "link: " + first;
        prediction = keyboard.button(GLFW.GLFW_KEY_1);
        smoothing = keyboard.button(GLFW.GLFW_KEY_2);
        interpolation = keyboard.button(GLFW.GLFW_KEY_3);
        nextLink = keyboard.button(GLFW.GLFW_KEY_4);
        // Games have always been free to bind 5.
        boolean taken = keyboard.help().stream().anyMatch(help -> help.keys().contains("5"));
        contact = keyboard.button(taken ? GLFW.GLFW_KEY_F5 : GLFW.GLFW_KEY_5);
        contactKey = taken ? "F5" : "5";
    }

    public void update(float deltaSeconds) {
        noticeSecondsLeft -= deltaSeconds;
        if (pressed(prediction)) {
            client.prediction().setPredicting(!client.prediction().isPredicting());
        }
        if (pressed(smoothing)) {
            client.smoothing().setSmoothing(!client.smoothing().isSmoothing());
        }
        if (pressed(interpolation)) {
            client.interpolation().setInterpolating(!client.interpolation().isInterpolating());
        }
        if (pressed(contact)) {
            client.prediction().setPredictingNearby(!client.prediction().isPredictingNearby());
        }
        if (pressed(nextLink) && !client.hasEnded()) {
            link = (link + 1) % links.size();
            linkName = "link: " + links.get(link);
            client.net().setLink(links.get(link));
        }
    }

    /** Draws the switches along the top: always with the overlay, and otherwise only just after a change. */
    void draw(GlCanvas canvas, boolean always) {
        if (!always && noticeSecondsLeft <= 0) {
            return;
        }
        nextLeft = LEFT;
        nextTop = 14;
        chip(canvas, "1", "prediction", client.prediction().isPredicting());
        chip(canvas, "2", "smoothing", client.smoothing().isSmoothing());
        chip(canvas, "3", "interpolation", client.interpolation().isInterpolating());
        chip(canvas, "4", linkName, true);
        chip(canvas, contactKey, "contact", client.prediction().isPredictingNearby());
    }

    private boolean pressed(Keys.Button button) {
        if (button.wasPressed()) {
            noticeSecondsLeft = NOTICE_SECONDS;
        }
        return button.wasPressed();
    }

    private void chip(GlCanvas canvas, String key, String fullName, boolean on) {
        float right = canvas.width() - RIGHT_MARGIN;
        String name = Drawing.wrap(fullName, right - LEFT - 42, 1, text -> canvas.measure(text, 12))
                .get(0);
        float nameWidth = canvas.measure(name, 12);
        float width = nameWidth + 42;
        if (nextLeft > LEFT && nextLeft + width > right) {
            nextLeft = LEFT;
            nextTop += 34;
        }
        float left = nextLeft;
        float y = nextTop + 15;
        nextLeft += width + 6;
        Drawing.panel(canvas, left, nextTop, width, 30);
        canvas.color(on ? Palette.GREEN : Palette.RED, 1).rectangle(left + 16, y, 18, 18, 0, 4);
        canvas.color(Palette.PANEL, 1).text(left + 16, y, 0, 12, 0.5f, key);
        canvas.color(on ? Palette.TEXT : Palette.FAINT, 1).text(left + 32, y, 0, 12, 0, name);
        if (!on) {
            canvas.line(left + 31, y + 1, left + 33 + nameWidth, y + 1, 1);
        }
    }
}
