package org.hilbench.station;

import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import org.openqa.selenium.chrome.ChromeDriver;

/**
 * Types into Chromium as a scanner or a person does. Each key carries a time from this keyboard's own clock, so the page
 * sees the same pace on any host, and no test waits.
 */
final class Keyboard {
    private static final int ALT = 1;
    private static final int CONTROL = 2;
    private static final Map<String, Integer> KEY_CODES =
            Map.of("Enter", 13, "Tab", 9, "Backspace", 8, "ArrowLeft", 37, "F5", 116, "Alt", 18);

    /** What the keypad's digits mean while Num Lock is off. */
    private static final String[] KEYPAD = {
        "Insert", "End", "ArrowDown", "PageDown", "ArrowLeft", "Clear", "ArrowRight", "Home", "ArrowUp", "PageUp"
    };

    private final ChromeDriver browser;
    private long millis = Instant.now().toEpochMilli();
    private long pace;

    Keyboard(ChromeDriver browser) {
        this.browser = browser;
    }

    /** Two seconds later, a scanner begins. */
    Keyboard scanner() {
        return after(2000, 8);
    }

    /** Two seconds later, a quick typist begins. */
    Keyboard person() {
        return after(2000, 110);
    }

    Keyboard after(long pauseMillis, long millisPerKey) {
        millis = Math.max(millis, Instant.now().toEpochMilli()) + pauseMillis;
        pace = millisPerKey;
        return this;
    }

    Keyboard text(String text) {
        text.chars().mapToObj(Character::toString).forEach(each -> press(each, "", 0, each));
        return this;
    }

    Keyboard key(String name) {
        return press(name, name, 0, name.equals("Enter") ? "\r" : "");
    }

    void enter() {
        key("Enter");
    }

    /** Ctrl with the key at this place on the keyboard, which the host's layout calls {@code key}. */
    Keyboard control(String key, String place) {
        return press(key, place, CONTROL, "");
    }

    /** A character's code on the keypad, with Alt held. */
    Keyboard alt(String digits, boolean numLock) {
        send("rawKeyDown", "Alt", "AltLeft", ALT, "");
        digits.chars()
                .map(digit -> digit - '0')
                .forEach(digit -> press(numLock ? Integer.toString(digit) : KEYPAD[digit], "Numpad" + digit, ALT, ""));
        send("keyUp", "Alt", "AltLeft", 0, "");
        return this;
    }

    /** The character that Windows itself makes of an Alt code, which comes with no key. */
    Keyboard composed(String character) {
        send("char", character, "", 0, character);
        return this;
    }

    private Keyboard press(String key, String place, int modifiers, String text) {
        millis += pace;
        send(text.isEmpty() ? "rawKeyDown" : "keyDown", key, place, modifiers, text);
        if (text.isEmpty()) {
            send("keyUp", key, place, modifiers, "");
        }
        return this;
    }

    private void send(String type, String key, String place, int modifiers, String text) {
        Map<String, Object> event =
                new HashMap<>(Map.of("type", type, "key", key, "code", place, "modifiers", modifiers, "text", text));
        event.put("windowsVirtualKeyCode", KEY_CODES.getOrDefault(key, 0));
        event.put("timestamp", millis / 1e3);
        browser.executeCdpCommand("Input.dispatchKeyEvent", event);
    }
}
