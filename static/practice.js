// Progress on the ladder of skills. It is kept in this browser, and never sent.
"use strict";
(() => {
  const KEY = "simplex-tutor-progress-1";
  function show() {
    const done = document.querySelector("[data-done]")?.dataset, notes = document.querySelectorAll("[data-progress]");
    if (!done && !notes.length) return;
    try {
      // For each skill, the number of mistakes in each round.
      const progress = JSON.parse(localStorage.getItem(KEY)) ?? {};
      if (done) {
        (progress[done.done] ??= {})[done.round] ??= Number(done.mistakes);
        localStorage.setItem(KEY, JSON.stringify(progress));
      }
      for (const note of notes) {
        const mistakes = Object.values(progress[note.dataset.progress] ?? {});
        note.textContent = mistakes.length ? `✓ ${mistakes.length} solved, ${mistakes.filter((count) => !count).length} with no mistake` : "";
        note.closest("form").elements.round.value = 1 + Math.max(0, ...Object.values(progress).flatMap(Object.keys));
      }
    } catch {} // A browser may forbid storage, and practice works without it.
  }
  document.addEventListener("DOMContentLoaded", show);
  document.addEventListener("htmx:after:swap", show);
})();
