// The reader's language: the link's, or else the one last chosen here, or else the browser's.
((wb) => {
  const KEY = "wildbounds.language";
  const root = document.documentElement;
  const stored = (action) => {
    try {
      return action();
    } catch {
      return null; // Without storage, links still carry the language.
    }
  };
  const linked = new URLSearchParams(`${location.search}&${location.hash.slice(1)}`).get("lang");
  let chosen = [linked, stored(() => localStorage.getItem(KEY))].find((code) => root.dataset.languages.split(" ").includes(code));
  root.lang = chosen ?? root.lang;

  const realFetch = window.fetch;
  window.fetch = (address, options = {}, ...rest) => {
    const headers = new Headers(options.headers);
    headers.set("Wildbounds-Language", root.lang);
    return realFetch(address, { ...options, headers }, ...rest);
  };

  wb.withLanguage = (link) => {
    const code = chosen ?? root.lang;
    if (!chosen && code === "en") return link;
    const [, path, query = "", fragment = ""] = link.match(/^([^?#]*)(?:\?([^#]*))?(?:#(.*))?$/);
    const others = (text) => text.split("&").filter((pair) => pair && !pair.startsWith("lang="));
    return `${path}?${[...others(query), `lang=${code}`].join("&")}${others(fragment).length ? "#" : ""}${others(fragment).join("&")}`;
  };

  wb.switchLanguage = (code) => {
    chosen = code;
    stored(() => localStorage.setItem(KEY, code));
    const guided = document.querySelector("#guide:not([hidden])");
    const link = wb.withLanguage(wb.link || location.pathname + location.search + location.hash);
    wb.showAddress(guided && !/[?&]start=/.test(link) ? link.replace("?", "?start=1&") : link);
    location.reload();
  };

  // On being pressed, so that a link opened in a new tab keeps the language too.
  for (const kind of ["pointerdown", "click"]) {
    addEventListener(kind, ({ target }) => {
      const anchor = target.closest?.('a[href^="/"]');
      if (anchor) anchor.setAttribute("href", wb.withLanguage(anchor.getAttribute("href")));
    }, true);
  }
  addEventListener("click", ({ target }) => {
    const code = target.closest?.(".languages button")?.lang;
    if (code && wb.settings) wb.command({ name: "language", code });
    else if (code) wb.switchLanguage(code);
  });
})((window.wildbounds ??= {}));
