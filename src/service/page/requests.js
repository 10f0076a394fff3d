
class Refused extends Error {
  constructor(status, answer) {
    super(answer.error);
    Object.assign(this, { status, answer });
  }
}

const faultLines = (text) => text.split("\n").map((line) => html("p", { class: "fault" }, line));

function showTrouble(text = "") {
  byId("trouble").replaceChildren(...faultLines(text));
  byId("trouble").hidden = text === "";
}

function askForToken() {
  const dialog = byId("sign-in");
  if (!dialog.open) dialog.showModal();
  return new Promise((resolve) => {
    const take = () => resolve(sessionStorage.setItem("token", byId("token").value.trim()));
    dialog.addEventListener("close", take, { once: true });
  });
}

/** Paths are relative, so the page also works under a proxy's prefix. */
async function send(method, path, body) {
  for (;;) {
    const token = sessionStorage.getItem("token");
    const headers = { "Content-Type": "application/json", ...(token && { Authorization: `Bearer ${token}` }) };
    const response = await fetch(path, { method, headers, body: body && JSON.stringify(body) }).catch(() => {
      throw new Refused(0, { error: "The service does not answer. Your work is kept; try again once it is back." });
    });
    if (response.ok) return response;
    if (response.status !== 401) {
      const answer = await response.json().catch(() => ({ error: `The service answers ${response.status}.` }));
      throw new Refused(response.status, answer);
    }
    await askForToken();
  }
}

const ask = async (method, path, body) => (await send(method, path, body)).json();

let underWay = 0;

/** For what a click starts: it shows that the page is busy, and any failure. */
async function attempt(work) {
  showTrouble();
  document.body.classList.toggle("busy", ++underWay > 0);
  try {
    await work();
  } catch (error) {
    showTrouble(error.message);
    byId("trouble").scrollIntoView({ block: "nearest" });
  } finally {
    document.body.classList.toggle("busy", --underWay > 0);
  }
}
