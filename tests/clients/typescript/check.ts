// Drives a running service through the types that openapi-typescript generates into Generated/.
import assert from 'node:assert/strict';
import { readFile } from 'node:fs/promises';
import createClient from 'openapi-fetch';
import type { components, paths } from './Generated/schema.js';

type Run = components['schemas']['Run'];

const [baseUrl, csvPath] = process.argv.slice(2);
const api = createClient<paths>({ baseUrl });

const { data: instance } = await api.POST('/v1/instances/upload', {
  params: { query: { capacity: '24', decimalSeparator: 'point' } },
  body: { file: await readFile(csvPath, 'utf8') },
  bodySerializer: ({ file }) => {
    const form = new FormData();
    form.append('file', new Blob([file]), 'cache.csv');
    return form;
  },
});
assert.ok(instance);
assert.deepEqual([instance.name, instance.itemCount, instance.bestKnown], ['cache', 6, null]);

let run: Run | undefined = (
  await api.POST('/v1/runs', { body: { instanceId: instance.id, stop: { timeLimitSeconds: 5 } } })
).data;
while (run?.status === 'queued' || run?.status === 'running') {
  run = (await api.GET('/v1/runs/{id}', { params: { path: { id: run.id }, query: { wait: 10 } } })).data;
}
assert.ok(run);
assert.deepEqual([run.status, run.stopReason, run.result?.profit], ['succeeded', 'optimal', 120]);

const { data: solution } = await api.GET('/v1/runs/{id}/solution', { params: { path: { id: run.id } } });
assert.ok(typeof solution === 'object');
assert.deepEqual(solution.items, ['login', 'search', 'product page']);

const { data: workbook } = await api.GET('/v1/runs/{id}/solution/file', {
  params: { path: { id: run.id }, query: { format: 'xlsx' } },
  parseAs: 'blob',
});
assert.equal(await workbook?.slice(0, 2).text(), 'PK');
const { data: program } = await api.GET('/v1/instances/{id}/content/file', {
  params: { path: { id: instance.id }, query: { format: 'lp' } },
  parseAs: 'text',
});
assert.match(program ?? '', /Maximize/);

const { data: curve } = await api.POST('/v1/curves', {
  params: { query: { wait: 60 } },
  body: { instanceId: instance.id, capacities: [6], ownedElements: ['sessions'] },
});
assert.equal(curve?.points?.[0].profit, 40);

const { data: explanation } = await api.POST('/v1/explanations', {
  params: { query: { wait: 60 } },
  body: { runId: run.id, items: ['checkout'] },
});
assert.equal(explanation?.entries?.[0].loss, 5);

const { data: shortlist } = await api.POST('/v1/shortlists', {
  params: { query: { wait: 60 } },
  body: { runId: run.id, count: 2 },
});
assert.deepEqual(shortlist?.answers?.[1].elementsIn, ['orders']);

const { data: replanned } = await api.POST('/v1/runs', {
  params: { query: { wait: 60 } },
  body: { instanceId: instance.id, fromRunId: run.id, keepQuestion: true, maxNewWeight: 0, capacity: 33 },
});
assert.equal(replanned?.result?.profit, 120);

const { data: plan } = await api.POST('/v1/runs', {
  params: { query: { wait: 60 } },
  body: {
    instance: {
      capacity: 9,
      budgets: [{ id: 'web', capacity: 1 }],
      elements: [{ id: 'cards', weight: 4, uses: { web: 4 } }],
      items: [{ id: 'shop', name: 'Web shop', profit: 9, elements: ['cards'] }],
    },
    budgets: { web: 5 },
    rules: [{ items: ['shop'], atLeast: 1 }],
  },
});
assert.equal(plan?.outcome, 'optimal');
const { data: planned } = await api.GET('/v1/runs/{id}/solution', { params: { path: { id: plan.id } } });
assert.ok(typeof planned === 'object');
assert.deepEqual(
  [planned.budgets, planned.itemNames],
  [[{ id: 'web', use: 4, capacity: 5, minimum: null }], { shop: 'Web shop' }],
);

const { data: roadmap } = await api.POST('/v1/runs', {
  params: { query: { wait: 60 } },
  body: {
    instance: {
      budgets: [{ id: 'co2', minimum: 1 }],
      periods: [{ id: 'Q1' }, { id: 'Q2', factor: 0.5 }],
      elements: [],
      items: [{ id: 'filter', profit: -4, elements: [], uses: { co2: 3 }, labels: { Region: 'EMEA' } }],
    },
  },
});
assert.ok(roadmap);
const { data: schedule } = await api.GET('/v1/runs/{id}/solution', { params: { path: { id: roadmap.id } } });
assert.ok(typeof schedule === 'object');
assert.deepEqual([schedule.itemPeriods?.filter, schedule.totals[0].profit], ['Q2', -2]);

const { error } = await api.POST('/v1/runs', {
  body: { instanceId: instance.id, algorithm: 'mlcsbo', parameters: { nests: 0 } },
});
assert.equal(error?.status, 400);
assert.match(error.errors['parameters.nests'][0], /Expected 1 to/);

// Never called: the compiler checks that each of these mistakes is caught.
export function mistakes(given: Run): unknown[] {
  return [
    // @ts-expect-error The result may be null.
    given.result.profit,
    // @ts-expect-error The stop reason is an enum.
    given.stopReason === 'finished',
    // @ts-expect-error So is a filter.
    api.GET('/v1/runs', { params: { query: { status: 'done' } } }),
    // @ts-expect-error Parameters have names and types.
    api.POST('/v1/runs', { body: { parameters: { nests: 'many' } } }),
  ];
}

console.log('The TypeScript client works.');
