// On a phone, the sections after the answer start folded, and their headings are the contents.
if (matchMedia("(max-width: 40rem)").matches) {
  for (const section of document.querySelectorAll("details.section")) {
    section.open = location.hash === `#${section.parentNode.id}`;
  }
}

// A large table is fetched when it is opened. If that fails, its link stays.
for (const link of document.querySelectorAll("a.large-table")) {
  link.parentNode.addEventListener("toggle", async () => {
    if (!link.isConnected) return;
    const page = await fetch(link.href).then((response) => response.text(), () => "");
    const table = new DOMParser().parseFromString(page, "text/html").getElementById("large-table");
    if (table) link.replaceWith(...table.children);
  });
}
