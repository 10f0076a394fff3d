const orderTime = ({ start, window }) => `at ${start}, window ${window}`;

/** A driver's sheet as blocks of rows, for the screen or for paper. A page may end between two blocks. */
class SheetRows {
  /** So many orders fill whole lines of a list in one, two or three columns, and never a page. */
  static ordersInBlock = 6;
  static news = new Map(
    (plan.repair?.changes ?? []).filter(({ kind }) => kind === "added" || kind === "moved").map(({ kind, shipment }) => [shipment, kind]),
  );

  constructor(route, onPaper) {
    Object.assign(this, { route, onPaper, blocks: [], findable: [{ texts: [route.name, route.driver] }] });
    const hasWindows = route.stops.some((stop) => stop.hours || (stop.number && stop.orders.some((order) => order.window)));
    this.columns = [
      ["Stop", "num"],
      plan.timed && ["Time", "when"],
      hasWindows && ["Window", "window"],
      ["Customer", "who"],
      ["Orders", "what"],
      onPaper ? ["Name and signature", "sign"] : ["On board", "aboard"],
      !onPaper && [plan.unit ? `Driven, ${plan.unit}` : "Driven", "driven"],
    ].filter(Boolean);
    let trip = 0;
    route.stops.forEach((stop, index) => {
      const next = route.stops[index + 1];
      // A start needs no row of its own where the loading begins there and then.
      if (stop.kind === "start" && next?.kind === "load" && next.hub === stop.hub) {
        Object.assign(next, { arrive: next.arrive ?? stop.leave, info: next.info ?? stop.info });
        return;
      }
      const heading = route.trips > 1 && stop.trip > trip && `Trip ${stop.trip}`;
      trip = stop.trip;
      if (heading && stop.kind !== "load") this.add(this.wideRow("trip", heading), { leads: true });
      if (stop.number) this.addCustomer(stop);
      else this.addBase(stop, stop.kind === "load" && heading);
    });
  }

  /** `above` are rows that come before the columns' headings. */
  table(blocks, above = []) {
    const headings = html("tr", { class: "headings" }, this.columns.map(([heading, kind]) => html("th", { class: kind }, heading)));
    const widths = html("colgroup", {}, this.columns.map(([, kind]) => html("col", { class: kind })));
    return html("table", { class: "stops" }, widths, html("thead", {}, above, headings), blocks.map(({ node }) => node));
  }

  wideRow(kind, ...children) {
    return html("tr", { class: kind }, html("td", { colspan: this.columns.length }, children));
  }

  /** A block that `leads` stays with the next. One that is `partOf` a list says so at the top of a page. */
  add(row, traits = {}) {
    this.blocks.push({ node: html("tbody", {}, row), ...traits });
  }

  addRow(stop, cells, orders, traits) {
    const row = html("tr", { class: stop.kind }, this.columns.map(([, kind]) => html("td", { class: kind }, cells[kind])));
    const texts = [stop, ...orders].flatMap((own) => [own.id, own.hub, own.name, ...(own.info ?? []).map(([, text]) => text)]);
    this.findable.push({ node: row, texts });
    this.add(row, traits);
    return row;
  }

  static inBlocks(orders) {
    const size = SheetRows.ordersInBlock;
    return Array.from({ length: Math.ceil(orders.length / size) }, (_, index) => orders.slice(index * size, (index + 1) * size));
  }

  static orderName({ id, late }) {
    const kind = SheetRows.news.get(id);
    const breach = plan.breaches.some(({ shipment }) => shipment === id) && html("span", { class: "tag breach" }, "breaks a rule");
    return [html("bdi", { class: "id" }, id), kind && html("span", { class: `tag ${kind}` }, kind), late && html("span", { class: "tag late" }, `${late} late`), breach];
  }

  /** The cells that every kind of stop has. */
  cellsOf(stop, windows) {
    const arrive = stop.kind === "start" ? stop.leave : stop.arrive;
    const leave = stop.kind !== "end" && stop.leave !== arrive && stop.leave;
    const lines = (text, attributes) => text.split(/ (?=or )/).map((line) => html("div", attributes, line));
    const small = (text) => html("div", { class: "soft" }, text);
    return {
      when: [arrive && html("b", {}, arrive), stop.wait && small(`wait ${stop.wait}`), leave && small(`leave ${leave}`)],
      window: [windows.map((text) => lines(text, {})), stop.hours && lines(`open ${stop.hours}`, { class: "hours" })],
      aboard: stop.load,
      driven: stop.odometer !== undefined && money(stop.odometer),
    };
  }

