// Closes a menu on a choice, on Escape, and when the pointer or the focus goes elsewhere.
(function () {
  const open = () => document.querySelectorAll(".menu[open]");

  function close(menu) {
    if (menu.contains(document.activeElement)) menu.querySelector("summary").focus();
    menu.open = false;
  }

  addEventListener("click", ({ target }) => open().forEach((menu) => menu.querySelector("summary").contains(target) || close(menu)));
  addEventListener("focusin", ({ target }) => open().forEach((menu) => menu.contains(target) || target.matches("main, .card") || close(menu)));
  addEventListener("keydown", ({ key }) => key === "Escape" && open().forEach(close));
})();
