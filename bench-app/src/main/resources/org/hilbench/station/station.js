// Draws the station's state and passes on what the operator does. It keeps nothing, so a reload loses nothing.

import { bindQuestion } from "./question.js";
import { readScanner } from "./scanner.js";

const POLL_MS = { testing: 80, idle: 250 };
const TIMEOUT_MS = 4000;

// For each phase: its word, what the operator does next unless the station says, and its sign as an SVG path.
const PHASES = {
  READY: ["READY", "Insert a part and scan its serial", "M2 8V4h4M18 4h4v4M22 16v4h-4M6 20H2v-4M7.5 9v6M12 9v6M16.5 9v6"],
  ARMED: ["PRESS START", "Close the lid, then press Start", "M6 3l15 9-15 9z"],
  TESTING: ["TESTING", "Leave the part in the socket", "M6 3h12v3l-12 12v3h12v-3L6 6z"],
  PASS: ["PASS", "", "M3 13l6 6L21 5"],
  FAIL: ["FAIL", "", "M4 4l16 16M20 4L4 20"],
  ERROR: ["ERROR", "Do not scrap; call a technician", "M12 2.5L22.5 21h-21zM12 10v4M12 17.5v.1"],
  ABORTED: ["ABORTED", "", "M4 4h16v16H4z"],
  GOLDEN: ["GOLDEN UNIT", "", "M12 2.5l2.9 6.2 6.6.8-4.9 4.6 1.3 6.7-5.9-3.3-5.9 3.3 1.3-6.7L2.5 9.5l6.6-.8z"],
  CHECKED: ["RIG OK", "Put the golden unit back in its box", "M12 2a10 10 0 100 20 10 10 0 000-20zM7 12.5l3.5 3.5L17 9"],
  REFUSED: ["NOT TESTED", "", "M12 2a10 10 0 100 20 10 10 0 000-20zM5 5l14 14"],
  STOPPED: ["STOPPED", "Call a technician", "M8 2h8l6 6v8l-6 6H8l-6-6V8zM7 12h10"],
  OFFLINE: ["OFFLINE", "The station does not answer", "M2 12h6M16 12h6M8 7v10M16 7v10"],
};

const $ = (id) => document.getElementById(id);
const serial = $("serial");
let state = null;
let drawn = "";
let asked = 0;
let scansUnderWay = 0;
let lostScan = "";
let lastScan = Promise.resolve();

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  made.className = className;
  made.append(...children);
  return made;
}

const time = (instant) => new Date(instant).toLocaleTimeString([], { hour: "2-digit", minute: "2-digit", hour12: false });

function drawPanel(phase, unit = "", cause = "", word = PHASES[phase][0], advice = PHASES[phase][1]) {
  $("panel").dataset.phase = phase;
  $("word").textContent = word;
  $("grade").textContent = phase === "PASS" ? state.grade : "";
  $("sign").setAttribute("d", PHASES[phase][2]);
  $("advice").textContent = advice;
  $("unit").textContent = unit;
  $("unit").classList.toggle("long", unit.length > 32);
  $("cause").textContent = cause;
  $("panel").classList.toggle("wordy", 2 * advice.length + cause.length > 280);
  $("steps").replaceChildren();
  $("map").hidden = true;
  document.title = `${word} · ${state?.part ?? "HIL Bench"}${state?.simulated ? " (SIMULATED)" : ""}`;
}

const sentences = (...each) => each.filter(Boolean).join(" ");
const wordOf = (row) => state.standings[row.folder] ?? row.verdict;

function drawTurn({ phase, serial: unit, meaning, cause, advice, action, goldenDue, steps, shift, map }) {
  if (phase === "STOPPED") {
    drawPanel(phase, shift.recent[0] ? `${shift.recent[0].serial}: ${wordOf(shift.recent[0])}` : "", shift.stop);
    return;
  }
  const step = steps.findLast((each) => each.state !== "WAITING");
  if (phase === "REFUSED") {
    drawPanel(phase, unit, "", undefined, cause);
  } else if (phase === "READY" && goldenDue) {
    drawPanel("GOLDEN", "", "", undefined, goldenDue);
  } else {
    const detail = phase === "TESTING" ? (step?.name ?? "Checking the rig") : sentences(meaning, cause);
    drawPanel(phase, unit, detail, undefined, sentences(advice, action) || undefined);
    if (map) Object.assign($("map"), { src: map, hidden: false });
  }
  $("steps").replaceChildren(...steps.map(({ name, transport, state: mark }) => {
    const item = element("li", mark, element("span", "", name), element("span", "", transport));
    item.title = `${name} [${transport}]: ${mark}`;
    return item;
  }));
}

