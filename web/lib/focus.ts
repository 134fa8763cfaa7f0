/** A `ref` for what takes the place of the control that had the focus, so that the keyboard goes on from there. */
export const takeFocus = (element: HTMLElement | null) => element?.focus();
