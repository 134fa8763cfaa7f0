const PAUSE_MS = 150;

let lastKeystroke = Number.NEGATIVE_INFINITY;

function noteKeystroke(event: Event) {
  // A tick box or a list also fires `input`, but as a plain Event.
  if (event instanceof InputEvent) lastKeystroke = performance.now();
}

addEventListener('input', noteKeystroke, { capture: true });

/** Waits a moment after a keystroke, in case another follows. After a click it does not wait. */
export async function pauseInTyping() {
  const wait = lastKeystroke + PAUSE_MS - performance.now();
  if (wait > 0) await new Promise((resolve) => setTimeout(resolve, wait));
}
