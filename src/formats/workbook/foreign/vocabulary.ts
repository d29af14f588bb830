// The words with which schools head their columns. Letter case, accents and punctuation do not count.

/** Each of these, as a whole header, leaves no doubt about its kind. */
export const HEADER_WORDS = {
  teachers: `teacher teachers staff instructor instructors lecturer faculty tutor educator taughtby lehrer lehrerin
    lehrerinnen lehrkraft lehrkräfte lehrkraefte lehrperson lehrpersonen fachlehrer fachlehrkraft lehrerkürzel
    lehrername lk lp dozent dozentin professor professora professores prof docente docentes profesor profesora
    profesores profesorado maestro enseignant enseignants professeur professeurs insegnante docent leraar leerkracht
    nauczyciel učitel učiteľ vyučující tanár lärare lærer opettaja öğretmen guru pengajar учитель преподаватель
    вчитель καθηγητής المعلم الأستاذ מורה 教师 教師 老师 任课教师 교사 giáoviên`,
  coTeacher: `coteacher secondteacher assistantteacher supportteacher teamteacher zweitlehrer zweitlehrkraft
    zweitkraft doppelbesetzung teamlehrer coadjuvante`,
  subjects: `subject subjects subj discipline fach fächer faecher unterrichtsfach fachkürzel gegenstand lernfeld
    disciplina disciplinas matéria materias componente componentecurricular unidadecurricular asignatura asignaturas
    matière matières vak vakken przedmiot předmět tantárgy ämne fag oppiaine ders mapel matapelajaran предмет
    дисциплина μάθημα المادة מקצוע 科目 学科 课程 과목 môn mônhọc`,
  course: 'course courses kurs module modul unit paper activity lesson unterricht veranstaltung',
  classes: `class classes form forms classgroup classsection gradesection studentssets studentset studentgroup
    studentsgroup cohort batch homeroom klasse klassen kl lerngruppe lerngruppen turma turmas classe clase clases
    klas klasa oddział třída trieda osztály klass luokka sınıf kelas rombel класс клас τμήμα الفصل الصف כיתה 班级 班級
    クラス 학급 lớp`,
  year: `year yeargroup grade gradelevel level standard jahrgang jahrgangsstufe jg jgst stufe klassenstufe ano série
    año curso grado nivel niveau anno leerjaar ročník 年级`,
  section: 'section sec division div stream arm zug sección seção sezione paralelo şube',
  group: 'set group groups gruppe gruppen grupo grupos groupe gruppo groep grupa skupina группа',
  pupilGroups: 'pupilgroup pupilgroups subgroup schülergruppe schülergruppen teilgruppe teilung subgrupo',
  weekly: `hours hrs periods lessons lectures load teachingload contacthours ppw hpw lpw stunden std wst wstd wstunden
    ws sws wh wochenstunden wochenstd stundenzahl stundenanzahl unterrichtsstunden lektionen wochenlektionen
    totalduration aulas horas tempos cargahorária ch sesiones períodos heures ore uren lesuren lessen godziny hodiny
    hodin óraszám timmar timer tunnit saat jp jtm часы часов години ώρες الحصص שעות 课时 周课时 節數 시수 sốtiết`,
  amount:
    'count number quantity qty amount frequency anzahl umfang soll quantidade qtd qtde cantidad carga nombre',
  sessions:
    'sessions splitduration split distribution pattern verteilung aufteilung blöcke sitzungen distribuição',
  doubles: `double doubles doubleperiod doubleperiods doublepers doublelesson doublelessons doppelstunde doppelstunden
    doppelstd doppstd dopp dst geminada geminadas aulasgeminadas dupla duplas dobles blokuur`,
  length:
    'duration length blocksize blocklength sessionlength lessonlength dauer blocklänge blockgröße duração duración durée',
  rooms: `room rooms classroom classrooms subjectroom venue raum räume raeume fachraum zimmer sala salas salle salón
    lokaal učebna terem ruang кабинет аудитория 教室`,
  weeks: `week weeks weektype lessongroup lesgroups woche wochen wochentyp ugruppe ugruppen unterrichtsgruppe
    rhythmus halbjahr hj`,
  term: 'semester sem term semestre',
  coupling: 'coupling kopplung koppelung unr lno',
  band: 'band leiste schiene optionblock',
  note: `note notes comment comments remark remarks bemerkung bemerkungen anmerkung anmerkungen anm kommentar notiz
    hinweis text obs observação observações observaciones remarque`,
  day: 'day weekday dayofweek tag wochentag dia diasemana jour giorno dag dzień den hari день',
  period: `periodno periodnr periodnumber slot timeslot time start starttime begin stundennr stundenr zeit uhrzeit
    beginn horário início créneau`,
  /** One period of the day, or the periods of a week. */
  hour: 'period hour stunde lektion hora heure ora uur tempo período jam урок',
  ignored: 'ignore ignorei ignored ignorieren ignoriereni ignoriert ign skip inactive inaktiv disabled',
  active: 'active enabled aktiv ativo activo',
  name: `name fullname surname lastname initials nachname familienname kürzel kuerzel krz kurzzeichen nome nom naam
    sigla`,
  firstName: 'firstname forename givenname vorname prénom',
};

