import { figure } from './markdown.js';

const WIDTH = 880;
const MARGIN = 24;
const LABEL_WIDTH = 140;
const BAR_WIDTH = 205;
const ROW_HEIGHT = 27;
const TOP = 108;

// The chart has a background of its own, since a page's theme need not be the one that the browser reports.
const STYLE = `
text { font: 14px system-ui, 'Segoe UI', Helvetica, Arial, sans-serif; fill: #1f2328 }
.title { font-size: 18px } .title, .heading, text.ours { font-weight: 700 } .note { font-size: 13px; fill: #59636e }
.card { fill: #fff; stroke: #d1d9e0 } .bar { fill: #9aa4b0 } .bar.ours { fill: #1f6feb } .bar.baseline { fill: #d29922 }
@media (prefers-color-scheme: dark) {
  text { fill: #f0f6fc } .note { fill: #9198a1 } .card { fill: #0d1117; stroke: #3d444d }
  .bar { fill: #656c76 } .bar.ours { fill: #58a6ff }
}`;

const label = (x, y, classes, text, anchor = 'start') =>
  `<text x="${x}" y="${y}" class="${classes}" text-anchor="${anchor}">${text}</text>`;

function panel({ heading, bars }, left, longest) {
  const start = left + LABEL_WIDTH;
  const rows = bars
    .toSorted((a, b) => a.ratio - b.ratio)
    .flatMap(({ name, ratio, role, isPartial }, row) => {
      const y = TOP + row * ROW_HEIGHT;
      const width = Math.max(2, Math.round((ratio / longest) * BAR_WIDTH));
      return [
        label(start - 8, y + 14, role, name, 'end'),
        `<rect x="${start}" y="${y}" width="${width}" height="18" class="bar ${role}"/>`,
        label(start + width + 6, y + 14, role, `${figure(ratio)}×${isPartial ? '*' : ''}`),
      ];
    });
  return [label(start, TOP - 12, 'heading', heading), ...rows];
}

/** Bar charts side by side, on one linear scale. A bar is `{ name, ratio, role, isPartial }`. */
export function drawChart(title, subtitle, panels) {
  const bars = panels.flatMap((panel) => panel.bars);
  const longest = Math.max(...bars.map(({ ratio }) => ratio));
  const bottom = TOP + ROW_HEIGHT * Math.max(...panels.map((panel) => panel.bars.length));
  const hasNote = bars.some(({ isPartial }) => isPartial);
  const height = bottom + (hasNote ? 36 : 14);
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" width="${WIDTH}" height="${height}" viewBox="0 0 ${WIDTH} ${height}" role="img">`,
    `<title>${title}</title>`,
    `<style>${STYLE}\n</style>`,
    `<rect x="0.5" y="0.5" width="${WIDTH - 1}" height="${height - 1}" rx="8" class="card"/>`,
    label(MARGIN, 36, 'title', title),
    label(MARGIN, 58, 'note', subtitle),
    ...panels.flatMap((each, index) => panel(each, MARGIN + (index * (WIDTH - 2 * MARGIN)) / panels.length, longest)),
    ...(hasNote ? [label(MARGIN, bottom + 16, 'note', '* Of the schemas for which it has a figure.')] : []),
    '</svg>\n',
  ].join('\n');
}
