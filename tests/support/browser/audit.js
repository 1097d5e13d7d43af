/** Runs in the page, after axe-core. Each check gives its complaints as sentences. */
globalThis.audit = (() => {
  const STANDARDS = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa", "best-practice"];
  const CONTROLS = "a[href], button, input, select, textarea, summary";
  const OVERLAYS = ".pinned, .index, .bar, #under-grid, #grid > .strip, #preview > form";
  const TOUCH = 48;
  /** A word or a frequency. Longer ones are addresses and keys, which have to break somewhere. */
  const WORD = /(?<![\w./:@=-])(?:[A-Za-z]{2,14}|\d{3}\.\d{3,4})(?![\w/@=-]|\.\w)/g;

  const nameOf = (element) => element.outerHTML.replace(/\s+/g, " ").slice(0, 140);
  const inFront = () => document.querySelector("dialog[open]") ?? document;
  const controls = () =>
    [...inFront().querySelectorAll(CONTROLS)].filter(
      (control) => control.checkVisibility() && !control.matches(".skip, .unseen"),
    );
  const isInSentence = (link) =>
    getComputedStyle(link).display === "inline" &&
    [...link.parentNode.childNodes].some((node) => node.nodeValue?.trim());

  function isCovered(control) {
    control.focus();
    const { left, top, width, height } = control.getClientRects()[0] ?? {};
    if (document.activeElement !== control || !width) return false;
    // A tall field may have one end out of sight.
    const inset = Math.min(height, TOUCH) / 2;
    return [top + inset, top + height - inset].every((y) => {
      const above = document.elementFromPoint(left + width / 2, y)?.closest(OVERLAYS);
      return above && !above.contains(control) && !control.closest(".pinned");
    });
  }

  function brokenWordsIn(node) {
    const range = new Range();
    return [...node.data.matchAll(WORD)].flatMap(({ 0: word, index }) => {
      range.setStart(node, index);
      range.setEnd(node, index + word.length);
      const lines = new Set([...range.getClientRects()].map(({ top }) => Math.round(top)));
      return lines.size > 1 ? [`"${word}" breaks in two: ${nameOf(node.parentElement)}`] : [];
    });
  }

  return {
    /** A page's scripts draw as soon as the device has answered, which the status shows. */
    isDrawn: () =>
      !document.querySelector(
        `#sync-status:not([data-tone]), html:has(#seed) #state[hidden], #editor, #sheets:empty,
        #period[hidden]`,
      ),

    async axe(theme, onlyColours) {
      document.documentElement.dataset.theme = theme;
      const runOnly = onlyColours ? ["color-contrast", "link-in-text-block"] : STANDARDS;
      const { violations } = await axe.run(inFront(), { runOnly, resultTypes: ["violations"] });
      return violations.flatMap(({ id, nodes }) =>
        nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 140)} ${failureSummary}`),
      );
    },

    sidewaysScroll() {
      const scrollers = [document.documentElement, ...document.querySelectorAll("dialog[open]")];
      return scrollers
        .filter(({ scrollWidth, clientWidth }) => scrollWidth > clientWidth)
        .map(({ localName, scrollWidth }) => `<${localName}> is ${scrollWidth} px wide`);
    },

    brokenWords() {
      const isShown = (one) => one.checkVisibility() && getComputedStyle(one).clipPath === "none";
      const texts = document.createTreeWalker(inFront(), NodeFilter.SHOW_TEXT);
      const found = [];
      while (texts.nextNode()) {
        const parent = texts.currentNode.parentElement;
        if (isShown(parent) && !parent.closest(".unseen, svg")) {
          found.push(...brokenWordsIn(texts.currentNode));
        }
      }
      return found;
    },

    smallTargets() {
      return controls().flatMap((control) => {
        const { width, height } = (control.closest("label") ?? control).getBoundingClientRect();
        if (Math.round(Math.min(width, height)) >= TOUCH || isInSentence(control)) return [];
        return [`${Math.round(width)} by ${Math.round(height)} px: ${nameOf(control)}`];
      });
    },

    /** Forwards the page scrolls under the bar, and backwards under the header. */
    coveredFocus() {
      const [stops, before] = [controls(), document.activeElement];
      const covered = [...stops, ...stops.toReversed()].filter(isCovered);
      before.focus();
      scrollTo(0, 0);
      return covered.map((control) => `Focused, but covered: ${nameOf(control)}`);
    },
  };
})();