function drawShift({ shift, firstPassYield }) {
  const { counts } = shift;
  $("operator").textContent = shift.operator ?? "–";
  $("lot").textContent = shift.lot ?? "–";
  $("yield").textContent = counts.units ? firstPassYield : "–";
  const today = new Date(shift.started).toDateString() === new Date().toDateString();
  const day = today ? "" : `${new Date(shift.started).toLocaleDateString([], { month: "short", day: "numeric" })} `;
  $("since").textContent = `${counts.firstPass} of ${counts.units} since ${day}${time(shift.started)}`;
  $("passes").textContent = counts.pass;
  $("fails").textContent = counts.fail;
  $("errors").textContent = counts.error;
  $("aborts").textContent = counts.aborted;
  // Rebuilt only when it changes, or a link could vanish under the operator's finger.
  const key = JSON.stringify([shift.recent, state.standings]);
  if ($("recent").dataset.key !== key) {
    $("recent").dataset.key = key;
    $("recent").replaceChildren(...shift.recent.map((unit) => {
      const name = unit.attempt > 1 ? `${unit.serial} #${unit.attempt}` : unit.serial;
      const word = wordOf(unit);
      const link = element("a", "", element("b", word.replace(" ", "-"), word), element("span", "", name),
        element("small", "", time(unit.started)));
      link.href = `${unit.folder}/report.html`;
      link.title = `Report of ${unit.serial}, attempt ${unit.attempt}`;
      return element("li", "", link);
    }));
  }
}

function drawVoided({ voided }) {
  $("void").hidden = voided.length === 0;
  $("void-count").textContent = voided.length;
  $("voided").replaceChildren(...voided.map((unit) => element("li", "", unit)));
}

function draw(json) {
  if (json === drawn) return;
  drawn = json;
  state = JSON.parse(json);
  const { phase } = state;
  $("part").textContent = state.part;
  $("station").textContent = state.site ? `${state.station}, site ${state.site}` : state.station;
  $("simulated").hidden = !state.simulated;
  $("start").hidden = !state.startButton || phase === "STOPPED";
  $("start").disabled = phase !== "ARMED" && (!state.unmarked || phase === "TESTING");
  $("start").classList.toggle("primary", !$("start").disabled);
  $("abort").disabled = phase !== "TESTING" && phase !== "ARMED";
  $("abort").hidden = phase === "STOPPED";
  $("clear").hidden = phase !== "STOPPED";
  $("code").hidden = !state.needsCode;
  $("check-next").textContent = state.golden ? "clear the stop and test the golden unit" : "test a known good part";
  // A verdict stays in view when a golden check falls due.
  const due = ["PASS", "FAIL", "ERROR", "ABORTED", "CHECKED"].includes(phase) && state.goldenDue;
  $("notice").textContent = sentences(state.panelFault, state.diskWarning, state.retest, state.ignored, due);
  $("notice").hidden = !$("notice").textContent;
  if (phase === "TESTING") lostScan = "";
  if (lostScan && phase !== "STOPPED") {
    drawPanel("REFUSED", "", "", undefined, lostScan);
  } else {
    drawTurn(state);
  }
  drawShift(state);
  drawVoided(state);
  drawQuestion(state.question, state.serial);
}

const request = (path, options) => fetch(`api/${path}`, { ...options, signal: AbortSignal.timeout(TIMEOUT_MS) });

async function refresh() {
  const mine = ++asked;
  // An answer from before the latest scan may hold the verdict of the unit before.
  const current = () => mine === asked && scansUnderWay === 0;
  let cause = "A test under way carries on. This page reconnects by itself.";
  try {
    const response = await request("state");
    const text = await response.text();
    if (response.ok) {
      if (current()) draw(text);
      return;
    }
    cause = text;
  } catch (error) {
    console.warn(error);
  }
  if (current()) {
    drawn = "";
    drawPanel("OFFLINE", "", cause);
    drawQuestion(null);
  }
}

/** Returns the status, which is 0 if the station did not answer, and the reason for a refusal. */
async function post(path, fields = {}) {
  try {
    const response = await request(path, { method: "POST", body: new URLSearchParams(fields) });
    return { status: response.status, problem: response.ok ? "" : await response.text() };
  } catch {
    return { status: 0, problem: "The station did not answer." };
  }
}

