export const SCHOOL_FORMAT = 'stecktafel-school/1';
export const TIMETABLE_FORMAT = 'stecktafel-timetable/1';
