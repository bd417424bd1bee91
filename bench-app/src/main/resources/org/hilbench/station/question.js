// Shows what a step asks the operator. No button has the focus, so that no key of a scan can press one.

import { MODIFIERS, PAUSE_MS, SCANNER_KEY_MS } from "./scanner.js";

const ANSWER_KEYS = { y: "yes", n: "no" };

const $ = (id) => document.getElementById(id);

/** Returns the function that shows the station's open question, or closes the box if there is none. */
export function bindQuestion(post, refresh) {
  const dialog = $("question-dialog");
  const form = dialog.querySelector("form");
  const problem = form.querySelector(".problem");
  let shown = null;
  let lastKey = -Infinity;
  let keyed = null;

  async function send(path, fields) {
    const mine = shown;
    const refusal = (await post(path, fields)).problem;
    if (mine === shown) problem.textContent = refusal;
    await refresh();
  }

  form.addEventListener("submit", (event) => {
    event.preventDefault();
    if (!$("typed").hidden) send("answer", { id: shown, answer: $("typed").value });
  });
  form.addEventListener("click", ({ target, detail }) => {
    const button = target.closest("[data-answer]");
    // The second click of a double click may land on the next question.
    if (button && detail < 2) send("answer", { id: shown, answer: button.dataset.answer });
  });
  // A serial may begin or end with Y or N. So the key answers only between two pauses, or before a person's Enter.
  document.addEventListener("keydown", (event) => {
    if (!event.key || MODIFIERS.test(event.key) || event.repeat) return;
    const gap = event.timeStamp - lastKey;
    lastKey = event.timeStamp;
    if (event.key === "Enter" && gap >= SCANNER_KEY_MS) answerByKey();
    const answer = !event.ctrlKey && !event.altKey && !event.metaKey && ANSWER_KEYS[event.key.toLowerCase()];
    clearTimeout(keyed?.timer);
    keyed = answer && gap > PAUSE_MS && shown && !form.querySelector("[data-for=YES_NO]").hidden
      ? { id: shown, answer, timer: setTimeout(answerByKey, PAUSE_MS) }
      : null;
  });

  function answerByKey() {
    if (keyed && keyed.id === shown) send("answer", { id: shown, answer: keyed.answer });
    keyed = null;
  }

  $("question-abort").addEventListener("click", () => send("abort"));
  // Escape closes any dialog, and the step would wait unseen.
  dialog.addEventListener("close", () => shown && !dialog.open && open());

  function open() {
    for (const other of document.querySelectorAll("dialog[open]")) other !== dialog && other.close();
    dialog.showModal();
    ($("typed").hidden ? $("question") : $("typed")).focus();
  }

  return (question, serial) => {
    if (question) {
      const { secondsLeft } = question;
      $("question-unit").textContent = serial;
      $("question-time").textContent = `${Math.floor(secondsLeft / 60)}:${String(secondsLeft % 60).padStart(2, "0")} left`;
    }
    if ((question?.id ?? null) === shown) return;
    shown = question?.id ?? null;
    if (!question) {
      dialog.close();
      return;
    }
    form.reset();
    problem.textContent = "";
    $("question").textContent = question.message;
    $("choices").replaceChildren(...question.choices.map((choice) => {
      const button = Object.assign(document.createElement("button"), { type: "button", className: "primary", textContent: choice });
      button.dataset.answer = choice;
      return button;
    }));
    $("typed").inputMode = question.kind === "NUMBER" ? "decimal" : "text";
    for (const each of form.querySelectorAll("[data-for]")) each.hidden = !each.dataset.for.includes(question.kind);
    $("picture").hidden = true;
    if (question.picture) {
      fetch(`api/picture?id=${question.id}`).then((response) => response.text()).then((src) => {
        if (question.id === shown) Object.assign($("picture"), { src, hidden: false });
      });
    }
    open();
  };
}
