// Reads a barcode scanner that poses as a keyboard. Only its pace tells it from a person, so keys are gathered into
// runs: a run ends at a pause, and one that came faster than anyone types is a scan. Times are those of the key events,
// which a busy page does not stretch.

export const SCANNER_KEY_MS = 50;
const LEAST_KEYS = 4;
export const PAUSE_MS = 500;
// Two fast runs this close together may be one label from a scanner that stalled, or two labels.
const STALL_MS = 3000;
const FORGOTTEN_MS = 60_000;

const GS = "\x1d";
// Stands for a key whose character is unknown. The station drops it at either end of a scan, and refuses it inside.
const UNKNOWN = "\x1a";
const ENDINGS = ["\r", "\n", "\t"];
// Makers disagree on which function key is which character, and only one table is read. IDAutomation's and Hand Held's
// scanners send other keys for these four separators, which come out as UNKNOWN.
const NAMED_KEYS = { Enter: "\r", Tab: "\t", F7: "\x1c", F8: GS, F9: "\x1e", F10: "\x1f" };
export const MODIFIERS = /^(Shift|Control|Alt|AltGraph|Meta|CapsLock|NumLock)$/;
// The browser delivers the text of these keys later.
const COMPOSING_KEYS = /^(Dead|Process|Unidentified)$/;
// With Ctrl these stay the browser's, for a person: select, copy, paste, cut, undo, reload and zoom.
const SHORTCUTS = "acvxzr+-=0";

const isControl = (character) => character < " ";
const timeOf = (event) => event.view.performance.timeOrigin + event.timeStamp;

/** Returns the control character of Ctrl with this key, as in ^] for GS. */
function withControl({ key, code }) {
  // A scanner presses the key that is "]" on a US keyboard, whatever the host's layout calls it.
  if (code === "BracketRight") return GS;
  const sign = { 2: "@", 6: "^", "-": "_" }[key] ?? key.toUpperCase();
  return /^[@-_]$/.test(sign) ? String.fromCharCode(sign.charCodeAt(0) - 64) : UNKNOWN;
}

/** Returns the character of an Alt code. Above 127, only a code with a leading zero is the same on every host. */
function ofAltCode(digits) {
  const code = Number(digits);
  if (code < 128) return String.fromCharCode(code);
  return code < 256 && digits[0] === "0" ? new TextDecoder("windows-1252").decode(Uint8Array.of(code)) : "\ufffd";
}

/** Returns the digit that a key adds to an Alt code, if any. The keypad goes by place, as Num Lock may be off. */
function altDigit({ altKey, ctrlKey, code, key }) {
  return altKey && !ctrlKey ? (/^Numpad(\d)$/.exec(code) ?? /^(\d)$/.exec(key))?.[1] : undefined;
}

/** Whether keys at these times came from a scanner. Among enough of them, one hiccup is forgiven. */
function scannerPace(times) {
  const gaps = times.slice(1).map((time, i) => time - times[i]).sort((a, b) => a - b);
  if (gaps.length > LEAST_KEYS + 1) gaps.pop();
  return times.length >= LEAST_KEYS && gaps.reduce((sum, gap) => sum + gap) < SCANNER_KEY_MS * gaps.length;
}

/**
 * Sends every scan to the serial field, and keeps it out of all others. Returns what the page must call: `listen` for
 * each of its documents, and `tidy` now and then.
 *
 * `page.openForm()` returns the form that a person is filling in, if any. `page.claimKeys()` gives the serial field the
 * focus. `page.enter(text)` takes a serial, `page.refuse(why)` a scan that cannot be trusted, and `page.keptOut(form)`
 * word of a scan that came into a form. Keys at a scanner's pace always lead to one of those three calls.
 */
