// Two tests in either order, each of which may be repeated. The patient goes home only after both,
// and only if the latest blood test was normal. An illustration, not clinical guidance.
// Roles: 1 doctor, 2 nurse.
define $tests tested scanned normal =
  rec $t<blood:Bool=tested, scan:Bool=scanned, fine:Bool=normal>.
  {^Blood_test: 2=>1:1<Bool> as result; $t<true, scan, result>,
   ^Scan: 2=>1:1<String>; $t<blood, true, fine>,
   ^Send_home[[blood and scan and fine]]: 1=>2:2<String>; Gend,
   #Admit[[blood or scan]]: 1=>2:2<String>; Gend}
in
(nu ward: $tests<false,false,false>)
( def Doctor<blood:Bool, scan:Bool, fine:Bool>(s: $tests<blood,scan,fine>@(1 of 2)) =
    guisync(2,s,1)
    {^Blood_test(): s[1]>>normal; guivalue(2,s,1,"Blood test normal",normal); Doctor<true,scan,normal>(s),
     ^Scan(): s[1]>>finding; guivalue(2,s,1,"Scan",finding); Doctor<blood,true,fine>(s),
     ^Send_home[[blood and scan and fine]](advice:String): s[2]<<advice; end,
     #Admit[[blood or scan]](plan:String): s[2]<<plan; end}
  in link(2,ward,s,1); Doctor<false,false,false>(s)
| def Nurse<blood:Bool, scan:Bool, fine:Bool>(s: $tests<blood,scan,fine>@(2 of 2)) =
    guisync(2,s,2)
    {^Blood_test(normal:Bool): s[1]<<normal; Nurse<true,scan,normal>(s),
     ^Scan(finding:String): s[1]<<finding; Nurse<blood,true,fine>(s),
     ^Send_home[[blood and scan and fine]](): s[2]>>advice; guivalue(2,s,2,"Advice",advice); end,
     // The type would allow it after either test. This nurse agrees only after the scan.
     #Admit[[scan]](): s[2]>>plan; guivalue(2,s,2,"Plan",plan); end}
  in link(2,ward,s,2); Nurse<false,false,false>(s)
)
