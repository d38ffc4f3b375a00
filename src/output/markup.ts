/** Makes text inert in HTML and XML, in content and in attributes alike. */
export const escapeMarkup = (text: string): string =>
  text.replace(/[&<>"']/g, (symbol) => `&#${symbol.charCodeAt(0)};`);
