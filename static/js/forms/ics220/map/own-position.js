/** The device's own position, followed on request. It never leaves the device. */

import { one, setText } from "../../../page/dom.js";

/** @import { Coordinates } from "../../../ics/values/distances.js" */

/** @typedef {{at: Coordinates, metres: number, time: number}} Fix `metres` is its accuracy. */

const OPTIONS = { enableHighAccuracy: true, maximumAge: 0, timeout: 30_000 };
const FEET_A_METRE = 3.28084;
/** In metres. Beyond it, a position more likely comes from a network than from satellites. */
const ROUGH = 50;
const OLD = 60_000;
const TICK = 5000;
const DENIED = "Airboss may not use your position. Allow location for it in the device's settings.";
const NO_FIX = "No position is coming in. Check that location is on, and go under open sky.";
const INSECURE = "The browser gives its position only to a secure (https) address.";

export class OwnPosition {
  /** @type {Fix | null} */
  fix = null;
  /** @type {{watch: number, timer: number} | null} */
  #following = null;
  #trouble = "";
  #button = one("#my-position");

  /** @param {() => void} changed Also called as the position grows older. */
  constructor(changed) {
    this.changed = changed;
    this.#button.addEventListener("click", () => (this.#following ? this.#stop() : this.#start()));
  }

  get isOld() {
    return Boolean(this.fix && Date.now() - this.fix.time > OLD);
  }

  /** In words, such as `20 s ago`. */
  get age() {
    const seconds = Math.max(Math.round((Date.now() - (this.fix?.time ?? 0)) / 1000), 0);
    return seconds < 60 ? `${seconds} s ago` : `${Math.floor(seconds / 60)} min ago`;
  }

  #start() {
    if (!isSecureContext) return this.#stop(INSECURE);
    /** @type {PositionCallback} */
    const found = ({ coords: { latitude, longitude, accuracy }, timestamp }) => {
      this.fix = {
        at: [latitude, longitude],
        metres: accuracy,
        time: Math.min(timestamp, Date.now()),
      };
      this.#tell("");
    };
    /** @type {PositionErrorCallback} */
    const failed = (error) =>
      error.code === error.PERMISSION_DENIED ? this.#stop(DENIED) : this.#tell(NO_FIX);
    this.#following = {
      watch: navigator.geolocation.watchPosition(found, failed, OPTIONS),
      timer: setInterval(() => this.#tell(this.#trouble), TICK),
    };
    this.#tell("");
  }

  #stop(trouble = "") {
    if (this.#following) {
      navigator.geolocation.clearWatch(this.#following.watch);
      clearInterval(this.#following.timer);
    }
    this.#following = this.fix = null;
    this.#tell(trouble);
  }

  /** @param {string} trouble */
  #tell(trouble) {
    this.#trouble = trouble;
    const { fix, isOld } = this;
    const feet = Math.ceil((fix?.metres ?? 0) * FEET_A_METRE).toLocaleString("en-US");
    const isRough = Boolean(fix && fix.metres > ROUGH);
    const which = isOld ? "Your last known position" : "Your position";
    const known = fix ? `${which}: ${isRough ? "only " : ""}within ${feet} ft, ${this.age}.` : "";
    const note = one("#own-position");
    setText(note, `${known} ${trouble}`.trim() || "Finding your position…");
    note.hidden = !this.#following && !trouble;
    note.classList.toggle("warning", Boolean(trouble) || isOld || isRough);
    this.#button.setAttribute("aria-pressed", String(Boolean(this.#following)));
    this.changed();
  }
}
