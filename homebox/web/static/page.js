// Keeps the live part of a page fresh, and takes it away once it can no longer be trusted.
"use strict";

const EVERY_MS = 3000;
const PATIENCE_MS = 5000;
const TRUSTED_MS = 12000;

function keepFresh(live, lost) {
  const title = document.title;
  let answeredAt = Date.now();
  let shown = null;
  let asking = false;

  function show(html) {
    // Replacing the page under an open list would close it, but a new state of the alarm cannot wait.
    const state = (root) => root.querySelector(".hero")?.textContent;
    const fresh = document.createElement("template");
    fresh.innerHTML = html;
    const choosing = document.activeElement?.matches("#live select") && state(fresh.content) === state(live);
    if (html === shown || choosing) return;
    const who = live.querySelector("#who")?.value;
    const focused = live.contains(document.activeElement) && document.activeElement.outerHTML;
    live.replaceChildren(fresh.content);
    if (who !== undefined && live.querySelector("#who")) live.querySelector("#who").value = who;
    [...live.querySelectorAll("a, button")].find((one) => one.outerHTML === focused)?.focus({ preventScroll: true });
    shown = html;
  }

  function judge() {
    const answering = Date.now() - answeredAt < TRUSTED_MS;
    const alarm = live.querySelector("[data-alarm] h2");
    if (lost.hidden) lost.querySelector("time").textContent = new Date(answeredAt).toLocaleString();
    lost.hidden = answering;
    live.classList.toggle("stale", !answering);
    document.title = alarm?.textContent ?? (answering ? title : lost.querySelector("h2").textContent);
  }

  async function ask() {
    if (asking) return;
    asking = true;
    const abort = new AbortController();
    const timer = setTimeout(() => abort.abort(), PATIENCE_MS);
    try {
      const response = await fetch(`${location.pathname}?live`, { signal: abort.signal });
      if (response.status === 401) location.reload();
      if (response.ok) {
        show(await response.text());
        answeredAt = Date.now();
      }
    } catch {
      // No answer: `judge` says so.
    }
    clearTimeout(timer);
    asking = false;
    live.classList.remove("waking");
    judge();
  }

  setInterval(ask, EVERY_MS);
  document.addEventListener("visibilitychange", () => {
    if (document.hidden) return;
    // A phone that wakes would show what was true hours ago.
    live.classList.toggle("waking", Date.now() - answeredAt >= TRUSTED_MS);
    ask();
  });
}

const live = document.getElementById("live");
if (live) keepFresh(live, document.getElementById("lost"));
document.getElementById("print")?.addEventListener("click", () => print());
document.querySelector("[aria-invalid]")?.focus();
