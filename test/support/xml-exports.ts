/** Three weeks from 1 February 2027, of which the second is a B week. Lessons 4 and 5 take turns. */
export const UNTIS_XML = `<document>
<general><schoolname>Hill School</schoolname><schoolyearbegindate>20270201</schoolyearbegindate><schoolyearenddate>20270219</schoolyearenddate></general>
<timeperiods>
${[1, 2].flatMap((day) => [1, 2].map((period) => `<timeperiod><day>${day}</day><period>${period}</period><starttime>0${7 + period}00</starttime><endtime>0${7 + period}45</endtime></timeperiod>`)).join('\n')}
</timeperiods>
<classes><class id="CL_6 c"><longname>Six C</longname></class><class id="CL_6d"/></classes>
<students><student id="ST_one"><surname>Private</surname><student_class id="CL_6 c"/></student><student id="ST_two"><student_class id="CL_6d"/></student></students>
<lessons>
${[
  [
    '300',
    'Fr',
    'A',
    1,
    '<lesson_students id="ST_one"/><lesson_classes id="CL_6 c CL_6d"/>',
    '11111FF11111FF11111',
  ],
  [
    '301',
    'La',
    'B',
    1,
    '<lesson_students id="ST_two"/><lesson_classes id="CL_6 c CL_6d"/>',
    '11111FF11111FF11111',
  ],
  ['400', 'Mu', 'A', 2, '<lesson_classes id="CL_6d"/><week>A</week>', '11111FF00000FF11111'],
  ['500', 'Art', 'A', 2, '<lesson_classes id="CL_6d"/><week>B</week>', '00000FF11111FF00000'],
]
  .map(
    ([id, subject, teacher, period, pupils, days]) =>
      `<lesson id="LS_${id}"><periods>1</periods><lesson_subject id="SU_${subject}"/><lesson_teacher id="TR_${teacher}"/>${pupils}<occurence>${days}</occurence>` +
      `<times><time><assigned_day>2</assigned_day><assigned_period>${period}</assigned_period><assigned_room id="RM_${teacher}1"/></time></times></lesson>`,
  )
  .join('\n')}
</lessons>
</document>`;

/** Two days, two weeks and a division. Art is a fortnightly double in either week, and one period of Latin has no card. */
export const ASC_XML = `<timetable>
<periods><period period="0" name="0" starttime="7:10" endtime="7:55"/><period period="1" name="1" starttime="8:00" endtime="8:45"/></periods>
<daysdefs><daysdef id="any" days="10,01"/><daysdef id="d1" days="10" short="Mo"/><daysdef id="d2" days="01" short="Tu"/></daysdefs>
<weeksdefs><weeksdef id="all" weeks="11"/><weeksdef id="either" weeks="10,01"/><weeksdef id="w1" weeks="10" short="Odd"/><weeksdef id="w2" weeks="01" short="Even"/></weeksdefs>
<subjects><subject id="s1" short="Art"/><subject id="s2" short="Fr" name="French"/><subject id="s3" short="La"/></subjects>
<teachers><teacher id="t1" short="A" email="private"/><teacher id="t2" short="B"/></teachers>
<classrooms><classroom id="r1" short="R1" capacity="*"/><classroom id="r2" short="R2" capacity="30"/></classrooms>
<classes><class id="c" short="6c"/></classes>
<groups>
<group id="g0" classid="c" entireclass="1"/><group id="g1" classid="c" name="Fr" divisiontag="1"/><group id="g2" classid="c" name="La" divisiontag="1"/>
<group id="g3" classid="c" name="Boys" divisiontag="2"/><group id="g4" classid="c" name="Girls" divisiontag="2"/>
</groups>
<lessons>
<lesson id="l1" subjectid="s1" classids="c" groupids="g0" teacherids="t1" classroomids="r1,r2" periodspercard="2" periodsperweek="1.0" daysdefid="d1" weeksdefid="either"/>
<lesson id="l2" subjectid="s2" classids="c" groupids="g1" teacherids="t1" periodspercard="1" periodsperweek="1.0" daysdefid="any" weeksdefid="all"/>
<lesson id="l3" subjectid="s3" classids="c" groupids="g2" teacherids="t2" periodspercard="1" periodsperweek="2,0" daysdefid="any" weeksdefid="all"/>
</lessons>
<cards>
<card lessonid="l1" period="0" days="10" weeks="01" classroomids="r2"/><card lessonid="l1" period="1" days="10" weeks="01" classroomids="r2"/>
<card lessonid="l2" period="0" days="01" weeks="11"/><card lessonid="l3" period="0" days="01" weeks="11"/>
</cards>
</timetable>`;
