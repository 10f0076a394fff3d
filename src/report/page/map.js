/** A path of relative lines, with the points left out that are nearer than `least` to the last one kept. */
function coarsened(path, least) {
  const [start, ...steps] = path.split("l");
  let [coarse, x, y] = [start, 0, 0];
  for (const step of steps) {
    const gap = step.indexOf(" ");
    x += Number(step.slice(0, gap));
    y += Number(step.slice(gap));
    if (x * x + y * y < least * least) continue;
    coarse += `l${x} ${y}`;
    x = y = 0;
  }
  return x || y ? `${coarse}l${x} ${y}` : coarse;
}

function pointsOf(path) {
  let [x, y] = [0, 0];
  return path.slice(1).split("l").map((step) => {
    const gap = step.indexOf(" ");
    return [(x += Number(step.slice(0, gap))), (y += Number(step.slice(gap)))];
  });
}

/** Roads and routes are drawn once, and moved as a whole. Markers keep their size, so each view redraws them. */
class RouteMap {
  constructor(onPick) {
    this.canvas = byId("canvas");
    this.world = byId("world");
    this.route = null;
    this.lines = [];
    this.drawWorld();
    this.listen(onPick);
    this.fit();
    new ResizeObserver(() => this.canvas.clientWidth > 0 && this.fit()).observe(this.canvas);
  }

  drawWorld() {
    const { map, repair } = plan;
    for (const kind of ["minor", "major"]) this.world.append(svg("path", { class: kind, d: map[kind] }));
    for (const { name, path } of repair?.before ?? []) {
      this.world.append(belongsTo(name, fill(this.line(name, path, "old"), {}, [svg("title", {}, `${name}, before`)])));
    }
    for (const route of plan.routes) {
      const dots = route.work.map(({ at }) => (at ? `M${at[0]} ${at[1]}h0` : "")).join("");
      const parts = [this.line(route.name, route.path, "line"), svg("path", { class: "dots", d: dots })];
      route.drawn = belongsTo(route.name, svg("g", { class: "route" }, svg("title", {}, route.name), parts));
      this.world.append(route.drawn);
    }
    this.world.append(svg("path", { class: "closed", d: map.closed }, svg("title", {}, "Closed")));
    const credit = plan.credit && html("a", { href: "https://www.openstreetmap.org/copyright" }, plan.credit);
    fill(byId("map-note"), {}, [
      map.schematic && "A sketch from the distances: the problem has no coordinates. ",
      map.straight && "Straight lines from stop to stop. ",
      !map.straight && repair?.straight && "Old routes are straight lines. ",
      credit,
    ]);
    if (!repair) return;
    byId("views").hidden = false;
    for (const button of byId("views").children) button.onclick = () => this.show(button.dataset.view);
    this.show("both");
  }

  line(name, path, kind) {
    const node = svg("path", { class: kind });
    this.lines.push({ name, path, node });
    return node;
  }

  /** Many long routes take seconds to paint in full, so from afar only the selected one has all its bends. */
  setDetail() {
    const heavy = this.lines.reduce((sum, { path }) => sum + path.length, 0) > 500000;
    const least = heavy ? 4 ** Math.floor(Math.log(8 / this.scale) / Math.log(4)) : 0;
    for (const line of this.lines) {
      const own = line.name === this.route?.name || least < 16 ? 0 : least;
      if (line.least !== own) line.node.setAttribute("d", own ? coarsened(line.path, own) : line.path);
      line.least = own;
    }
  }

  show(view) {
    byId("map").dataset.shows = view;
    for (const button of byId("views").children) button.setAttribute("aria-pressed", button.dataset.view === view);
    byId("view-key").hidden = view !== "both";
    if (this.scale) this.drawMarkers();
  }

