// What outlives a page: the pins, and a file on its way to another model's page. Dash's own lasting
// stores throw when the browser's storage is full, blocked or corrupt, and that stops the page.
((wb) => {
  const PINS = "pins";
  const CARRIED = "wildbounds.carried";

  // Gives null if storage fails.
  wb.tryStorage = (action) => {
    try {
      return action();
    } catch {
      return null;
    }
  };

  wb.loadPins = () => {
    const kept = wb.tryStorage(() => Object.entries(JSON.parse(localStorage.getItem(PINS))));
    const pins = kept && Object.fromEntries(kept.filter(([, each]) => Array.isArray(each)));
    if (pins) wb.set("pins", { data: pins });
    return pins;
  };

  wb.keepPins = (pins) => {
    const failed = pins && wb.tryStorage(() => localStorage.setItem(PINS, JSON.stringify(pins))) === null;
    if (failed) setTimeout(() => wb.notify(wb.settings.notices.pinsNotKept)); // After the notice of the pin itself.
  };

  wb.carry = (file) => wb.tryStorage(() => sessionStorage.setItem(CARRIED, JSON.stringify(file)));

  wb.takeCarried = () =>
    wb.tryStorage(() => {
      const text = sessionStorage.getItem(CARRIED);
      sessionStorage.removeItem(CARRIED);
      return JSON.parse(text);
    });

  // Another tab may change the pins, also while this page waits behind the Back button.
  addEventListener("storage", ({ key }) => key === PINS && (wb.settings ?? wb.home) && wb.loadPins());
  addEventListener("pageshow", ({ persisted }) => persisted && wb.settings && wb.loadPins());
})((window.wildbounds ??= {}));
