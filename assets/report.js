for (const map of document.querySelectorAll(".heat-map")) {
  const { axes, entries } = JSON.parse(map.querySelector("script").textContent);
  const selects = [...map.querySelectorAll("select")];
  const add = (parent, tag, text = "") =>
    Object.assign(parent.appendChild(document.createElement(tag)), { textContent: text });

  const draw = () => {
    const [down, across] = selects.map((select) => axes[select.selectedIndex]);
    // Several variants of one entry count once in a cell.
    const cells = down.titles.map(() => across.titles.map(() => new Set()));
    entries.forEach((entry, variant) => {
      for (const row of down.byRow[variant])
        for (const column of across.byRow[variant]) cells[row][column].add(entry);
    });
    const counts = cells.map((line) => line.map(({ size }) => size));
    const most = Math.max(1, ...counts.flat());

    const table = document.createElement("table");
    const head = add(table, "tr");
    add(head, "td");
    for (const title of across.titles) add(head, "th", title).scope = "col";
    counts.forEach((amounts, row) => {
      const line = add(table, "tr");
      add(line, "th", down.titles[row]).scope = "row";
      for (const amount of amounts) add(line, "td", amount || "").style.setProperty("--heat", amount / most);
    });
    const cut = [...new Set([down, across])].filter(({ hidden }) => hidden > 0);
    if (cut.length > 0)
      add(
        table,
        "caption",
        `Rarest left out: ${cut.map(({ name, hidden }) => `${hidden} of ${name}`).join(", ")}.`,
      );
    map.querySelector(".grid").replaceChildren(table);
  };
  map.addEventListener("change", draw);
  draw();
}