export type HeaderKind = keyof typeof HEADER_WORDS | 'fortnightly' | 'yearly' | 'other';

/** These add nothing to a word beside them, as in "Teacher ID" and "Nome do professor". */
export const FILLERS = `name names id ids code codes short abbr abbreviation initials title assigned of the kürzel kuerzel
  kurz bezeichnung der des nome nombre nom nama kode código cod sigla de do da del du la`;

export const WEEK = /week|\bwk|woche|seman|semaine|hebdo|settiman|tygod|tyd|minggu|hafta|недел|тиж/;
export const FORTNIGHT = /fortn|(two|bi|zwei) ?(week|woche)|quinzen/;
export const YEAR = /year|annual|annuel|jahres|\bjahr\b|\bj ?std|anua|\bano\b|annu[eo]|rocz|\bгод\b/;
export const PERIODS =
  /hour|\bhrs?\b|\bh\b|period|lesson|lecture|session|slots|classes|times|freq|load|stunden|std\b|lektion|aulas|hora|tempos|carga|\bch\b|sesion|clases|heure|\bore\b|uren|godz|hodin|\bjam\b|saat|час/;

/** Figures and words that sheets have beside their lessons. They are never taken for anything. */
export const UNRELATED =
  /\b(max|min|un|not|nvpl)\b|maxim|minim|per day|pro tag|por dia|daily|weight|gewicht|priorit|credit|\bects\b|capacit|kapazit|\bsize\b|strength|enrol|students$|pupils$|schuler(zahl)?$|\bsus\b|alunos|alumnos|mail|phone|telefon|colou?r|farbe|\btype\b|\btyp\b|\btipo\b|\btags\b|depart|\bdept\b|fachbereich|fachschaft|deputat|anrechn|ermass|entlast|differenz|\bwert\b|klassenl|class teacher|form tutor|availab|prefer|dispon|school year|academic year|schuljahr|letivo|\bdat(e|um|a)\b|^(nr|no|sr no|s no|lfd nr|id|kl le|cl te|ist soll)$|\bend\b|\bende\b|minut/;

/** Parts of a longer header that hint at its kind, in the order in which they are tried. */
export const TELLTALES: [HeaderKind, RegExp][] = [
  ['doubles', /dopp|double|gemin/],
  ['length', /duration|dauer/],
  [
    'weekly',
    /stunden(?!plan|tafel)|\bw?std\b|hours|\bhrs\b|periods|lessons|lectures|lektionen|aulas|horas|carga|heures/,
  ],
  ['rooms', /raum|room|\bsala/],
  ['teachers', /lehr(?!plan|gang)|teacher|staff|faculty|instructor|dozent|profess?or|docente|enseignant/],
  ['subjects', /fach|subject|disciplin|materia|asignatura/],
  ['classes', /klasse|class|lerngruppe|turma/],
  ['course', /course|kurs/],
  ['year', /grade|jahrgang/],
];

/** Beginnings of the usual subjects' names, and their usual short forms. */
export const SUBJECT =
  /^(math|matem|deutsch|engl|ingl|fran[cz]|french|german|spani|espan|portug|latein|latin|bio|chem|quim|phys|fisi|scien|cienc|hist|geschi|geog|erdk|music|musi[kq]|kunst|arte?s?\b|sport|relig|ethi|inform|comput|sachu|politi|sozial|social|econom|wirtsch|philos|filos|drama|techn|werken|educa|lingua|lengua)|^(d|de|deu|m|ma|mat|e|en|eng|f|fr|la|bi|ch|ph|phy|ge|ges|ek|geo|mu|mus|ku|bk|sp|spo|re|rel|eth|su|inf|pe|ict|sci|por|his)$/;

export const TOTAL =
  /\b((sub)?totale?s?|(zwischen|gesamt)?summen?|gesamt(stunden|ergebnis)?|insgesamt|ergebnis|soma|suma|jumlah|razem|celkem)\b|^(σ|∑|итого|всего|合计)/;
/** These could also be a teacher's short name. */
export const PERHAPS_TOTAL = /^(sum|ges|soll|ist|diff|differenz|deputat|rest)\b/;

export const NO_LESSON =
  /^((lunch|short|long|tea) )?(break|lunch|recess|free( period)?|(mittags|grosse |hof)?pause|frei|intervalo|recreio|recreo|almoco|livre)$/;

/** Lower-case words without accents, set apart by single spaces. */
export function wordsOf(text: string): string {
  return text
    .slice(0, 100)
    .replace(/(\p{Ll}{2})(\p{Lu})/gu, '$1 $2')
    .toLowerCase()
    .normalize('NFD')
    .replace(/\p{M}|\((e?[sn]|a|as|in)\)|[/*:_](in|innen)$/gu, '')
    .replaceAll('ß', 'ss')
    .replace(/[^\p{L}\d∑]+/gu, ' ')
    .trim();
}
