// The day nurse hands a patient's chart to the night nurse. The chart is a session, and handing it
// over is delegation: afterwards the day nurse cannot write in it, and the patient talks to the night
// nurse in the same session as before. An illustration, not clinical guidance.
// Roles on bedside: 1 patient, 2 chart holder.
// Roles on handover: 1 day nurse, 2 night nurse.
define $night =
  {^Night_round: 1=>2:1<Int>; 2=>1:2<String>; Gend,
   #Let_sleep: Gend}
in
define $chart = {^Day_round: 1=>2:1<Int>; $night} in
(nu bedside: $chart)
(nu handover: {^Hand_over: 1=>2:1<String>; 1=>2:1<$night@(2 of 2)>; Gend})
( link(2,bedside,chart,1);
  guisync(2,chart,1)
  {^Day_round(pain:Int): chart[1]<<pain;
     guisync(2,chart,1)
     {^Night_round(pain:Int): chart[1]<<pain; chart[2]>>plan; guivalue(2,chart,1,"Plan for the night",plan); end,
      #Let_sleep(): end}}
| link(2,bedside,chart,2);
  guisync(2,chart,2)
  {^Day_round(): chart[1]>>pain; guivalue(2,chart,2,"Pain by day",pain);
     // This session begins only now.
     link(2,handover,shift,1);
     guisync(2,shift,1) {^Hand_over(note:String): shift[1]<<note; shift[1]<<chart; end}}
| link(2,handover,shift,2);
  guisync(2,shift,2)
  {^Hand_over(): shift[1]>>note; guivalue(2,shift,2,"Note from the day",note); shift[1]>>chart;
     guisync(2,chart,2)
     {^Night_round(plan:String): chart[1]>>pain; guivalue(2,chart,2,"Pain by night",pain); chart[2]<<plan; end,
      #Let_sleep(): end}}
)
