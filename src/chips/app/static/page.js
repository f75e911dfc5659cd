// Comforts for every page. The pages work without them.
"use strict";

document.documentElement.classList.add("has-script");

// The cookie has taken over, so the token need not stay where it could be seen or copied.
if (new URLSearchParams(location.search).has("token")) history.replaceState(null, "", location.pathname);

async function followProgress(panel) {
  const timeLeft = document.getElementById("time-left");
  try {
    const reply = await fetch(panel.dataset.address);
    const progress = reply.ok ? await reply.json() : {};
    if (progress.state !== panel.dataset.state) return location.reload();
    const stage = document.getElementById("stage");
    const bar = panel.querySelector("progress");
    // A screen reader would repeat the stage each time that it is set.
    if (stage.textContent !== progress.stage) stage.textContent = progress.stage;
    if (progress.share === null) bar.removeAttribute("value");
    else bar.value = progress.share;
    timeLeft.textContent = progress.time_left;
  } catch {
    timeLeft.textContent = "CHiPS is not answering. If it was stopped, start it again and open its new address.";
  }
  setTimeout(followProgress, 500, panel);
}

// One scroll bar, not two.
function fitToContent(frame) {
  const content = frame.contentDocument?.documentElement;
  if (!content) return;
  new frame.contentWindow.ResizeObserver(() => {
    requestAnimationFrame(() => (frame.style.height = `${Math.ceil(content.getBoundingClientRect().height)}px`));
  }).observe(content);
}

const working = document.getElementById("working");
if (working) followProgress(working);

const answer = document.getElementById("answer");
if (answer) {
  answer.addEventListener("load", () => fitToContent(answer));
  if (answer.contentDocument.URL === answer.src) fitToContent(answer);
}
