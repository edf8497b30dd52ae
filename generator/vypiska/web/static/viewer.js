// Every page works without this. It adds the charts to the day, keeps both fresh, takes drops,
// and says when the viewer is working.
"use strict";

const REFRESH_MS = 30_000;

async function fetched(url) {
  const response = await fetch(url);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return { page, isWaiting: response.status === 202 };
}

// Replaces an element's content, but keeps the focus, what is typed and what is unfolded.
function renew(holder, children) {
  const focused = holder.contains(document.activeElement) && document.activeElement;
  const wasOpen = holder.querySelector("details")?.open;
  holder.replaceChildren(...children);
  if (wasOpen) holder.querySelector("details")?.setAttribute("open", "");
  const successor = focused?.name && holder.querySelector(`[name=${focused.name}]`);
  if (!successor) return;
  if (successor.matches("input")) successor.value = focused.value;
  successor.focus();
}

function keepCharts(holder) {
  let url = holder.dataset.source;
  async function load() {
    const asked = url;
    try {
      const { page, isWaiting } = await fetched(asked);
      if (asked !== url) return;
      renew(holder, page.querySelector("main").children);
      if (isWaiting) await load();
    } catch {
      const notice = { className: "notice failed", textContent: holder.dataset.failed };
      holder.replaceChildren(Object.assign(document.createElement("p"), notice));
    }
  }
  holder.addEventListener("change", ({ target: { form } }) => {
    url = `${form.action}?${new URLSearchParams(new FormData(form))}`;
    load();
  });
  load();
  return load;
}

function keepFresh(standing, loadCharts) {
  let shown = standing.innerHTML;
  async function refresh() {
    if (document.hidden) return;
    const fresh = (await fetched(location.href)).page.getElementById(standing.id);
    standing.classList.toggle("stale", !fresh);
    const hasChanged = fresh && fresh.innerHTML !== shown;
    if (hasChanged) {
      shown = fresh.innerHTML;
      renew(standing, fresh.childNodes);
    }
    if (hasChanged || document.querySelector("#charts .failed")) await loadCharts();
  }
  setInterval(() => refresh().catch(() => standing.classList.add("stale")), REFRESH_MS);
}

function takeDrops(form) {
  const input = form.elements.file;
  const status = form.querySelector("[role=status]");
  const invitation = status.textContent;
  function send() {
    if (!input.files.length) return;
    const size = [...input.files].reduce((sum, file) => sum + file.size, 0);
    const fits = size < Number(form.dataset.limit);
    document.querySelectorAll("[role=alert], .result").forEach((earlier) => earlier.remove());
    status.textContent = fits ? form.dataset.checking : form.dataset.tooLarge;
    if (fits) form.submit();
  }
  input.addEventListener("change", send);
  // After Back the field still holds its file, and choosing that again would be no change.
  addEventListener("pageshow", () => {
    form.reset();
    status.textContent = invitation;
  });
  document.addEventListener("dragleave", () => form.classList.remove("over"));
  document.addEventListener("dragover", (event) => {
    event.preventDefault();
    form.classList.add("over");
  });
  document.addEventListener("drop", (event) => {
    event.preventDefault();
    form.classList.remove("over");
    input.files = event.dataTransfer.files;
    send();
  });
}

async function download(link) {
  const response = await fetch(link.href);
  if (!response.ok) return location.assign(link.href);
  const header = response.headers.get("Content-Disposition");
  const [, name] = header.match(/filename\*=UTF-8''([^;]+)/) ?? header.match(/filename="?([^";]+)/);
  const file = { href: URL.createObjectURL(await response.blob()), download: decodeURI(name) };
  Object.assign(document.createElement("a"), file).click();
}

function showWork(sign) {
  const show = (isWorking) => (sign.textContent = isWorking ? sign.dataset.text : "");
  addEventListener("pageshow", () => show(false));
  document.addEventListener("submit", () => show(true));
  document.addEventListener("click", (event) => {
    const link = event.target.closest("a[data-slow], .pager a, .records a");
    if (!link || event.ctrlKey || event.metaKey || event.shiftKey) return;
    show(true);
    if (!("slow" in link.dataset)) return;
    event.preventDefault();
    download(link)
      .catch(() => location.assign(link.href))
      .finally(() => show(false));
  });
}

const charts = document.getElementById("charts");
if (charts) keepFresh(document.getElementById("standing"), keepCharts(charts));
document.querySelectorAll("form.drop").forEach(takeDrops);
showWork(document.getElementById("working"));
