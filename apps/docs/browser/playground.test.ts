import { readFileSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, it } from 'vitest';
import { useSite } from './site.js';

const BAKERY = `name,bread,cakes,type,rhs
profit,10,40,max,
portions,30,10,max,
oven,1,3,<=,24
hands,1,1,<=,12
flour,2,1,<=,20`;
/** Where the bakery's constraints meet, as outcomes. */
const BAKERY_FRONT = [
  [100, 300],
  [240, 280],
  [300, 240],
  [320, 80],
];

const ITEMS = Array.from({ length: 50 }, (_, j) => `x${j}`);

/** A sum of the items with seeded coefficients, and half of their total. */
function randomRow(seed) {
  const coefficients = ITEMS.map(() => (seed = (seed * 48271) % 2147483647) % 100);
  const half = Math.floor(coefficients.reduce((a, b) => a + b) / 2);
  return { terms: coefficients.map((coefficient, j) => `${coefficient} ${ITEMS[j]}`).join(' + '), half };
}

const binaryModel = (sense, objectives, rows) =>
  [`${sense} multi-objectives`, ...objectives, 'Subject To', ...rows, 'Binaries', ITEMS.join(' '), 'End'].join('\n');

const visit = useSite();
const press = (page, name) => page.getByRole('button', { name, exact: true }).click();
const see = (page, name) => page.getByRole('heading', { name }).waitFor();
const outcomes = (points) => points.map(({ y }) => y.map((value) => Number(value.toFixed(6))));

/** A new visitor finds the first example solved. */
async function playground(options) {
  const page = await visit('playground.html', options);
  await see(page, 'Solved: 6 vertices');
  return page;
}

const type = (page, text) => page.getByRole('textbox', { name: 'The model' }).fill(text);

/** An example is solved as soon as it is picked. */
const pickExample = (page, label) => page.getByLabel('Example').selectOption({ label });

async function download(page, button) {
  const [file] = await Promise.all([page.waitForEvent('download'), button.click()]);
  return readFileSync(await file.path(), 'utf8');
}
const downloaded = (page, name) =>
  download(page, page.getByRole('group', { name: 'Download' }).getByRole('button', { name }));
const result = async (page) => JSON.parse(await downloaded(page, 'JSON'));

async function drop(page, name, bytes) {
  const dataTransfer = await page.evaluateHandle(
    ([name, bytes]) => {
      const transfer = new DataTransfer();
      transfer.items.add(new File([new Uint8Array(bytes)], name));
      return transfer;
    },
    [name, [...bytes]],
  );
  await page.locator('.cm-content').dispatchEvent('drop', { dataTransfer });
}

it('solves a typed model, offers the result, and keeps the model over a reload', async () => {
  const page = await playground();
  await type(page, BAKERY);
  await page.getByText('The model has changed').waitFor();
  await press(page, 'Solve');
  await see(page, 'Solved: 4 vertices');
  expect(outcomes((await result(page)).vertices)).toEqual(BAKERY_FRONT);
  expect(await downloaded(page, 'CSV')).toMatch(/^kind,status,profit.*,bread,cakes\n/);

  await page.reload();
  await page.getByText('CSV: 2 variables, 3 constraints, 2 objectives').waitFor();
});

it('explores the result: a limit moves the best solution inside an edge, which is pinned and exported', async () => {
  const page = await playground();
  await type(page, BAKERY);
  await press(page, 'Solve');
  await see(page, 'Solved: 4 vertices');
  await page.getByLabel('portions: at least, value').fill('290');
  await page.getByText('1 of 4 vertices within the limits').waitFor();
  await press(page, 'Pin');
  const pinned = page.getByRole('region', { name: 'Pinned candidates' });
  const value = (name) => pinned.getByRole('row', { name }).getByRole('cell').textContent();
  // Half-way between the plans (8, 4) and (10, 0).
  expect(await Promise.all(['profit', 'portions', 'bread', 'cakes'].map(value))).toEqual(['170', '290', '9', '2']);
  expect(await download(page, pinned.getByRole('button', { name: 'Export CSV' }))).toMatch(/bread,cakes/);
});

