// Ties the columns of the page of stages together. Each piece names the extent of the source that it
// stands for, and choosing an extent marks every piece whose own lies inside it.

/**
 * Code points of the source. The end is exclusive.
 * @typedef {{ start: number, end: number }} Extent
 */

/**
 * A piece is also marked for its name, as a store is for the variable that it assigns.
 * @typedef {Extent & { element: HTMLElement, name?: Extent }} Piece
 */

/**
 * @typedef {object} Column
 * @property {HTMLElement} code
 * @property {HTMLElement} status
 * @property {Piece[]} pieces
 * @property {Piece[]} marked
 * @property {Piece} [cursor] Where the keys go on from.
 */

const LONGEST_QUOTE = 60;
const LONGEST_RUN = 100;

/** The pixels that are kept in view around a match. */
const MARGIN = 24;

/** @type {(parent: ParentNode, selector: string) => HTMLElement[]} */
const all = (parent, selector) =>
  [...parent.querySelectorAll(selector)].filter(
    (e) => e instanceof HTMLElement,
  );

/** @type {(parent: ParentNode, selector: string) => HTMLElement} */
function one(parent, selector) {
  const [found] = all(parent, selector);
  if (!found) throw new Error(`the page has no ${selector}`);
  return found;
}

/** @type {(text?: string) => Extent} */
function parseExtent(text = "") {
  const [start = 0, end = 0] = text.split("-").map(Number);
  return { start, end };
}

/** @type {(outer: Extent, inner: Extent) => boolean} */
const covers = (outer, inner) =>
  outer.start <= inner.start && inner.end <= outer.end;

/** @type {(extent: Extent) => number} */
const size = (extent) => extent.end - extent.start;

/** @type {(piece: Piece) => boolean} */
const isVisible = (piece) => piece.element.textContent.trim() !== "";

/** @type {(piece: Piece) => Element | null} */
const lineOf = (piece) => piece.element.parentElement;

/** @type {Column[]} */
const columns = all(document, ".column:not(.unchanged)").map((section) => ({
  code: one(section, ".code"),
  status: one(section, ".matches"),
  pieces: all(section, "[data-at]").map((element) => ({
    ...parseExtent(element.dataset.at),
    element,
    name: element.dataset.name ? parseExtent(element.dataset.name) : undefined,
  })),
  marked: [],
}));
const everyPiece = columns.flatMap((column) => column.pieces);
const source = Array.from(
  all(document, ".source .code div")
    .map((line) => line.textContent)
    .join("\n"),
);
const choice = one(document, "#choice");
const invitation = choice.textContent;

/**
 * The choice is last; before it are those that it was widened from.
 * @type {Extent[]}
 */
let trail = [];

/**
 * The narrowest of the pieces that cover the extent.
 * @type {(pieces: Piece[], extent: Extent) => Piece | undefined}
 */
function narrowest(pieces, extent) {
  return pieces
    .filter((piece) => covers(piece, extent))
    .sort((a, b) => size(a) - size(b))[0];
}

/**
 * Shows a piece, and the marked ones just after it if they fit. Only the column scrolls.
 * @type {(column: Column, piece: Piece) => void}
 */
function reveal({ code, pieces }, piece) {
  const { offsetTop: top, offsetLeft: left } = piece.element;
  let [right, bottom] = [left, top];
  for (const { element } of pieces
    .slice(pieces.indexOf(piece))
    .slice(0, LONGEST_RUN)) {
    if (element !== piece.element && !element.matches(".marked")) break;
    right = Math.max(right, element.offsetLeft + element.offsetWidth);
    bottom = element.offsetTop + element.offsetHeight;
  }
  if (
    top < code.scrollTop ||
    bottom + MARGIN > code.scrollTop + code.clientHeight
  )
    code.scrollTop =
      top - Math.max(MARGIN, (code.clientHeight - (bottom - top)) / 2);
  code.scrollLeft = Math.min(left - MARGIN, right + MARGIN - code.clientWidth);
}

