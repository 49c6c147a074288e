// The functions share this page and must register at once, so the pane itself is loaded afterwards.

async function loadPane(): Promise<void> {
  const { host } = await Office.onReady();
  if (!host) return say("This page is the pane of an Excel add-in. Open it in Excel, from Home > Bonus-Malus.");
  const { mountPane } = await import("./main.js");
  mountPane(document.getElementById("pane")!);
}

function say(message: string): void {
  const loading = document.getElementById("loading");
  if (loading) loading.textContent = message;
}

loadPane().catch((error: unknown) => {
  say("The pane could not be loaded. Check your connection, then close the workbook and open it again.");
  console.error(error);
});
