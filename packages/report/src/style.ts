// A browser lays out only the sheets that are on screen, which keeps a report of 10,000 pictures quick.
export const STYLE = `
:root { color-scheme: light dark; --line: light-dark(#d5d5d0, #44464b); --quiet: light-dark(#5a5a58, #a9abb0);
  --ok: light-dark(#1b6b35, #7fd69a); --partial: light-dark(#8a5300, #f2bd62); --failed: light-dark(#b3261e, #ff9d94) }
body { font: 15px/1.4 system-ui, sans-serif; max-width: 84rem; margin: 0 auto; padding: 1rem 1.5rem }
nav ul { display: flex; flex-wrap: wrap; gap: .5rem 2rem; list-style: none; padding: 0 }
nav b { font-size: 1.5rem }
.sheet { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(24rem, 100%), 1fr)); gap: .5rem;
  margin-bottom: .5rem; content-visibility: auto; contain-intrinsic-size: auto 4800px }
article { display: grid; grid-template-columns: 96px 1fr; gap: .75rem; padding: .5rem; border: 1px solid var(--line);
  border-radius: 6px; overflow-wrap: anywhere }
figure { display: grid; place-items: center; width: 96px; height: 96px; margin: 0 }
img { display: block; max-width: 96px; max-height: 96px; background: #fff; outline: 1px solid var(--line) }
h3, p, article ul { margin: 0; font-size: inherit }
article ul { padding-left: 1.1rem }
.facts, summary, figure, td:last-child { color: var(--quiet) }
.ok { color: var(--ok) } .partial { color: var(--partial) } .failed { color: var(--failed) }
table { border-collapse: collapse }
th, td { padding: .25rem 1rem .25rem 0; border-bottom: 1px solid var(--line); text-align: left; vertical-align: top }
td:last-child { overflow-wrap: anywhere }
`;