/** Takes the last verdict off the screen at once, and tells the station of each scan in the order in which they came. */
async function sendScan(path, fields, phase) {
  scansUnderWay++;
  if (state?.phase !== "TESTING" && state?.phase !== "STOPPED") drawPanel(phase, "", "", undefined, "");
  lastScan = lastScan.then(() => post(path, fields));
  const { status, problem } = await lastScan;
  // The station shows its own refusals. One that it never saw must not bring the last verdict back.
  lostScan = status === 200 || status === 409 ? "" : `${problem} Scan again.`;
  scansUnderWay--;
  drawn = "";
  await refresh();
}

// The station must hear of it, or its lamp would still show the last verdict, and its button start the last serial.
const refuseScan = (why) => sendScan("unread", { why }, "REFUSED");

/** Gives the serial field the focus and the caret. A tap on a label can take the caret and leave the focus. */
function focusSerial() {
  if (!getSelection().containsNode(serial.form, true)) serial.blur();
  serial.focus();
}

const scanner = readScanner(serial, {
  openForm: () => document.querySelector("dialog[open] form"),
  claimKeys() {
    $("report-dialog").close();
    focusSerial();
  },
  enter: (scanned) => sendScan("scan", { serial: scanned, inject: state?.simulated ? $("inject").value : "" }, "TESTING"),
  refuse: refuseScan,
  keptOut(form) {
    const cure = state?.question ? "Answer by hand." : "Type by hand, or close this box and scan again.";
    form.querySelector(".problem").textContent = `A scan is not taken here. ${cure}`;
    refuseScan("A box was open. Scan again.");
  },
});

function bindDialog(dialog, path) {
  const form = dialog.querySelector("form");
  form.addEventListener("submit", async (event) => {
    event.preventDefault();
    const { problem } = await post(path, new FormData(form));
    form.querySelector(".problem").textContent = problem;
    if (!problem) dialog.close();
    await refresh();
  });
  return (values) => {
    form.reset();
    form.querySelector(".problem").textContent = "";
    Object.entries(values).forEach(([name, value]) => (form.elements[name].value = value ?? ""));
    dialog.showModal();
    form.querySelector("input").select();
  };
}

const drawQuestion = bindQuestion(post, refresh);
const editShift = bindDialog($("shift-dialog"), "shift");
const clearStop = bindDialog($("clear-dialog"), "clear");
$("edit").addEventListener("click", () => editShift({ operator: state?.shift.operator, lot: state?.shift.lot }));
$("clear").addEventListener("click", () => clearStop({}));
$("abort").addEventListener("click", () => post("abort").then(refresh));
$("start").addEventListener("click", () => post("start").then(refresh));
$("inject").addEventListener("change", focusSerial);
// A part with no outputs has none to open, and a rig with no instruments has none to break.
const defects = [...$("inject").options].filter((option) => option.value);
request(`plantable?${new URLSearchParams(defects.map(({ value }) => ["defect", value]))}`)
  .then(async (response) => {
    const plantable = (await response.text()).split("\n");
    if (response.ok) defects.filter(({ value }) => !plantable.includes(value)).forEach((option) => option.remove());
  })
  .catch(() => {});

// In a frame, since a kiosk has neither tabs nor a back button.
$("recent").addEventListener("click", (event) => {
  const link = event.target.closest("a");
  if (link && !event.ctrlKey && !event.metaKey) {
    event.preventDefault();
    $("report").inert = true;
    $("report").contentWindow.location.replace(link.href);
    $("report-dialog").showModal();
  }
});
// The frame may have the focus only while its keys can be heard, which those of the browser's error page cannot.
$("report").addEventListener("load", ({ target: frame }) => {
  frame.inert = !frame.contentDocument;
  if (frame.inert) $("report-dialog").querySelector(".cancel").focus();
  else scanner.listen(frame.contentDocument);
});

for (const dialog of document.querySelectorAll("dialog")) {
  dialog.querySelector(".cancel")?.addEventListener("click", () => dialog.close());
  dialog.addEventListener("close", focusSerial);
}
scanner.listen(document);
document.addEventListener("click", (event) => {
  if (!event.target.closest("#simulated") && getSelection().isCollapsed) focusSerial();
});

for (;;) {
  scanner.tidy();
  $("unfocused").hidden = document.hasFocus();
  await refresh();
  await new Promise((wake) => setTimeout(wake, state?.phase === "TESTING" ? POLL_MS.testing : POLL_MS.idle));
}
