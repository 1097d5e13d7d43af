/**
 * A glove often taps twice. The first tap can move the page, and the second then lands on whatever
 * has come to lie there. That one is dropped. Two taps on the same control both count.
 */

const SECOND_TAP = 400;
const SAME_SPOT = 24;

export function dropStrayTaps() {
  /** @type {{control: Element | null, event: MouseEvent} | undefined} */
  let last;
  /** @param {MouseEvent} event */
  const judge = (event) => {
    // Without a count, it came from the keyboard or from a label.
    if (!event.isTrusted || !event.detail || !(event.target instanceof Element)) return;
    const control = event.target.closest("a, button");
    const isStray =
      // Not every browser counts a finger's taps.
      (event.detail > 1 || ("pointerType" in event && event.pointerType === "touch")) &&
      last?.control?.matches("button") &&
      control !== last.control &&
      event.timeStamp - last.event.timeStamp < SECOND_TAP &&
      Math.hypot(event.x - last.event.x, event.y - last.event.y) < SAME_SPOT;
    if (isStray) {
      event.preventDefault();
      event.stopPropagation();
    } else last = { control, event };
  };
  addEventListener("click", judge, { capture: true });
}
