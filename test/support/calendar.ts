import ICAL from 'ical.js';

/** A calendar's events as an independent parser sees them, each with all its starts in UTC. */
export function eventsOf(bytes: Uint8Array | string) {
  const calendar = new ICAL.Component(ICAL.parse(Buffer.from(bytes).toString()));
  return calendar.getAllSubcomponents('vevent').map((component) => {
    const event = new ICAL.Event(component);
    const starts: string[] = [];
    for (let dates = event.iterator(), next; (next = dates.next());)
      starts.push(next.toJSDate().toISOString().slice(0, 16));
    return {
      uid: event.uid,
      summary: event.summary,
      location: event.location,
      minutes: event.duration.toSeconds() / 60,
      starts,
    };
  });
}
