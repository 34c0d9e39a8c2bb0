// The paper's healthcare example, in which all three agree on who does what.
// An illustration, not clinical guidance.
// Roles: 1 patient, 2 doctor, 3 nurse.
// Channels: 1 data, 2 schedule, 3 result. In a label, D is the doctor and N the nurse: the first
// letter says who takes the data, and the second who schedules.
define $result = 2=>1:3<String>; Gend in
define $visit =
  {#CaseD: 1=>2:1<String>;
     {#CaseDD: 2=>1:2<String>; $result,
      ^CaseDN: 3=>1:2<String>; $result},
   ^CaseN: 1=>3:1<String>;
     {^CaseND: 2=>1:2<String>; $result,
      #CaseNN: 3=>1:2<String>; $result}}
in
(nu a: $visit)
( link(3,a,s,1);
  guisync(3,s,1)
  {#CaseD(data:String="cough"): s[1]<<data;
     guisync(3,s,1) {#CaseDD(): s[2]>>slot; s[3]>>result; end,
                     ^CaseDN(): s[2]>>slot; s[3]>>result; end},
   ^CaseN(data:String="cough"): s[1]<<data;
     guisync(3,s,1) {^CaseND(): s[2]>>slot; s[3]>>result; end,
                     #CaseNN(): s[2]>>slot; s[3]>>result; end}}
| link(3,a,s,2);
  guisync(3,s,2)
  {#CaseD(): s[1]>>data;
     guisync(3,s,2) {#CaseDD(slot:String="Monday", result:String="a cold"): s[2]<<slot; s[3]<<result; end,
                     ^CaseDN(result:String="a cold"): s[3]<<result; end},
   ^CaseN():
     guisync(3,s,2) {^CaseND(slot:String="Monday", result:String="a cold"): s[2]<<slot; s[3]<<result; end,
                     #CaseNN(result:String="a cold"): s[3]<<result; end}}
| link(3,a,s,3);
  guisync(3,s,3)
  {#CaseD():
     guisync(3,s,3) {#CaseDD(): end,
                     ^CaseDN(slot:String="Tuesday"): s[2]<<slot; end},
   ^CaseN(): s[1]>>data;
     guisync(3,s,3) {^CaseND(): end,
                     #CaseNN(slot:String="Tuesday"): s[2]<<slot; end}}
)
