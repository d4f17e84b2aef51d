// In one tab, the header's links lead back to each page as it was left.
(function (wb) {
  const key = (path) => `wildbounds.last.${path}`;

  wb.rememberLink = function (link) {
    try {
      sessionStorage.setItem(key(location.pathname), link);
    } catch {
      // Without storage, the browser's Back button still does it.
    }
  };

  addEventListener("click", (event) => {
    const anchor = event.target.closest?.("nav a");
    if (!anchor || event.ctrlKey || event.metaKey || event.shiftKey) return;
    if (anchor.pathname === location.pathname) return event.preventDefault();
    const last = sessionStorage.getItem(key(anchor.pathname));
    if (!last) return;
    event.preventDefault();
    location.assign(last);
  });
})((window.wildbounds ??= {}));