  listen(onPick) {
    const { canvas } = this;
    const pointers = new Map();
    let moved = 0;
    const local = (event) => {
      const box = canvas.getBoundingClientRect();
      return [event.clientX - box.left, event.clientY - box.top];
    };
    canvas.onpointerdown = (event) => {
      pointers.set(event.pointerId, local(event));
      moved = 0;
    };
    canvas.onpointerup = canvas.onpointercancel = canvas.onpointerleave = (event) => pointers.delete(event.pointerId);
    canvas.onpointermove = (event) => {
      if (!pointers.has(event.pointerId)) return;
      const [from, to] = [pointers.get(event.pointerId), local(event)];
      const other = [...pointers.values()].find((point) => point !== from);
      const apart = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);
      pointers.set(event.pointerId, to);
      moved += apart(from, to);
      if (other) return this.zoom(apart(to, other) / (apart(from, other) || 1), other);
      this.place(this.x + to[0] - from[0], this.y + to[1] - from[1], this.scale);
    };
    canvas.onclick = (event) => moved < 5 && onPick(event.target.closest("[data-truck]")?.dataset.truck);
    const wheel = (event) => {
      event.preventDefault();
      this.zoom(event.deltaY < 0 ? 1.25 : 0.8, local(event));
    };
    canvas.addEventListener("wheel", wheel, { passive: false });
    byId("zoom-in").onclick = () => this.zoom(1.6);
    byId("zoom-out").onclick = () => this.zoom(1 / 1.6);
    byId("zoom-fit").onclick = () => this.fit();
  }

  select(route) {
    this.route = route;
    if (route) this.world.insertBefore(route.drawn, this.world.querySelector(".closed"));
    this.fit();
  }

  fit() {
    const own = this.route?.drawn.getBBox();
    const [width, height] = plan.map.size;
    const box = own && own.width + own.height > 0 ? own : { x: 0, y: 0, width, height };
    const [across, down] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const room = (pixels, length) => Math.max(pixels - 100, 50) / Math.max(length, 2000);
    const scale = Math.min(room(across, box.width), room(down, box.height));
    this.place(across / 2 - scale * (box.x + box.width / 2), down / 2 - scale * (box.y + box.height / 2), scale);
  }

  zoom(factor, [x, y] = [this.canvas.clientWidth / 2, this.canvas.clientHeight / 2]) {
    const by = Math.min(Math.max(this.scale * factor, 0.002), 5) / this.scale;
    this.place(x + (this.x - x) * by, y + (this.y - y) * by, this.scale * by);
  }

  place(x, y, scale) {
    Object.assign(this, { x, y, scale });
    this.world.setAttribute("transform", `translate(${x} ${y}) scale(${scale})`);
    this.setDetail();
    this.drawMarkers();
    this.drawScale(plan.map.unit * scale);
  }

  /** `pixels` are those of a kilometre or a mile. */
  drawScale(pixels) {
    if (!pixels) return;
    const [large, small, parts] = plan.unit === "miles" ? ["mi", "ft", 5280] : ["km", "m", 1000];
    const [word, each] = pixels > 110 ? [small, pixels / parts] : [large, pixels];
    const length = roundDown(110 / each);
    Object.assign(byId("scale"), { hidden: false, textContent: `${plain(length)} ${word}` });
    byId("scale").style.width = `${length * each}px`;
  }

  /** Arrowheads at even distances along the routes in view, or along the chosen one. */
  arrows() {
    const kind = byId("map").dataset.shows === "before" ? "old" : "line";
    const lines = this.lines.filter(({ name, path, node }) => path && node.classList.contains(kind) && (selected === undefined || name === selected));
    const [across, down] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const spacing = selected === undefined ? 190 : 80;
    if (selected === undefined && document.body.classList.contains("crowded")) return [];
    return lines.map((line) => {
      line.points ??= pointsOf(line.path);
      let [d, left, count] = ["", spacing / 2, 0];
      for (let index = 1; index < line.points.length && count < 300; ++index) {
        const [from, to] = [line.points[index - 1], line.points[index]];
        const length = this.scale * Math.hypot(to[0] - from[0], to[1] - from[1]);
        const [dx, dy] = [0, 1].map((axis) => (this.scale * (to[axis] - from[axis])) / length);
        for (; left < length; left += spacing) {
          const [x, y] = [this.x + this.scale * from[0] + dx * left, this.y + this.scale * from[1] + dy * left];
          if (x < 0 || y < 0 || x > across || y > down) continue;
          d += `M${x + 6 * dx} ${y + 6 * dy}l${-11 * dx + 5 * dy} ${-11 * dy - 5 * dx}l${-10 * dy} ${10 * dx}z`;
          ++count;
        }
        left -= length;
      }
      return svg("path", { class: "arrows", d, style: `fill:${trucks.get(line.name).colour}` });
    });
  }

  /** A marker that finds no free place is left out, until the view is closer. */
  drawMarkers() {
    const markers = svg("g", { id: "markers" }, this.arrows());
    const [across, down] = [this.canvas.clientWidth, this.canvas.clientHeight];
    const taken = [];
    const add = (at, left, right, make, lower = 0) => {
      if (!at || taken.length >= 250) return false;
      const [x, y] = [this.x + this.scale * at[0], this.y + this.scale * at[1]];
      const covers = ([from, to, level]) => x + left < to && x + right > from && Math.abs(y + lower - level) < 17;
      if (x < 0 || y < 0 || x + right > across || y > down || taken.some(covers)) return false;
      taken.push([x + left, x + right, y + lower]);
      markers.append(svg("g", { transform: `translate(${x} ${y})` }, make()));
      return true;
    };
    const stops = (this.route ? [this.route] : plan.routes).flatMap((route) => route.stops);
    // A dock has a diamond around whatever else is drawn there.
    const docks = new Map(stops.filter(({ at, orders }) => at && orders.some(({ partner }) => partner)).map(({ at }) => [String(at), at]));
    for (const [x, y] of docks.values()) {
      markers.append(svg("path", { class: "dock", d: `M${this.x + this.scale * x} ${this.y + this.scale * y}m0-16l16 16-16 16-16-16z` }));
    }
    for (const { at, kind } of stops) {
      if (kind !== "customer" && kind !== "rest") add(at, -7, 7, () => svg("path", { class: "base", d: "M-6-6h12v12h-12z" }));
    }
    const calls = new Map();
    for (const stop of this.route?.work ?? []) calls.set(String(stop.at), [...(calls.get(String(stop.at)) ?? []), stop]);
    for (const own of calls.values()) {
      const label = own.slice(0, 3).map(({ number }) => number).join(", ") + (own.length > 3 ? "…" : "");
      const action = own.some(({ orders }) => orders.some(({ verb }) => verb === "Collect" || verb === "Take over")) ? "pickup" : "delivery";
      const half = Math.max(9, 3 * label.length + 3);
      const pin = () => [
        svg("rect", { class: `pin ${action}`, x: -half, y: -9, width: 2 * half, height: 18, rx: 9 }),
        svg("text", { class: `number ${action}`, y: 3.5 }, label),
      ];
      // Neighbours step aside, on a short line to their place.
      for (const [right, below] of [[0, 0], [0, -1], [0, 1], [1, 0], [-1, 0], [1, -1], [-1, 1], [-1, -1], [1, 1]]) {
        const [x, y] = [right * (half + 11), below * 20];
        const aside = () => [svg("path", { class: "pin", d: `M0 0L${x * 0.6} ${y * 0.6}` }), svg("g", { transform: `translate(${x} ${y})` }, pin())];
        if (add(own[0].at, x - half, x + half, right || below ? aside : pin, y)) break;
      }
    }
    for (const { at } of plan.unserved) add(at, -6, 6, () => svg("path", { class: "missed", d: "M-5-5l10 10m0-10l-10 10" }));
    const inView = new Map();
    for (const { name, at } of stops) {
      const within = (axis, origin, size) => Math.abs(origin + this.scale * at[axis] - size / 2) < size / 2;
      if (at && within(0, this.x, across) && within(1, this.y, down)) inView.set(name, at);
    }
    for (const [whole, at] of inView.size <= 60 ? inView : []) {
      const name = whole.length > 28 ? `${whole.slice(0, 27)}…` : whole;
      add(at, 13, 13 + 6 * name.length, () => svg("text", { class: "place", x: 13, y: 4 }, name));
    }
    if (this.route) markers.style.setProperty("--colour", trucks.get(this.route.name).colour);
    byId("markers").replaceWith(markers);
  }
}
