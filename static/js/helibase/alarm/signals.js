/** The alarm's sound and vibration, and keeping the screen on so that they can come. */

const TONES = [
  [880, 0],
  [1320, 0.2],
  [880, 0.4],
  [1320, 0.6],
];
const TONE_SECONDS = 0.16;
const BUZZ = [400, 100, 300];

/** @type {AudioContext | undefined} */
let audio;
/** @type {WakeLockSentinel | undefined} */
let lock;
let isAskingForLock = false;

export const canSound = () => audio?.state === "running";
export const staysAwake = () => lock?.released === false;

/** A browser allows sound only after a tap, and takes it back in a call or a sleep. */
export async function armSound() {
  if (!globalThis.AudioContext) return;
  audio ??= new AudioContext();
  // Or the iPad's silent switch would mute it.
  if ("audioSession" in navigator)
    Object.assign(navigator.audioSession ?? {}, { type: "playback" });
  if (!canSound()) await audio.resume().catch(() => {});
}

/** The browser drops the lock when the page is hidden, and may refuse it on a low battery. */
export async function keepAwake() {
  if (document.hidden || staysAwake() || isAskingForLock) return;
  isAskingForLock = true;
  lock = await navigator.wakeLock?.request("screen").catch(() => undefined);
  isAskingForLock = false;
}

/** One second of the alarm. */
export function ring() {
  if (navigator.userActivation?.hasBeenActive !== false) navigator.vibrate?.(BUZZ);
  if (!audio || !canSound()) return;
  for (const [frequency, after] of TONES) {
    const tone = new OscillatorNode(audio, { type: "square", frequency });
    tone.connect(audio.destination);
    tone.start(audio.currentTime + after);
    tone.stop(audio.currentTime + after + TONE_SECONDS);
  }
}