export function readScanner(serial, page) {
  let run = null;
  let lastKey = -Infinity;
  let lastInput = 0;
  let unendedScan = -Infinity;
  let altCode = "";
  let altCodeEnded = -Infinity;
  let pauseTimer;
  // The times of the latest keys, whatever became of them, and whether they held a scan that the page has not heard of.
  let latestKeys = [];
  let unheardScan = false;

  /** Notes that the page has heard of all keys so far. */
  function heard() {
    latestKeys = [];
    unheardScan = false;
  }

  /** Looks for a scan by pace alone, so that one is refused even if none of its keys could be read. */
  function watch(time) {
    latestKeys = [...latestKeys.slice(1 - LEAST_KEYS), time];
    unheardScan ||= !page.openForm() && scannerPace(latestKeys);
    clearTimeout(pauseTimer);
    pauseTimer = setTimeout(() => {
      if (!keepOut() && unheardScan) {
        heard();
        page.refuse(serial.value
          ? "The scan did not end with Enter. If the serial below is whole, press Enter."
          : "The scan could not be read. Scan again.");
      }
    }, PAUSE_MS);
  }

  /** Starts a run, noting what the fields held before it. */
  function begin(time) {
    const form = page.openForm();
    if (!form) page.claimKeys();
    return {
      times: [],
      form,
      fields: [...(form?.querySelectorAll("input") ?? [])].map((field) => [field, field.value, field.checked]),
      before: serial.selectionStart,
      after: serial.value.length - serial.selectionEnd,
      stalled: serial.value !== "" && time - unendedScan < STALL_MS,
    };
  }

  /** Undoes the run if it is a scan into a form, and returns whether it is. */
  function keepOut() {
    // The latest keys decide too, since a person may have been typing just before.
    if (run?.form && !run.keptOut && (scannerPace(run.times) || scannerPace(run.times.slice(-8)))) {
      run.keptOut = true;
      for (const [field, value, checked] of run.fields) Object.assign(field, { value, checked });
      page.keptOut(run.form);
    }
    if (run?.keptOut) heard();
    return run?.keptOut;
  }

  function endRun() {
    if (run && !keepOut() && !run.form && scannerPace(run.times)) unendedScan = lastKey;
    run = null;
  }

  function count(time) {
    if (time - lastKey > PAUSE_MS) endRun();
    run ??= begin(time);
    run.times.push(time);
    lastKey = time;
    lastInput = performance.now();
  }

  /** Takes the serial field's text. Of a scan that is its own run alone, without what was typed before. */
  function enter() {
    const scanned = run && scannerPace(run.times);
    const { value } = serial;
    const text = scanned ? value.slice(run.before, value.length - run.after) : value;
    serial.value = "";
    if (scanned && run.stalled) {
      heard();
      page.refuse("The scan came in pieces. Scan again.");
    } else if (text.trim()) {
      // An empty text is what is left of CR LF, or a stray Enter.
      heard();
      page.enter(text);
    }
    run = null;
  }

  /** Handles one character of the run. `native` is whether the browser is left to type it. */
  function take(character, event, native) {
    const ending = ENDINGS.includes(character);
    if (run.keptOut || (ending && keepOut())) {
      event.preventDefault();
    } else if (ending && run.form) {
      run = null;
    } else if (ending) {
      event.preventDefault();
      enter();
    } else if (!native) {
      event.preventDefault();
      const field = run.form ? document.activeElement : serial;
      if (typeof field.selectionStart === "number" && !(run.form && isControl(character))) {
        field.setRangeText(character, field.selectionStart, field.selectionEnd, "end");
        if (field.selectionEnd === field.value.length) field.scrollLeft = field.scrollWidth;
      }
    }
  }

  /** Returns the character that a key stands for, or nothing if it is a person's way to edit or to get about. */
  function characterOf(event, midScan) {
    const { key } = event;
    if (event.metaKey || event.repeat) return undefined;
    // With Alt it is AltGr, by which some layouts type "]" or "@".
    const control = event.ctrlKey && !event.altKey;
    if (control && key.length === 1) {
      const character = withControl(event);
      return midScan || character === GS || !SHORTCUTS.includes(key.toLowerCase()) ? character : undefined;
    }
    const typing = midScan || page.openForm() || (event.target === serial && (key !== "Tab" || serial.value));
    // Elsewhere, these three work the page's buttons.
    if (!typing && [" ", "Enter", "Tab"].includes(key)) return undefined;
    return [...key].length === 1 ? key : (NAMED_KEYS[key] ?? (midScan ? UNKNOWN : undefined));
  }

  function keyDown(event) {
    // A browser's autofill sends key events that have no key.
    if (!event.key || MODIFIERS.test(event.key)) return;
    const time = timeOf(event);
    if (!event.repeat) watch(time);
    if (COMPOSING_KEYS.test(event.key)) return;
    altCodeEnded = -Infinity;
    const digit = altDigit(event);
    altCode = digit ? altCode + digit : "";
    if (digit) {
      event.preventDefault();
      count(time);
      return;
    }
    // One quick key after another can be a person's. Two quick gaps in a row are hardly ever.
    const midScan = run !== null && !event.repeat && time - (run.times.at(-2) ?? lastKey) < 2 * SCANNER_KEY_MS
      && time - lastKey < SCANNER_KEY_MS;
    const character = characterOf(event, midScan);
    if (character === undefined) {
      endRun();
      return;
    }
    count(time);
    // The browser types where the caret is. After a tap on a label that may be outside the field that has the focus.
    take(character, event, character === event.key && (run.form || event.isComposing));
  }

  function keyUp(event) {
    if (event.key === "Alt" && altCode && run) {
      take(ofAltCode(altCode), event, false);
      altCodeEnded = timeOf(event);
    }
    if (event.key === "Alt") altCode = "";
  }

  // Windows types an Alt code's character itself, once Alt is released. It has been taken already.
  function keyPress(event) {
    if (timeOf(event) - altCodeEnded < SCANNER_KEY_MS) event.preventDefault();
  }

  serial.addEventListener("input", () => (lastInput = performance.now()));
  // An on-screen keyboard may send no key for Go.
  serial.form.addEventListener("submit", (event) => {
    event.preventDefault();
    run = null;
    enter();
  });

  return {
    listen(target) {
      target.addEventListener("keydown", keyDown, true);
      target.addEventListener("keyup", keyUp, true);
      target.addEventListener("keypress", keyPress, true);
      target.addEventListener("pointerdown", endRun, true);
    },

    /** Empties a serial field that was left alone, or a scanner too slow to be known by its pace would add to it. */
    tidy() {
      if (serial.value && performance.now() - lastInput > FORGOTTEN_MS) serial.value = "";
    },
  };
}
