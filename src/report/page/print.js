/*
 * No browser numbers pages afresh for each truck, so the sheets are divided into pages here, just before printing.
 * A page's size fits both A4 and Letter.
 */
const pageHeight = (253 * 96) / 25.4;

function dateOf(route) {
  if (route.date) return route.date;
  const day = byId("date").valueAsDate;
  return day ? `${day.toLocaleDateString("en", { weekday: "short", timeZone: "UTC" })} ${byId("date").value}` : "";
}

/** The heading and the foot belong to the table, so that they are repeated if one stop outgrows a page. */
function printedPage(rows, blocks, number, count) {
  const { route } = rows;
  const blank = (label) => html("span", { class: "blank" }, label);
  const now = new Date();
  const today = new Date(now - now.getTimezoneOffset() * 60000).toISOString().slice(0, 16).replace("T", " ");
  const date = dateOf(route);
  const heading = rows.wideRow(
    "top",
    html("div", {}, html("h2", {}, truckTitle(route)), date ? html("b", {}, date) : blank("Date"), html("b", {}, `Page ${number} of ${count}`)),
    html("p", {}, sheetFacts(route)),
  );
  const foot = rows.wideRow("bottom", html("div", {}, !route.driver && blank("Driver"), blank("Driver's signature"), html("span", { class: "soft" }, `Printed ${today}`)));
  return html("section", { class: "page" }, fill(rows.table(blocks, [heading]), {}, [html("tfoot", {}, foot)]));
}

/** Lays a sheet out as one long page, and cuts it by what that measures. */
function pagesOf(route) {
  const rows = new SheetRows(route, true);
  const continued = (title) => ({ node: html("tbody", {}, rows.wideRow("trip", `${title}, continued`)) });
  const sample = continued("Load");
  const whole = byId("pages").appendChild(printedPage(rows, [...rows.blocks, sample], 99, 99));
  const heightOf = (node) => node.getBoundingClientRect().height;
  const heights = rows.blocks.map(({ node }) => heightOf(node));
  const room = pageHeight - heightOf(whole.querySelector("thead")) - heightOf(whole.querySelector("tfoot"));
  const reminder = heightOf(sample.node);
  whole.remove();

  const pages = [[]];
  let used = 0;
  rows.blocks.forEach((block, index) => {
    let needed = heights[index];
    for (let next = index; rows.blocks[next]?.leads; next++) needed += heights[next + 1] ?? 0;
    if (used > 0 && used + needed > room && !rows.blocks[index - 1].leads) {
      pages.push(block.partOf ? [continued(block.partOf)] : []);
      used = block.partOf ? reminder : 0;
    }
    pages.at(-1).push(block);
    used += heights[index];
  });
  return pages.map((blocks, index) => printedPage(rows, blocks, index + 1, pages.length));
}

/** `chosenRoutes` gives those to print. */
function preparePrinting(chosenRoutes) {
  const makePages = () => {
    byId("pages").replaceChildren();
    const pages = chosenRoutes().flatMap(pagesOf);
    fill(byId("pages"), {}, pages.length > 0 ? pages : ["No truck is used."]);
  };
  window.addEventListener("beforeprint", makePages);
  matchMedia("print").addEventListener("change", ({ matches }) => matches && makePages());
  byId("dating").hidden = plan.routes.every((route) => route.date);
  byId("print").onclick = () => window.print();
}