/** @type {(column: Column, piece: Piece | undefined) => void} */
function moveCursor(column, piece) {
  column.cursor?.element.classList.remove("cursor");
  column.cursor = piece;
  piece?.element.classList.add("cursor");
}

/**
 * Moves the cursor to a piece that may be out of view.
 * @type {(column: Column, piece: Piece | undefined) => void}
 */
function goTo(column, piece) {
  moveCursor(column, piece);
  if (piece) reveal(column, piece);
}

/**
 * The first piece of each run of marked ones.
 * @type {(column: Column) => Piece[]}
 */
function matchesIn(column) {
  // A label or a comment does not end a run.
  const visible = column.pieces.filter(
    (piece) =>
      isVisible(piece) && !piece.element.matches(".comment:not(.marked)"),
  );
  const marked = new Set(column.marked);
  return visible.filter((piece, i) => {
    const previous = visible[i - 1];
    return marked.has(piece) && !(previous && marked.has(previous));
  });
}

/**
 * Marks a column, and yields the piece to show.
 * @type {(column: Column, extent: Extent, uses: Extent[]) => Piece | undefined}
 */
function mark(column, extent, uses) {
  const wanted = [extent, ...uses];
  column.marked = column.pieces.filter((piece) =>
    wanted.some((outer) => covers(outer, piece.name ?? piece)),
  );
  for (const { element } of column.marked) element.classList.add("marked");
  const matches = matchesIn(column);
  if (matches.length > 0) {
    column.status.textContent =
      matches.length === 1 ? "1 match" : `${String(matches.length)} matches`;
    return matches[0];
  }
  const nearest = narrowest(column.pieces, extent);
  for (const piece of column.pieces)
    if (piece.start === nearest?.start && piece.end === nearest.end)
      piece.element.classList.add("around");
  column.status.classList.add("none");
  column.status.textContent = column.code.closest(".cut")
    ? "No match in the part that is shown"
    : nearest
      ? "No match; the code around it is shaded"
      : "No match";
  return nearest;
}

function clear() {
  for (const element of all(document, ".marked, .around, .none"))
    element.classList.remove("marked", "around", "none");
  for (const column of columns) {
    column.marked = [];
    column.status.textContent = "";
  }
  choice.textContent = invitation;
}

/**
 * Says in words what is chosen, also to a screen reader.
 * @type {(extent: Extent, uses: Extent[]) => void}
 */
function announce(extent, uses) {
  const words = Array.from(
    source.slice(extent.start, extent.end).join("").replace(/\s+/g, " "),
  );
  const quote = document.createElement("code");
  quote.textContent =
    words.slice(0, LONGEST_QUOTE).join("") +
    (words.length > LONGEST_QUOTE ? "…" : "");
  const line =
    source.slice(0, extent.start).filter((code) => code === "\n").length + 1;
  if (words.length === 0)
    choice.textContent =
      "This comes from past the end of the source that is shown.";
  else
    choice.replaceChildren(
      quote,
      ` in line ${String(line)}${uses.length > 0 ? ", and the uses of its name" : ""}`,
    );
}

/**
 * Shows the end of the trail. The column in which it was chosen stays put.
 * @type {(origin: Column, uses?: Extent[]) => void}
 */
function show(origin, uses = []) {
  clear();
  const extent = trail.at(-1);
  if (!extent) return;
  announce(extent, uses);
  const firsts = columns.map((column) => mark(column, extent, uses));
  columns.forEach((column, i) => {
    if (column !== origin) goTo(column, firsts[i]);
  });
}

/** @type {(column: Column, piece: Piece | undefined) => void} */
function choose(column, piece) {
  if (!piece) return;
  trail = [piece];
  moveCursor(column, piece);
  show(column, piece.element.dataset.uses?.split(" ").map(parseExtent));
  piece.element.scrollIntoView({ block: "nearest", inline: "nearest" });
}

/** @type {(column: Column) => void} */
function unchoose(column) {
  trail = [];
  show(column);
}

/** @type {(column: Column) => void} */
function widen(column) {
  const extent = trail.at(-1);
  const wider =
    extent &&
    narrowest(
      everyPiece.filter((piece) => size(piece) > size(extent)),
      extent,
    );
  if (wider) trail.push(wider);
  show(column);
}

