import { escapeHtml } from "./html";

interface DocumentParts {
  /** Plain text. */
  title: string;
  css: string;
  /** HTML. */
  body: string;
}

/** A whole HTML file. Its empty icon keeps a browser from asking a server for one. */
export function htmlDocument({ title, css, body }: DocumentParts): string {
  return `<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(title)}</title>
<link rel="icon" href="data:,">
<style>${css}</style>
</head>
<body>
${body}
</body>
</html>
`;
}
