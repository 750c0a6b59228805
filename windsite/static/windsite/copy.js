// Browsers offer the clipboard only over HTTPS or on this computer; elsewhere the old command works.
const button = document.getElementById("copy");
button.addEventListener("click", async () => {
  const field = document.getElementById("secret");
  field.select();
  const isCopied = await navigator.clipboard?.writeText(field.value).then(() => true, () => false);
  if (isCopied || document.execCommand("copy")) button.textContent = button.dataset.done;
});