it('runs each algorithm by its name', async () => {
  const page = await playground();
  const names = await page
    .getByLabel('Algorithm')
    .locator('option')
    .evaluateAll((all) => all.map(({ value }) => value));
  expect(names).toContain('moppa');
  for (const name of names.filter((name) => name !== 'auto' && name !== 'interactive-asimolp')) {
    await page.getByLabel('Algorithm').selectOption(name);
    await press(page, 'Solve');
    await page
      .locator('.result > header')
      .getByText(new RegExp(`^${name}, `))
      .waitFor();
    expect(await page.getByRole('status').first().textContent()).toMatch(/^(Solved|Approximate): (one|[1-9])/);
  }
  await page.getByText(/by moppa, over the exact front of 6 vertices/).waitFor();
});

it('shows an error at its line, and takes it back', async () => {
  const page = await playground();
  await type(page, 'Maximize\n gain: x + y\nSubject To\n room: x + y <= many\nEnd');
  await page.getByRole('button', { name: 'Line 4' }).waitFor();
  expect(
    await page
      .locator('.cm-lintRange-error')
      .allTextContents()
      .then((parts) => parts.join('')),
  ).toBe('room: x + y <= many');

  await type(page, 'Maximize\n gain: x + y\nSubject To\n room: x + y <= -1\nEnd');
  await press(page, 'Solve');
  await see(page, 'Infeasible');
  expect(await page.locator('.cm-lintRange-error').count()).toBe(0);
});

it('takes dropped files, packed ones too, and refuses what is no model', async () => {
  const page = await playground();
  await drop(page, 'workshop.vlp', readFileSync(new URL('../../../examples/workshop.vlp', import.meta.url)));
  await page.getByText('VLP: 3 variables').waitFor();
  await drop(page, 'bakery.csv.gz', gzipSync(BAKERY));
  await page.getByText('CSV: 2 variables').waitFor();
  await drop(page, 'photo.png', [0x89, 0x50, 0x4e, 0x47, 0, 0]);
  await page.getByText(/photo\.png.*is not a text file/).waitFor();
  await press(page, 'Solve');
  await see(page, 'Solved: 4 vertices');
  expect(outcomes((await result(page)).vertices)).toEqual(BAKERY_FRONT);
});

it('cancels a long run, and shows what it had found', async () => {
  const page = await playground();
  await pickExample(page, 'Random: a long run to cancel');
  await page
    .locator('.progress')
    .getByText(/^[\d,]{2,} vertices/)
    .waitFor();
  await press(page, 'Cancel');
  await see(page, /^Cancelled: [\d,]+ vertices so far/);
  const { status, stoppedBy, vertices, gap } = await result(page);
  expect([status, stoppedBy]).toEqual(['partial', 'signal']);
  expect(vertices.length).toBeGreaterThanOrEqual(10);
  expect(gap).toBeGreaterThan(0);
});

it('shares a long run with a second Web Worker', async () => {
  // This knapsack has thousands of nondominated points, and zones go to a worker however quick each one is.
  const page = await playground();
  const objectives = ['a', 'b', 'c', 'd'].map((name, k) => ` ${name}:\n ${randomRow(k + 1).terms}`);
  const { terms, half } = randomRow(9);
  await type(page, binaryModel('Maximize', objectives, [`${terms} <= ${half}`]));
  await page.getByLabel('All: every').check();
  await page.getByLabel('Threads').fill('2');
  const started = page.waitForEvent('worker', (worker) => worker.url().includes('web-worker'));
  await press(page, 'Solve');
  // A worker holds three batches at most, so by its sixth message some of its answers have been taken.
  await (
    await started
  ).evaluate(
    () =>
      new Promise((resolve) => {
        let messages = 0;
        addEventListener('message', () => ++messages === 6 && resolve());
      }),
  );
  await press(page, 'Cancel');
  await see(page, /^Cancelled/);
  expect((await result(page)).stats.workers).toBe(1);
});

it('solves an integer model', async () => {
  const page = await playground();
  await page.getByLabel('Algorithm').selectOption('psa');
  await pickExample(page, 'Projects: integers, LP');
  expect(await page.getByRole('alert').textContent()).toMatch(/integer/);

  await page.getByLabel('Algorithm').selectOption('auto');
  await press(page, 'Solve');
  await see(page, 'Solved');
  // From a list of all 64 choices.
  expect(outcomes((await result(page)).vertices)).toEqual([
    [38, 29],
    [71, 27],
    [85, 22],
    [101, 15],
    [104, 9],
  ]);
});

