// Helpers for the document. The user's letters enter it only as text, never as markup.

/** @param {string} id */
export const byId = (id) => /** @type {HTMLElement} */ (document.getElementById(id));

/**
 * Appends an element, of HTML or of SVG as its parent is.
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 */
export function add(parent, tag, attributes = {}, text = "") {
  const element = document.createElementNS(parent.namespaceURI, tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, String(value));
  element.textContent = text;
  return parent.appendChild(element);
}

/** The element of this id, emptied. @param {string} id */
export function emptied(id) {
  byId(id).replaceChildren();
  return byId(id);
}

/** Takes a class from all inside `parent`. @param {Element} parent @param {string} name */
export function removeClass(parent, name) {
  for (const element of parent.querySelectorAll(`.${name}`)) element.classList.remove(name);
}

// Of a panel's size: the rim is kept clear, because headings may stick there.
const SHARE_OF_RIM = 0.33;

/**
 * Centres an element in its panel if it is at or past the rim. The page itself never scrolls, so
 * the controls stay under the user's finger.
 * @param {Element | null | undefined} element
 */
export function follow(element) {
  const scroller = element?.closest(".scroller");
  if (!element || !scroller) return;

  const inner = element.getBoundingClientRect(), outer = scroller.getBoundingClientRect();
  const across = inner.x + inner.width / 2 - (outer.x + outer.width / 2);
  const down = inner.y + inner.height / 2 - (outer.y + outer.height / 2);
  const reach = 0.5 - SHARE_OF_RIM;
  if (Math.abs(across) > reach * outer.width) scroller.scrollLeft += across;
  if (Math.abs(down) > reach * outer.height) scroller.scrollTop += down;
}
