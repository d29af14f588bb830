import { Highs } from '../../src/mip/highs';
import { times, total, valueOf } from '../../src/mip/linear';
import { Model } from '../../src/mip/model';

test('the kit solves a model that is no timetable, with a row that can be broken at a price', async () => {
  const highs = await Highs.load();
  const knapsack = (overweightPrice?: number) => {
    const model = new Model();
    const items = [
      { weight: 5, worth: 10 },
      { weight: 4, worth: 7 },
      { weight: 3, worth: 5 },
    ];
    const taken = items.map(() => model.integer('taken'));
    items.forEach(({ worth }, index) => model.charge(taken[index], -worth));
    model.limit(
      'weight',
      total(items.map(({ weight }, index) => times(weight, taken[index]))),
      7,
      overweightPrice,
    );
    const { status, incumbent, solution } = highs.solve(model, { seconds: 600 }, { shouldStop: () => false });
    return [status, Math.round(incumbent!), taken.map((own) => valueOf(own, solution!) > 0.5)];
  };
  expect(knapsack()).toEqual(['OPTIMAL', -12, [false, true, true]]);
  expect(knapsack(1)).toEqual(['OPTIMAL', -17, [true, true, true]]);
});
