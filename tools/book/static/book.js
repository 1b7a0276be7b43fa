// Steps through the frames that frames.py rendered. Nothing about fish is worked out here.
"use strict";

function animate(explorer) {
  const sliders = [...explorer.querySelectorAll("input")];
  const words = explorer.querySelector(".words");
  const framesOf = new Map(sliders.map((slider) => [slider, JSON.parse(slider.dataset.frames)]));
  let wanted = null; // the frame at which the sliders stand
  let loading = false;

  // The sentence waits for its picture, so the two always agree. One picture loads at a time, and
  // the frames that a drag passes meanwhile are never fetched.
  function load() {
    const frame = wanted;
    const picture = new Image();
    loading = true;
    picture.onload = picture.onerror = (event) => {
      loading = false;
      if (event.type === "load") {
        words.innerHTML = frame.words;
        const images = explorer.querySelectorAll("img");
        for (const image of images) image.src = frame.picture;
        images[0].alt = words.textContent;
      } else {
        words.textContent = "This picture did not load. Move the slider to try again.";
      }
      if (wanted === frame) explorer.removeAttribute("aria-busy");
      else load();
    };
    picture.src = frame.picture;
  }

  function follow(moved) {
    wanted = framesOf.get(moved)[moved.value];
    for (const slider of sliders) {
      if (slider !== moved) slider.value = slider.defaultValue;
    }
    explorer.querySelectorAll(".control").forEach((control, i) => {
      control.querySelector("b").textContent = wanted.readings[i];
      control.querySelector("input")?.setAttribute("aria-valuetext", wanted.readings[i]);
    });
    explorer.setAttribute("aria-busy", "true");
    if (!loading) load();
  }

  for (const slider of sliders) {
    slider.addEventListener("input", () => follow(slider));
    slider.previousElementSibling.addEventListener("click", () => {
      slider.stepDown();
      follow(slider);
    });
    slider.nextElementSibling.addEventListener("click", () => {
      slider.stepUp();
      follow(slider);
    });
  }
  explorer.querySelector(".reset").addEventListener("click", () => {
    sliders[0].value = sliders[0].defaultValue;
    follow(sliders[0]);
  });
}

document.querySelectorAll(".explorer").forEach(animate);
for (const picture of document.querySelectorAll(".picture")) {
  picture.addEventListener("click", () => picture.classList.toggle("enlarged"));
}