  /** On paper, coordinates stand in for a missing address. */
  place(stop, title) {
    const info = stop.info ?? [];
    const addressed = info.some(([name]) => name.toLowerCase() === "address");
    const linked = !this.onPaper && stop.geo && stop.kind !== "rest";
    const otherName = stop.number && !stop.hub.startsWith(stop.name) && !addressed && !stop.orders.some(({ id }) => id === stop.hub);
    return [
      linked && html("a", { class: "geo", href: stop.geo, title: stop.degrees }, "Map"),
      html("b", {}, html("bdi", {}, title)),
      otherName && html("div", { class: "text" }, stop.hub),
      this.onPaper && stop.number && !addressed && stop.degrees && html("div", { class: "soft" }, stop.degrees),
      textLines(info),
    ];
  }

  addCustomer(stop) {
    const windows = [...new Set(stop.orders.map((order) => order.window))];
    const line = (order) =>
      html(
        "div",
        { class: "order" },
        html("span", { class: `verb ${order.partner ? "relay" : order.verb.toLowerCase()}` }, order.verb),
        " ",
        SheetRows.orderName(order),
        " ",
        html("span", { class: "amount" }, order.amount),
        order.partner && html("div", { class: "partner" }, order.partner),
        windows.length > 1 && order.window && html("div", { class: "soft" }, orderTime(order)),
        textLines(order.info),
      );
    SheetRows.inBlocks(stop.orders).forEach((orders, index) => {
      const own = [...new Set(orders.map((order) => order.window))].filter(Boolean);
      const cells = this.cellsOf(stop, own);
      Object.assign(cells, { num: html("span", {}, String(stop.number)), who: this.place(stop, stop.name), what: orders.map(line) });
      if (index > 0) Object.assign(cells, { num: "", when: "", who: html("span", { class: "soft" }, `Stop ${stop.number}, continued`) });
      this.addRow(stop, cells, orders);
    });
  }

  addBase(stop, trip) {
    const where = stop.interrupts ? " during the stop above" : stop.name ? ` at ${stop.name}` : stop.kind === "rest" ? " on the road" : "";
    const title = (trip ? `${trip}: ${stop.verb.toLowerCase()}` : stop.verb) + where;
    const what = stop.orders.length > 0 && [html("b", {}, counted(stop.orders.length, "order")), " ", html("span", { class: "amount" }, stop.total)];
    const row = this.addRow(stop, { ...this.cellsOf(stop, []), who: this.place(stop, title), what }, [], { leads: Boolean(what) });
    row.classList.add(...(trip ? ["base", "opens"] : ["base"]));
    // Nobody signs here, and with no opening hours the times have two columns.
    for (const [kind, spare] of [["what", "sign"], ["when", !stop.hours && "window"]]) {
      const cell = spare && row.querySelector(`td.${spare}`);
      if (cell) row.querySelector(`td.${kind}`).colSpan = 2;
      if (cell) cell.remove();
    }
    const item = (order) => {
      const node = html(
        "li",
        {},
        html("span", { class: "for" }, order.number && `${stop.kind === "load" ? "for" : "from"} ${order.number}`),
        html(
          "div",
          {},
          SheetRows.orderName(order),
          order.customer && order.customer !== order.id && [" ", html("bdi", {}, order.customer)],
          " ",
          html("span", { class: "amount" }, order.amount),
          stop.kind === "load" && order.trip > stop.trip && [" ", html("span", { class: "later" }, `(trip ${order.trip})`)],
          order.aboard && stop.verb !== "On board" && html("div", { class: "soft" }, "on board already"),
          order.aboard && !order.number && stop.kind === "load" && html("div", { class: "soft" }, "for no stop on this sheet"),
          order.partner && html("div", { class: "partner" }, order.partner),
          order.window && html("div", { class: "soft" }, orderTime(order)),
          textLines(order.info),
        ),
      );
      this.findable.push({ node, texts: [order.id, order.customer] });
      return node;
    };
    for (const orders of SheetRows.inBlocks(stop.orders)) this.add(this.wideRow("list", html("ul", {}, orders.map(item))), { partOf: title });
  }
}

/** What a driver needs to know of the whole route. It has no costs. */
function sheetFacts(route) {
  const distance = `${plan.unit ? "" : "distance "}${distanceText(route.distance)}`;
  const texts = route.info.map(([name, text]) => `${name}: ${text}`);
  const facts = [stopsText(route), counted(route.shipments, "order"), distance, overtimeText(route), route.capacity && `capacity ${route.capacity}`, ...texts];
  return facts.filter(Boolean).join(" · ");
}

function drawSheets() {
  for (const route of plan.routes) {
    const rows = new SheetRows(route, false);
    route.findable = rows.findable;
    const facts = html("p", { class: "soft" }, route.date && `${route.date} · `, sheetFacts(route));
    const breaches = plan.concerns
      .filter(({ kind, truck }) => kind === "broken rule" && truck === route.name)
      .map(({ text }) => html("p", {}, html("span", { class: "tag breach" }, "breaks a rule"), text));
    const sheet = html("section", { class: "sheet" }, html("h2", { class: "name" }, truckTitle(route)), facts, breaches, rows.table(rows.blocks));
    byId("sheets").append(belongsTo(route.name, sheet));
  }
}
