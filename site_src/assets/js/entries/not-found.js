/** Written into 404.html. It looks up the address for the top of the site, and points the page's links there. */

async function findSite() {
  const folders = location.pathname.split("/").slice(0, -1);
  for (let depth = folders.length; depth > 0; depth--) {
    const top = `${location.origin}${folders.slice(0, depth).join("/")}/`;
    const href = top + document.documentElement.dataset.styles;
    if (!(await fetch(href)).ok) continue;
    document.head.append(Object.assign(document.createElement("link"), { rel: "stylesheet", href }));
    for (const link of document.links) link.href = top + link.dataset.path;
    return;
  }
}

if (location.protocol !== "file:") findSite();