/** @type {(column: Column) => void} */
function narrow(column) {
  if (trail.length > 1) trail.pop();
  show(column);
}

/**
 * The visible pieces after the cursor, or before it, the nearest first.
 * @type {(column: Column, forward: boolean) => Piece[]}
 */
function beyondCursor({ pieces, cursor }, forward) {
  if (!cursor) return pieces.filter(isVisible);
  const at = pieces.indexOf(cursor);
  return (
    forward ? pieces.slice(at + 1) : pieces.slice(0, at).reverse()
  ).filter(isVisible);
}

/**
 * The piece of the next or the previous line that is nearest to the cursor.
 * @type {(column: Column, forward: boolean) => Piece | undefined}
 */
function onOtherLine(column, forward) {
  const { cursor } = column;
  const others = beyondCursor(column, forward).filter(
    (piece) => !cursor || lineOf(piece) !== lineOf(cursor),
  );
  /** @type {(piece: Piece) => number} */
  const distance = (piece) =>
    Math.abs(piece.element.offsetLeft - (cursor?.element.offsetLeft ?? 0));
  const [first] = others;
  return others
    .filter((piece) => first && lineOf(piece) === lineOf(first))
    .sort((a, b) => distance(a) - distance(b))[0];
}

/** @type {(column: Column) => void} */
function nextMatch(column) {
  const matches = matchesIn(column);
  const later = new Set(beyondCursor(column, true));
  goTo(
    column,
    matches.find((piece) => later.has(piece)) ?? matches[0] ?? column.cursor,
  );
}

/** @type {Record<string, (column: Column) => void>} */
const KEYS = {
  arrowright: (column) => {
    choose(column, beyondCursor(column, true)[0]);
  },
  arrowleft: (column) => {
    choose(column, beyondCursor(column, false)[0]);
  },
  arrowdown: (column) => {
    choose(column, onOtherLine(column, true));
  },
  arrowup: (column) => {
    choose(column, onOtherLine(column, false));
  },
  enter: (column) => {
    choose(column, column.cursor);
  },
  "+": widen,
  "=": widen,
  "-": narrow,
  n: nextMatch,
  escape: unchoose,
};

/**
 * A drag chooses the narrowest piece that covers all that it touched.
 * @type {(column: Column, selection: Range) => void}
 */
function chooseDragged(column, selection) {
  const touched = column.pieces.filter((piece) => {
    const text = piece.element.firstChild;
    return (
      text instanceof Text &&
      isVisible(piece) &&
      selection.intersectsNode(text) &&
      !(
        text === selection.startContainer &&
        selection.startOffset === text.length
      ) &&
      !(text === selection.endContainer && selection.endOffset === 0)
    );
  });
  if (touched.length === 0) return;
  const hull = {
    start: touched.reduce(
      (least, piece) => Math.min(least, piece.start),
      Infinity,
    ),
    end: touched.reduce((most, piece) => Math.max(most, piece.end), 0),
  };
  trail = [narrowest(everyPiece, hull) ?? hull];
  show(column);
}

for (const column of columns) {
  column.code.addEventListener("click", (event) => {
    const selection = getSelection();
    if (selection && !selection.isCollapsed) {
      chooseDragged(column, selection.getRangeAt(0));
      return;
    }
    const piece = column.pieces.find(({ element }) => element === event.target);
    if (piece) choose(column, piece);
    else unchoose(column);
  });
  column.code.addEventListener("keydown", (event) => {
    const action = KEYS[event.key.toLowerCase()];
    if (action && !event.ctrlKey && !event.metaKey && !event.altKey) {
      event.preventDefault();
      action(column);
    }
  });
}

for (const section of all(document, ".column")) {
  const heading = one(section, "button");
  heading.addEventListener("click", () => {
    heading.ariaExpanded = String(!section.classList.toggle("folded"));
    const column = columns.find(({ code }) => section.contains(code));
    if (column?.cursor) reveal(column, column.cursor);
  });
}
