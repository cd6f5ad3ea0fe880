/** Answers, notes and questions come and go above the control in use, which must not move. */

import { one } from "../dom.js";

const LABEL_PIXELS = 24;

/** @param {HTMLElement} form @param {() => void} change */
export function holdingStill(form, change) {
  const control = form.querySelector(".inputs :focus");
  const before = control?.getBoundingClientRect();
  change();
  if (!control || !before || before.bottom < 0 || before.top > innerHeight) return;
  // An answer that is held in view may have grown over the control's place.
  const answer = one(form, ".answer");
  const covered = getComputedStyle(answer).position === "sticky" ? answer.getBoundingClientRect().bottom : 0;
  const shift = control.getBoundingClientRect().top - Math.max(before.top, covered && covered + LABEL_PIXELS);
  if (Math.abs(shift) >= 1) scrollerOf(form).scrollBy({ top: shift, behavior: "instant" });
}

/** A side column scrolls by itself. @param {HTMLElement} form */
function scrollerOf(form) {
  for (let box = form.parentElement; box && box !== document.body; box = box.parentElement) {
    if (box.scrollHeight > box.clientHeight && /auto|scroll/.test(getComputedStyle(box).overflowY)) return box;
  }
  return window;
}
