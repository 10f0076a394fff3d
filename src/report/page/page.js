function drawHeader() {
  document.title = document.querySelector("h1").textContent =
    (plan.repair ? "Reroute" : "Plan") + (plan.title ? `: ${plan.title}` : "");
  const status = plan.breaches.length > 0 ? ["breach", "breaks rules"] : [plan.status, plan.status];
  fill(byId("status"), {}, [html("span", { class: `tag ${status[0]}` }, status[1]), plan.penalties]);
  fill(byId("proof"), {}, [html("b", {}, "How good is it? "), plan.status === "optimal" ? "It is proven to be the cheapest plan" : `There is ${plan.bound === null ? "" : "a "}${plan.proof}`, `. ${plan.boundNote}`]);
  const missed = plan.unserved.length;
  const figures = [
    [plan.repair ? "Left to pay" : "Cost", money(plan.cost), plan.costParts],
    ["Shipments", `${plain(plan.shipments - missed)} of ${plain(plan.shipments)}`, missed ? `${plain(missed)} unserved` : "all served", missed],
    ["Trucks", plain(units), (units < plan.routes.length ? `${counted(plan.routes.length, "route")}, ` : "") + counted(plan.stops, "stop")],
    ["Distance", distanceText(plan.distance), "all trucks"],
    ["Lower bound", plan.bound === null ? "–" : money(plan.bound), plan.bound === null ? "not computed" : "proven"],
  ];
  for (const [term, value, note, alarm] of figures) {
    const detail = html("dd", {}, html("b", {}, value), html("span", { class: "soft" }, note));
    byId("figures").append(html("div", alarm ? { class: "alarm" } : {}, html("dt", {}, term), detail));
  }
}

let selected;

function select(name) {
  const route = plan.routes.find((own) => own.name === name);
  for (const [truck, on] of [[selected, false], [name, true]]) {
    for (const node of trucks.get(truck)?.nodes ?? []) {
      node.classList.toggle("selected", on);
      if (node.hasAttribute("aria-pressed")) node.setAttribute("aria-pressed", on);
    }
  }
  selected = name;
  document.body.classList.toggle("choosing", name !== undefined);
  byId("show-all").hidden = name === undefined;
  byId("print").textContent = route ? "Print this sheet" : "Print all sheets";
  routeMap.select(route);
  if (!route) return;
  const [row, list] = [route.row.getBoundingClientRect(), byId("trucks").getBoundingClientRect()];
  if (row.top < list.top || row.bottom > list.bottom) byId("trucks").scrollTop += row.top - list.top;
}

const toggle = (name) => select(name === selected ? undefined : name);

/** Leaves the trucks whose sheets hold the text, and marks it there. */
function find(text) {
  const sought = text.trim().toLowerCase();
  const matches = ({ texts }) => sought !== "" && texts.some((own) => own?.toLowerCase().includes(sought));
  for (const route of plan.routes) {
    for (const entry of route.findable) entry.node?.classList.toggle("found", matches(entry));
    route.row.hidden = sought !== "" && !route.findable.some(matches);
  }
  const left = plan.routes.filter((route) => !route.row.hidden);
  select(sought !== "" && left.length === 1 ? left[0].name : undefined);
}

document.body.classList.toggle("crowded", plan.shipments > 250);
drawHeader();
drawConcerns(select);
drawWarnings();
drawTimelines(toggle);
drawUnserved();
drawRepair(toggle);
drawCalls();
drawSheets();
const routeMap = new RouteMap(toggle);
select(undefined);
preparePrinting(() => {
  const chosen = plan.routes.filter((route) => route.name === selected);
  return chosen.length > 0 ? chosen : plan.routes;
});
byId("show-all").onclick = () => select(undefined);
byId("find").oninput = (event) => find(event.target.value);
document.onkeydown = (event) => event.key === "Escape" && select(undefined);
