import { file } from './schools';

const refs = (list: string, tag: string, ids: string[]) =>
  `<${list}>${ids.map((id) => `<${tag} Reference="${id}"/>`).join('')}</${list}>`;
export const onEvents = (...ids: string[]) => refs('Events', 'Event', ids);
export const onResources = (...ids: string[]) => refs('Resources', 'Resource', ids);
export const onGroup = refs('EventGroups', 'EventGroup', ['all']);
export const times = (...ids: string[]) => refs('Times', 'Time', ids);
export const groups = (...ids: string[]) => refs('TimeGroups', 'TimeGroup', ids);
export const range = (least: number, most: number, suffix = '') =>
  `<Minimum${suffix}>${least}</Minimum${suffix}><Maximum${suffix}>${most}</Maximum${suffix}>`;

/** `terms` is "hard", or a weight with a cost function, as in "3 Quadratic". */
export function constraint(type: string, terms: string, scope: string, fields = ''): string {
  const [weight, costFunction = 'Linear'] = terms.split(' ');
  return `<${type}Constraint Id="${type} ${terms}"><Required>${weight === 'hard'}</Required><Weight>${weight === 'hard' ? 1 : weight}</Weight>
    <CostFunction>${costFunction}</CostFunction><AppliesTo>${scope}</AppliesTo>${fields}</${type}Constraint>`;
}

const TYPES = { P: 'Teacher', Q: 'Teacher', a: 'Class', b: 'Class', R1: 'Room', R2: 'Room' };

/**
 * Days Mo and Tu with the times 1 to 4, of which 1 and 2 are "early". Events are written "x 3 a P ?Room": their duration
 * and resources, with a role for the solver to fill after the question mark. "?Room#2" is a second of that type.
 */
export function instance(events: string[], ...constraints: string[]) {
  const days = ['Mo', 'Tu'];
  const time = (day: string, period: number) =>
    `<Time Id="${day}${period}"><Day Reference="${day}"/>${period < 3 ? groups('early') : ''}</Time>`;
  const role = (name: string) =>
    name.startsWith('?')
      ? `<Resource><Role>${name.slice(1)}</Role><ResourceType Reference="${name.slice(1).split('#')[0]}"/></Resource>`
      : `<Resource Reference="${name}"/>`;
  const event = ([id, duration, ...names]: string[]) =>
    `<Event Id="${id}"><Duration>${duration}</Duration><Resources>${names.map(role).join('')}</Resources>${onGroup}</Event>`;
  return file(
    'instance.xml',
    `<HighSchoolTimetableArchive><Instances><Instance Id="I">
      <Times><TimeGroups>${days.map((day) => `<Day Id="${day}"/>`).join('')}<TimeGroup Id="early"/></TimeGroups>
        ${days.flatMap((day) => [1, 2, 3, 4].map((period) => time(day, period))).join('')}</Times>
      <Resources><ResourceTypes>${['Teacher', 'Class', 'Room'].map((id) => `<ResourceType Id="${id}"/>`).join('')}</ResourceTypes>
        ${Object.entries(TYPES)
          .map(([id, type]) => `<Resource Id="${id}"><ResourceType Reference="${type}"/></Resource>`)
          .join('')}</Resources>
      <Events><EventGroups><EventGroup Id="all"/></EventGroups>${events.map((text) => event(text.split(' '))).join('')}</Events>
      <Constraints>${constraint('AssignTime', 'hard', onGroup)}${constraint('AvoidClashes', 'hard', onResources(...Object.keys(TYPES)))}
        ${constraints.join('\n')}</Constraints>
    </Instance></Instances></HighSchoolTimetableArchive>`,
  );
}

/** Parts are written "x 2 Mo1", or "x 1 Mo1 Room=R1". */
export function solution(...parts: string[]) {
  const filled = ([name, id]: string[]) => `<Resource Reference="${id}"><Role>${name}</Role></Resource>`;
  const part = ([id, duration, time, ...roles]: string[]) =>
    `<Event Reference="${id}"><Duration>${duration}</Duration><Time Reference="${time}"/><Resources>${roles.map((own) => filled(own.split('='))).join('')}</Resources></Event>`;
  return file(
    'solution.xml',
    `<HighSchoolTimetableArchive><SolutionGroups><SolutionGroup Id="S"><Solution Reference="I"><Events>
      ${parts.map((text) => part(text.split(' '))).join('')}</Events></Solution></SolutionGroup></SolutionGroups></HighSchoolTimetableArchive>`,
  );
}
