/** A `ref` for what takes the place of the control that had the focus, so that the keyboard goes on from there. */
export const takeFocus = (element: HTMLElement | null) => element?.focus();

/** A `ref` for a box that may scroll. While it does, Tab stops at it, so that the keyboard can scroll it. */
export function stopIfScrolling(box: HTMLElement | null) {
  if (!box) return;
  const observer = new ResizeObserver(() => {
    if (box.scrollHeight > box.clientHeight || box.scrollWidth > box.clientWidth) box.tabIndex = 0;
    else if (box !== document.activeElement) box.removeAttribute('tabindex');
  });
  for (const element of [box, ...box.children]) observer.observe(element);
  return () => observer.disconnect();
}
