// Lets files and folders be dropped, and be added in several goes. The browser still sends the form itself.
"use strict";

// Each is {path, file}, where the path begins with the dropped folder's name.
async function filesOf(entry) {
  if (entry.isFile) {
    const file = await new Promise((resolve, reject) => entry.file(resolve, reject));
    return [{ path: entry.fullPath.replace(/^\//, ""), file }];
  }
  const reader = entry.createReader();
  const found = [];
  for (;;) {
    // A folder is listed a hundred entries at a time.
    const batch = await new Promise((resolve, reject) => reader.readEntries(resolve, reject));
    if (!batch.length) return found;
    for (const child of batch) found.push(await filesOf(child));
  }
}

function setUpPlace(place, form) {
  const list = place.querySelector(".chosen");
  const chosen = new Set();

  function addRow(words, files) {
    const row = document.createElement("li");
    const remove = document.createElement("button");
    remove.type = "button";
    remove.textContent = "Remove";
    remove.setAttribute("aria-label", `Remove ${words}`);
    remove.addEventListener("click", () => {
      chosen.delete(files);
      row.remove();
      place.querySelector("input[type=file]").focus();
    });
    row.append(words, remove);
    list.append(row);
    chosen.add(files);
  }

  function add(files) {
    if (!files.length) return;
    const names = [...new Set(files.map(({ path }) => path.split("/")[0]))];
    const shown = names.slice(0, 3).join(", ") + (names.length > 3 ? ", …" : "");
    addRow(files.length > 1 ? `${shown} (${files.length} files)` : shown, files);
  }

  for (const input of place.querySelectorAll("input[type=file]")) {
    input.addEventListener("change", () => {
      add([...input.files].map((file) => ({ path: file.webkitRelativePath || file.name, file })));
      input.value = "";
    });
  }

  place.addEventListener("dragover", (event) => place.classList.toggle("over", carriesFiles(event)));
  place.addEventListener("dragleave", () => place.classList.remove("over"));
  place.addEventListener("drop", async (event) => {
    place.classList.remove("over");
    const items = [...event.dataTransfer.items].filter((item) => item.kind === "file");
    const dropped = items.map((item) => {
      const entry = item.webkitGetAsEntry();
      const file = item.getAsFile();
      return entry ? filesOf(entry) : { path: file.name, file };
    });
    try {
      add((await Promise.all(dropped)).flat(Infinity));
    } catch (error) {
      addRow(`What you dropped could not be opened (${error.message}). Choose it with a button instead.`, []);
    }
  });

  form.addEventListener("formdata", ({ formData }) => {
    for (const { path, file } of [...chosen].flat()) formData.append(place.dataset.place, file, path);
  });
}

function carriesFiles(event) {
  return event.dataTransfer.types.includes("Files");
}

// Left to itself, the browser would open a dropped file and lose the form.
for (const name of ["dragover", "drop"]) {
  window.addEventListener(name, (event) => carriesFiles(event) && event.preventDefault());
}

const caseForm = document.getElementById("case");
for (const place of document.querySelectorAll("[data-place]")) setUpPlace(place, caseForm);
caseForm?.addEventListener("submit", () => (document.getElementById("sending").textContent = "Taking in the files…"));
