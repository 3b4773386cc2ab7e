type Attributes = Readonly<Record<string, string | number | boolean | undefined>>;

/**
 * Creates an element. A string child becomes text, never HTML, and an attribute that is false or undefined is
 * left out.
 */
export function element<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  attributes: Attributes = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const created = document.createElement(name);
  setAttributes(created, attributes);
  created.append(...children);
  return created;
}

export function setAttributes(target: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    if (value === undefined || value === false) target.removeAttribute(name);
    else if (target.getAttribute(name) !== String(value)) target.setAttribute(name, String(value));
  }
}

/** Changes an element's first text node in place, which saves the browser from restyling it. */
export function setText({ firstChild }: Node, text: string): void {
  if (firstChild!.nodeValue !== text) firstChild!.nodeValue = text;
}

/** Like `replaceChildren`, but a child that stays is not moved, and so keeps its focus and its layout. */
export function setChildren(parent: Element, children: readonly Element[]): void {
  const wanted = new Set(children);
  for (const child of [...parent.children]) if (!wanted.has(child)) child.remove();
  let next = parent.firstElementChild;
  for (const child of children) {
    if (child === next) next = child.nextElementSibling;
    else parent.insertBefore(child, next);
  }
}

/** Resolves after the browser's next paint, or after 100 ms in a background tab, which is never painted. */
export function afterFrame(): Promise<void> {
  return new Promise((resolve) => {
    requestAnimationFrame(() => setTimeout(resolve));
    setTimeout(resolve, 100);
  });
}

/** Moves the focus to an element that is not normally focusable, without scrolling. */
export function focusOn(target: HTMLElement): void {
  if (target.tabIndex < 0) target.tabIndex = -1;
  target.focus({ preventScroll: true });
}
