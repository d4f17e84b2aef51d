// Closes a menu on a choice, on Escape, and when the pointer or the focus goes elsewhere.
// Arrow keys move within it.
(() => {
  const open = () => document.querySelectorAll(".menu[open]");

  function close(menu) {
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }

  const closeUnless = (stays) => [...open()].filter((menu) => !stays(menu)).forEach(close);
  // On the way down, since an upload's button stops its click from bubbling.
  addEventListener("click", ({ target }) => closeUnless((menu) => menu.querySelector("summary").contains(target)), true);
  addEventListener("focusin", ({ target }) => closeUnless((menu) => menu.contains(target) || target.matches("main, .card")));
  addEventListener("keydown", (event) => {
    if (event.key === "Escape") open().forEach(close);
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    const items = [...(event.target.closest?.(".menu[open]")?.querySelectorAll("summary, button, a") ?? [])];
    if (!step || !items.length) return;
    event.preventDefault();
    items.at((items.indexOf(event.target) + step) % items.length).focus();
  });
})();
