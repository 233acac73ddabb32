import { markup } from "./markup.ts";

export const STYLE = markup`
:root { --passed: #17703a; --failed: #c4161c; --unchecked: #8a5a00; --rule: #d9dee4; --muted: #56626e; }
* { box-sizing: border-box; print-color-adjust: exact; }
body { max-width: 968px; margin: 0 auto; padding: 28px 24px; color: #1f2933; background: #fff;
  font: 15px/1.5 system-ui, "Segoe UI", Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { margin: 0; font-size: 28px; line-height: 1.2; }
h2 { margin: 34px 0 12px; padding-bottom: 4px; border-bottom: 2px solid var(--rule); font-size: 19px; }
p { margin: 8px 0; }
svg, img { max-width: 100%; }
section > svg, .pair > svg { display: block; height: auto; }
figure { margin: 0; }
figure img { display: block; width: 100%; max-height: 440px; object-fit: contain; object-position: left; }
figcaption, footer, .aside { color: var(--muted); font-size: 13.5px; }
figcaption { margin: 4px 0 12px; }
footer { margin-top: 36px; }
a { color: #0b62a4; }

.passed { --tone: var(--passed); --mark: "✓"; }
.failed { --tone: var(--failed); --mark: "✗"; }
.unchecked { --tone: var(--unchecked); --mark: "○"; }
b { color: var(--tone); }
.status { margin-top: 18px; padding: 14px 18px; border-left: 6px solid var(--tone); border-radius: 4px;
  background: color-mix(in srgb, var(--tone) 7%, white); }
.status p { margin: 0 0 8px; font-size: 18px; font-weight: 600; }
.status strong { margin-right: 8px; padding: 2px 10px; border-radius: 4px; color: #fff; background: var(--tone);
  letter-spacing: 0.05em; text-transform: uppercase; }
.status ul { margin: 0; padding: 0 0 0 24px; list-style: none; }
.status li::before { content: var(--mark); float: left; margin-left: -24px; color: var(--tone); font-weight: 700; }
.tag { margin-left: 4px; padding: 0 7px; border-radius: 9px; color: #0b62a4; background: #e3eef7; font-size: 12px; }

.pair { display: grid; grid-template-columns: repeat(auto-fit, minmax(300px, 1fr)); gap: 0 20px; align-items: start; }
.table { margin: 10px 0; overflow-x: auto; }
table { width: 100%; border-collapse: collapse; font-size: 14px; font-variant-numeric: tabular-nums; }
th, td { padding: 4px 10px; border-bottom: 1px solid var(--rule); text-align: left; vertical-align: top; }
th { color: var(--muted); background: #f4f6f8; font-weight: 600; }
.figure { text-align: right; white-space: nowrap; }

@page { margin: 14mm; }
@media print {
  body { padding: 0; font-size: 12px; }
  table { font-size: 11px; }
  h2 { break-after: avoid; }
  tr, figure, svg, .status, .pair { break-inside: avoid; }
  .table { overflow: visible; }
}
`;
