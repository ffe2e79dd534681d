// The projector: full screen, and type that fits it.
"use strict";
(() => {
  const root = document.documentElement;
  const presenting = () => document.querySelector("#page.present");
  const overflows = (box) => box.scrollWidth > box.clientWidth + 1 || (!box.matches(".scroll") && box.scrollHeight > box.clientHeight + 1);

  // Sets the largest value between low and high that fits, or else low.
  function largest(low, high, fits, set) {
    set(high);
    if (fits()) return high;
    for (const close = high / 80; high - low > close; ) {
      const middle = (low + high) / 2;
      set(middle);
      if (fits()) low = middle;
      else high = middle;
    }
    set(low);
    return low;
  }

  // Boards start larger than the words, so they give way first. Returns the share of their full size that is left.
  function shrink() {
    root.style.removeProperty("font-size");
    const boxes = [...document.querySelectorAll(".work, aside, .scroll")];
    const fits = () => !boxes.some(overflows);
    const full = parseFloat(getComputedStyle(root).fontSize);
    const boards = largest(0.85, 1, fits, (share) => root.style.setProperty("--boards", share));
    return (boards * largest(7, full, fits, (size) => (root.style.fontSize = `${size}px`))) / full;
  }

  function fit() {
    if (!presenting()) return root.style.removeProperty("font-size");
    // A small figure grows only until its labels are a little larger than the words.
    for (const svg of document.querySelectorAll(".figure")) svg.style.maxWidth = `min(100%, ${svg.viewBox.baseVal.width / 12}rem)`;
    const aside = document.querySelector("aside:not(:has(.code))");
    aside?.classList.remove("slim");
    const share = shrink();
    if (!aside || share > 0.72) return;
    // A wide board takes room from the picture, if it gains enough by that.
    aside.classList.add("slim");
    if (shrink() > 1.08 * share) return;
    aside.classList.remove("slim");
    shrink();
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