it('lists all points of an integer model, or a few', async () => {
  const page = await playground();
  await pickExample(page, 'Projects: integers, LP');
  await see(page, 'Solved: 5 vertices');
  await page.getByLabel('All: every').check();
  await press(page, 'Solve');
  await see(page, 'Solved: 7 nondominated points');
  // From a list of all 64 choices.
  const front = [
    [38, 29],
    [71, 27],
    [74, 25],
    [85, 22],
    [88, 20],
    [101, 15],
    [104, 9],
  ];
  expect(outcomes((await result(page)).points)).toEqual(front);

  await page.getByLabel('All: every').uncheck();
  await page.getByLabel('Points', { exact: true }).fill('3');
  await press(page, 'Solve');
  await see(page, 'Approximate: 3 nondominated points');
  expect(front).toEqual(expect.arrayContaining(outcomes((await result(page)).points)));
});

it('shows the segments of a mixed model', async () => {
  const page = await playground();
  const objectives = [' f:', ' x + 3 b', ' g:', ' y - 2 b'];
  const rows = [' x + y <= 4'];
  await type(
    page,
    ['Maximize multi-objectives', ...objectives, 'Subject To', ...rows, 'Binaries', 'b', 'End'].join('\n'),
  );
  await page.getByLabel('All: every').check();
  await press(page, 'Solve');
  await see(page, 'Solved: 2 segments');
  // With b, the line f + g = 5 starts at (3, 2), which beats the line f + g = 4 from (2, 2) on.
  const { segments } = await result(page);
  expect(segments.map(({ from, to, open }) => [...outcomes([from, to]), open])).toEqual([
    [
      [0, 4],
      [2, 2],
      [false, true],
    ],
    [
      [3, 2],
      [7, -2],
      [false, false],
    ],
  ]);
});

it('hands a hard search to the HiGHS that the site serves, and cancels it though it does not yield', async () => {
  // Splitting several sums in half at once is notoriously hard for branch and cut.
  const rows = [1, 2, 3, 4, 5, 6].map(randomRow).map(({ terms, half }, i) => `${terms} + miss${i} = ${half}`);
  const objectives = [' used:', ITEMS.join(' + '), ' missed:', rows.map((_, i) => `miss${i}`).join(' + ')];
  const page = await playground();
  await type(page, binaryModel('Minimize', objectives, rows));
  const served = page.context().waitForEvent('response', (response) => /highs.*\.wasm$/.test(response.url()));
  await press(page, 'Solve');
  expect((await served).status()).toBe(200);
  await page.waitForTimeout(1000);
  await press(page, 'Cancel');
  await see(page, /^Cancelled/);
  expect(await result(page)).toMatchObject({ status: 'partial', stoppedBy: 'signal', integerHull: true });
});

it('plays interactive ASIMOLP, and ends where the choices lead', async () => {
  const page = await playground();
  await type(page, BAKERY);
  await page.getByLabel('Algorithm').selectOption('interactive-asimolp');
  const play = async (answer) => {
    await press(page, 'Solve');
    for (const round of [1, 2, 3]) {
      await see(page, `Round ${round}`);
      await answer();
    }
    await press(page, 'Finish: go on to the front');
    await see(page, 'Solved: one efficient solution');
    return (await result(page)).preferred.y;
  };
  const rich = await play(() => press(page, 'Better profit'));
  const fed = await play(async () => {
    for (const score of await page.getByLabel(/^Score: /).all()) await score.fill('2');
    await page.getByLabel('Score: Better portions').fill('9');
    await press(page, 'Follow my scores');
  });
  expect(rich[0]).toBeGreaterThan(fed[0] + 20);
  expect(fed[1]).toBeGreaterThan(rich[1] + 20);
  for (const [profit, portions] of [rich, fed]) {
    const sides = [(8 * profit + portions) / 2640, (2 * profit + 3 * portions) / 1320, (profit + 7 * portions) / 2200];
    expect(Math.max(...sides)).toBeCloseTo(1, 6);
  }
});

it('fits a narrow screen', async () => {
  const page = await playground({ viewport: { width: 380, height: 800 }, colorScheme: 'dark' });
  expect(await page.evaluate(() => document.documentElement.scrollWidth)).toBeLessThanOrEqual(380);
});
