// Opens the sidebar's folders down to the current page. TypeDoc fills the sidebar only after the page has loaded.

new MutationObserver((_changes, observer) => {
  const current = document.querySelector('#tsd-nav-container a.current')
  if (!current) return
  observer.disconnect()
  for (let folder = current.closest('details'); folder; folder = folder.parentElement.closest('details')) {
    folder.open = true
  }
}).observe(document.documentElement, { childList: true, subtree: true })
