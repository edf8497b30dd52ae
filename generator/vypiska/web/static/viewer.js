// Every page works without this. It adds the charts to the day, keeps both fresh, and takes drops.
"use strict";

const REFRESH_MS = 30_000;

async function fetched(url) {
  const response = await fetch(url);
  const page = new DOMParser().parseFromString(await response.text(), "text/html");
  return { page, isWaiting: response.status === 202 };
}

function keepCharts(holder) {
  let url = holder.dataset.source;
  async function load() {
    const asked = url;
    const { page, isWaiting } = await fetched(asked);
    if (asked !== url) return;
    const focused = holder.contains(document.activeElement) && document.activeElement.name;
    holder.replaceChildren(...page.querySelector("main").children);
    if (focused) holder.querySelector(`[name=${focused}]`)?.focus();
    if (isWaiting) await load();
  }
  holder.addEventListener("change", (event) => {
    url = `${holder.dataset.source}?${new URLSearchParams(new FormData(event.target.form))}`;
    load();
  });
  load();
  return load;
}

function keepFresh(standing, loadCharts) {
  let shown = standing.innerHTML;
  async function refresh() {
    if (document.hidden || document.activeElement.matches("input, select")) return;
    const fresh = (await fetched(location.href)).page.getElementById(standing.id);
    standing.classList.toggle("stale", !fresh);
    if (fresh && fresh.innerHTML !== shown) {
      shown = fresh.innerHTML;
      standing.replaceChildren(...fresh.childNodes);
      await loadCharts();
    }
  }
  setInterval(() => refresh().catch(() => standing.classList.add("stale")), REFRESH_MS);
}

function takeDrops(form) {
  const input = form.elements.file;
  function send() {
    const [file] = input.files;
    if (!file) return;
    const fits = file.size < Number(form.dataset.limit);
    form.querySelector("[role=status]").textContent = fits
      ? `Checking ${file.name}…`
      : form.dataset.tooLarge;
    if (fits) form.submit();
  }
  input.addEventListener("change", send);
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

const charts = document.getElementById("charts");
if (charts) keepFresh(document.getElementById("standing"), keepCharts(charts));
document.querySelectorAll("form.drop").forEach(takeDrops);
