document.querySelectorAll(".falisp-steps:not([data-step])").forEach(function (player) {
  var steps = player.querySelectorAll(".falisp-step");
  var bar = document.createElement("div");
  var counter = document.createElement("span");
  var current = 0;

  function button(text, change) {
    var element = document.createElement("button");
    element.type = "button";
    element.textContent = text;
    element.style.cssText = "margin-right:.5em;padding:.3em .9em;font:inherit";
    element.addEventListener("click", function () { show(current + change); });
    return bar.appendChild(element);
  }

  function show(index) {
    current = Math.max(0, Math.min(steps.length - 1, index));
    steps.forEach(function (step, i) { step.style.display = i === current ? "" : "none"; });
    counter.textContent = "Step " + (current + 1) + " of " + steps.length;
    previous.style.opacity = current === 0 ? 0.4 : 1;
    next.style.opacity = current === steps.length - 1 ? 0.4 : 1;
    player.dataset.step = current + 1;
  }

  var previous = button("Previous", -1);
  var next = button("Next", 1);
  bar.style.margin = ".5em 0";
  counter.setAttribute("aria-live", "polite");
  bar.appendChild(counter);
  player.insertBefore(bar, steps[0]);
  // On a page of its own, the player takes the arrow keys wherever the focus is.
  (player.parentNode === document.body ? document : player).addEventListener("keydown", function (event) {
    var change = { ArrowLeft: -1, ArrowRight: 1 }[event.key];
    if (change) {
      show(current + change);
    }
  });
  show(0);
});
