/** Each truck's load and doings: against time or, where the problem has none, against the distance driven. */
function drawTimelines(onPick) {
  const moments = (stop) => stop.times ?? [stop.odometer, stop.odometer, stop.odometer];
  const driven = plan.routes.filter((route) => route.stops.length > 0);
  const first = driven.reduce((least, route) => Math.min(least, moments(route.stops[0])[0]), Infinity);
  const last = driven.reduce((most, route) => Math.max(most, moments(route.stops.at(-1))[2]), first);
  const span = last - first || 1;
  const across = (moment) => (1000 * (moment - first)) / span;

  function chart({ stops }) {
    const shapes = { room: "", load: "", drive: "", wait: "", serve: "", rest: "" };
    const bar = (kind, from, to, top, height, least = 0) => {
      const width = Math.max(across(to) - across(from), least).toFixed(2);
      if (width > 0 && height > 0) shapes[kind] += `M${across(from).toFixed(2)} ${top}h${width}v${height}h-${width}z`;
    };
    stops.forEach((stop, index) => {
      const [arrival, start, departure] = moments(stop);
      const next = stops[index + 1] ? moments(stops[index + 1]) : [departure, departure];
      const height = Math.round(260 * Math.min(stop.fill, 1)) / 10;
      bar("load", start, next[1], 26 - height, height);
      bar("drive", departure, next[0], 32, 4);
      bar("wait", arrival, start, 30, 8);
      if (stop.action === "break") bar("rest", start, departure, 29, 10, 2);
      if (stop.number) bar("serve", start, departure, 29, 10, stops.length > 200 ? 0.15 : 2);
    });
    if (stops.length > 0) bar("room", moments(stops[0])[0], moments(stops.at(-1))[2], 0, 26);
    const paths = Object.entries(shapes).map(([kind, d]) => d && svg("path", { class: kind, d }));
    return svg("svg", { viewBox: "0 0 1000 40", preserveAspectRatio: "none", "aria-hidden": true }, paths);
  }

  function ticks() {
    const { seconds, numbers, dated, zone } = plan.clock;
    let [step, shift] = [roundDown(span / 3), 0];
    if (plan.timed && !numbers) {
      const minutes = [1, 2, 5, 10, 15, 30, 60, 120, 180, 240, 360, 720, 1440];
      const least = (span * seconds) / 60 / (dated ? 4 : 6);
      step = ((minutes.find((length) => length >= least) ?? 1440 * Math.ceil(least / 1440)) * 60) / seconds;
      shift = zone / seconds;
    }
    const begin = Math.ceil((first + shift) / step) * step - shift;
    return Array.from({ length: 12 }, (_, index) => begin + index * step)
      .filter((tick) => across(tick) < (dated ? 820 : 920))
      .map((tick) => html("span", { style: `left:${across(tick) / 10}%` }, plan.timed ? timeText(tick) : plain(tick)));
  }

  const keys = { load: "load, of capacity", drive: "driving", serve: "stop" };
  if (plan.timed) Object.assign(keys, { wait: "waiting", rest: "break" });
  const legend = Object.entries(keys).map(([kind, word]) => html("span", {}, html("i", { class: kind }), word));
  fill(byId("legend"), {}, driven.length > 0 ? [legend, !plan.timed && html("span", {}, "(by distance driven)")] : ["No truck is used."]);
  byId("axis").append(html("div", {}, ticks()));
  for (const route of plan.routes) {
    const words = html("span", {}, html("span", { class: "name" }, route.name), html("span", { class: "soft" }, routeFigures(route)));
    route.row = belongsTo(route.name, html("button", { class: "truck", type: "button", "aria-pressed": false }, words, chart(route)));
    route.row.onclick = () => onPick(route.name);
    byId("trucks").append(route.row);
  }
}
