// Browsers may hold pins under one key for each model. Dash's store keeps all under one.
try {
  const OLD = "wildbounds.pinned.";
  for (const key of Object.keys(localStorage).filter((name) => name.startsWith(OLD))) {
    const { pinned } = JSON.parse(localStorage.getItem(key));
    localStorage.setItem("pins", JSON.stringify({ [key.slice(OLD.length)]: pinned, ...JSON.parse(localStorage.getItem("pins")) }));
    localStorage.removeItem(key);
  }
} catch {
  // Without storage there is nothing to move.
}
