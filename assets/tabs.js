// A page's tabs. The server draws only the cards of the one that is open.
((wb) => {
  const all = (role) => [...document.querySelectorAll(`[role=${role}][data-tab]`)];
  wb.tab = () => all("tabpanel").find((panel) => !panel.hidden)?.dataset.tab;

  wb.openTab = (name) => {
    if (name === wb.tab() || !all("tab").some((tab) => tab.dataset.tab === name)) return;
    for (const panel of all("tabpanel")) panel.hidden = panel.dataset.tab !== name;
    for (const tab of all("tab")) {
      const chosen = tab.dataset.tab === name;
      Object.assign(tab, { ariaSelected: String(chosen), tabIndex: chosen ? 0 : -1 });
    }
    wb.edit({ kind: "tab", tab: name });
    wb.compareIfShown();
  };

  wb.withTab = (link) => (wb.tab() === "overview" ? link : `${link}${/[?#]/.test(link) ? "&" : "?"}tab=${wb.tab()}`);

  wb.endGuide = () => document.getElementById("guide")?.setAttribute("hidden", "");

  addEventListener("click", ({ target }) => wb.settings && wb.openTab(target.closest?.("[role=tab]")?.dataset.tab));
  addEventListener("keydown", (event) => {
    const tabs = all("tab");
    const at = tabs.indexOf(event.target);
    const next = { ArrowRight: at + 1, ArrowLeft: at - 1, Home: 0, End: -1 }[event.key];
    if (at < 0 || next === undefined) return;
    event.preventDefault();
    const tab = tabs.at(next % tabs.length);
    tab.focus();
    wb.openTab(tab.dataset.tab);
  });
})((window.wildbounds ??= {}));
