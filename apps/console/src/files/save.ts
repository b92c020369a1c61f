/**
 * A plain link could not carry the token, so a download is fetched first and handed to the browser
 * from memory.
 */
export function save(content: Blob, fileName: string): void {
  const link = Object.assign(document.createElement('a'), {
    href: URL.createObjectURL(content),
    download: fileName,
  });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
