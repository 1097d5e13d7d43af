/** Day or night colours. Not a module, so that it runs before the page is first painted. */
{
  const night = matchMedia("(prefers-color-scheme: dark)");
  const { dataset } = document.documentElement;
  const deviceTheme = () => (night.matches ? "dark" : "light");
  const apply = () => {
    dataset.theme = localStorage.theme || deviceTheme();
  };
  night.addEventListener("change", apply);
  document.addEventListener("click", ({ target }) => {
    if (!(target instanceof Element) || target.id !== "switch-theme") return;
    const other = dataset.theme === "dark" ? "light" : "dark";
    // Switching back to the device's own colours follows the device again.
    localStorage.theme = other === deviceTheme() ? "" : other;
    apply();
  });
  apply();
}
