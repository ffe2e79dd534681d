// The projector: full screen, and type that fits it.
"use strict";
(() => {
  const root = document.documentElement;
  const presenting = () => document.querySelector("#page.present");
  const overflows = (box) => box.scrollWidth > box.clientWidth + 1 || (!box.matches(".scroll") && box.scrollHeight > box.clientHeight + 1);

  function fit() {
    root.style.removeProperty("font-size");
    if (!presenting()) return;
    const boxes = [...document.querySelectorAll(".work, aside, .scroll")];
    let low = 7, high = parseFloat(getComputedStyle(root).fontSize);
    if (!boxes.some(overflows)) return;
    while (high - low > 0.3) {
      const size = (low + high) / 2;
      root.style.fontSize = `${size}px`;
      if (boxes.some(overflows)) high = size;
      else low = size;
    }
    root.style.fontSize = `${low}px`;
  }

  addEventListener("resize", fit);
  document.addEventListener("DOMContentLoaded", () => document.fonts.ready.then(fit));
  document.fonts.addEventListener("loadingdone", fit);
  document.addEventListener("htmx:after:swap", () => {
    fit();
    if (!presenting() && document.fullscreenElement) document.exitFullscreen();
  });
  // A browser goes full screen only during a click or a key press.
  document.addEventListener("click", (event) => {
    if (event.target.closest("#present")) root.requestFullscreen?.().catch(() => {});
  });
  document.addEventListener("fullscreenchange", () => document.fullscreenElement || document.getElementById("leave")?.click());
})();
