// The paper's healthcare example with no symmetric sum: the doctor decides alone, and tells the others.
// An illustration, not clinical guidance.
// Roles: 1 patient, 2 doctor, 3 nurse.
// Channels: 1 data, 2 schedule, 3 result, 4 orders to the patient, 5 orders to the nurse.
define $result = 2=>1:3<String>; Gend in
define $visit =
  2=>1:4
  {^CaseD: 2=>3:5{^CaseD: 1=>2:1<String>;
     2=>1:4{^CaseDD: 2=>3:5{^CaseDD: 2=>1:2<String>; $result},
            ^CaseDN: 2=>3:5{^CaseDN: 3=>1:2<String>; $result}}},
   ^CaseN: 2=>3:5{^CaseN: 1=>3:1<String>;
     2=>1:4{^CaseND: 2=>3:5{^CaseND: 2=>1:2<String>; $result},
            ^CaseNN: 2=>3:5{^CaseNN: 3=>1:2<String>; $result}}}}
in
(nu a: $visit)
( link(3,a,s,1);
  s[4]>>
  {^CaseD: s[1]<<"cough";
     s[4]>>{^CaseDD: s[2]>>slot; s[3]>>result; end,
            ^CaseDN: s[2]>>slot; s[3]>>result; end},
   ^CaseN: s[1]<<"cough";
     s[4]>>{^CaseND: s[2]>>slot; s[3]>>result; end,
            ^CaseNN: s[2]>>slot; s[3]>>result; end}}
| link(3,a,s,2);
  rand
  {s[4]<<^CaseD; s[5]<<^CaseD; s[1]>>data;
     rand {s[4]<<^CaseDD; s[5]<<^CaseDD; s[2]<<"Monday"; s[3]<<"a cold"; end,
           s[4]<<^CaseDN; s[5]<<^CaseDN; s[3]<<"a cold"; end},
   s[4]<<^CaseN; s[5]<<^CaseN;
     rand {s[4]<<^CaseND; s[5]<<^CaseND; s[2]<<"Monday"; s[3]<<"a cold"; end,
           s[4]<<^CaseNN; s[5]<<^CaseNN; s[3]<<"a cold"; end}}
| link(3,a,s,3);
  s[5]>>
  {^CaseD:
     s[5]>>{^CaseDD: end,
            ^CaseDN: s[2]<<"Tuesday"; end},
   ^CaseN: s[1]>>data;
     s[5]>>{^CaseND: end,
            ^CaseNN: s[2]<<"Tuesday"; end}}
)
