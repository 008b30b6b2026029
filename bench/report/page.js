import fs from 'node:fs';

const PAGE = new URL('../../docs/performance.md', import.meta.url);
const CHART = 'images/speed.svg';

/** Replaces what stands between a section's marker comments in docs/performance.md, and saves its chart. */
export function publish(section, markdown, chart) {
  const page = fs.readFileSync(PAGE, 'utf8');
  const [opening, closing] = [`<!-- bench:${section} -->`, `<!-- /bench:${section} -->`];
  const [start, end] = [page.indexOf(opening), page.indexOf(closing)];
  if (start < 0 || end < start) throw new Error(`docs/performance.md has no ${opening} followed by ${closing}`);
  if (chart) {
    fs.mkdirSync(new URL('images', PAGE), { recursive: true });
    fs.writeFileSync(new URL(CHART, PAGE), chart);
  }
  const image = chart ? `![Time to read and to write, as a multiple of JSON's](${CHART})\n\n` : '';
  fs.writeFileSync(PAGE, `${page.slice(0, start)}${opening}\n\n${image}${markdown}\n\n${page.slice(end)}`);
}
