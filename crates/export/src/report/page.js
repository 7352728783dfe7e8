// Sorts the table of designs, and shows the panels of the row that is chosen in it or in a plot.
"use strict";

function link(box, chosen) {
  const body = box.querySelector("tbody");
  const panels = new Map();

  function choose(number) {
    const shown = chosen.dataset.shows;
    if (number !== shown) {
      panels.set(shown, [...chosen.childNodes]);
      const template = document.getElementById(`row-${number}`);
      chosen.replaceChildren(...(panels.get(number) ?? template.content.childNodes));
      chosen.dataset.shows = number;
    }
    for (const element of document.querySelectorAll("[data-row]")) {
      element.classList.toggle("chosen", element.dataset.row === number);
    }
    for (const row of body.rows) {
      const isChosen = row.dataset.row === number;
      row.tabIndex = isChosen ? 0 : -1;
      row.setAttribute("aria-current", isChosen);
    }
    reveal(body.querySelector(".chosen"));
  }

  // Scrolls the table alone, so that the page stays where the reader has it.
  function reveal(row) {
    const top = row.offsetTop - box.querySelector("thead").offsetHeight;
    const bottom = row.offsetTop + row.offsetHeight - box.clientHeight;
    if (box.scrollTop > top || box.scrollTop < bottom) box.scrollTop = (top + bottom) / 2;
  }

  function sort(heading) {
    const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
    for (const other of heading.parentNode.cells) other.removeAttribute("aria-sort");
    heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
    const numeric = heading.cellIndex === 0 || heading.classList.contains("n");
    const text = (row) => row.cells[heading.cellIndex].textContent.trim();
    const compare = (a, b) =>
      numeric ? parseFloat(a) - parseFloat(b) : a.localeCompare(b, "en", { numeric: true });
    // Empty cells go last either way.
    const order = (a, b) => (a && b ? sign * compare(a, b) : !a - !b);
    body.append(...[...body.rows].sort((a, b) => order(text(a), text(b))));
    box.scrollTop = 0;
  }

  document.addEventListener("click", ({ target }) => {
    const heading = target.closest("#designs thead th");
    const row = target.closest("[data-row]");
    if (heading) sort(heading);
    else if (row) choose(row.dataset.row);
  });

  body.addEventListener("keydown", (event) => {
    const row = event.target.closest("tr");
    const next = {
      ArrowDown: row.nextElementSibling,
      ArrowUp: row.previousElementSibling,
      Home: body.firstElementChild,
      End: body.lastElementChild,
    }[event.key];
    if (!next) return;
    event.preventDefault();
    choose(next.dataset.row);
    next.focus({ preventScroll: true });
  });

  document.documentElement.classList.add("scripted");
  choose(chosen.dataset.shows);
}

const designs = document.getElementById("designs");
if (designs) link(designs, document.getElementById("chosen"));
