// A laboratory system for blood-test.json, written by hand and checked against that matrix by
// `plenum verify`. It accepts every order and sample, and reports a made-up result.
// The matrix gives the channel `a` its type, so only the laboratory's own type is written here.
define open = not (ordered and sampled and analysed and assessed) in
define %lab o s1 a1 a2 =
  rec %t<ordered:Bool=o, sampled:Bool=s1, analysed:Bool=a1, assessed:Bool=a2>.
  {^Dorder[[open]] by 1,3: 3>> <Bool>; %t<true,false,false,false>,
   ^NtakeSample[[ordered and open]] by 2,3: 3>> <String> as tube [[given(tube)]]; %t<ordered,true,false,false>,
   ^Lanalyse[[sampled and open]] by 1,3: 1<< <Number> as level [[(level >= 2) and (level <= 25)]];
     %t<ordered,sampled,true,false>,
   ^Dassess[[analysed and open]] by 1: %t<ordered,sampled,analysed,true>,
   ^Finish[[not open]] by any: Lend}
in
def Laboratory<ordered:Bool, sampled:Bool, analysed:Bool, assessed:Bool>
              (s: %lab<ordered,sampled,analysed,assessed>@(3 of 3)) =
  sync(3,s)
  {^Dorder[[open]]: s[3]>>urgent; Laboratory<true,false,false,false>(s),
   ^NtakeSample[[ordered and open]]: s[3]>>tube; Laboratory<ordered,true,false,false>(s),
   ^Lanalyse[[sampled and open]]: s[1]<<rand{9.5, 12.1, 13.8}; Laboratory<ordered,sampled,true,false>(s),
   ^Dassess[[analysed and open]]: Laboratory<ordered,sampled,analysed,true>(s),
   ^Finish[[not open]]: end}
in
link(3,a,s,3); Laboratory<false,false,false,false>(s)
